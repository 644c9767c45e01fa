using System.Collections.Concurrent;

namespace Kinduct.Solvers.Smt;

/// <summary>
/// Lends out contexts, since making one costs more than a small query. A context keeps every expression that was made in it, so
/// it retires after some uses.
/// </summary>
public static class Z3Pool
{
    private const int MostUses = 100;

    private static readonly ConcurrentStack<(Z3Context Context, int Uses)> Idle = [];
    private static volatile bool isMissing;

    /// <summary>Null where Z3 is not installed. Nothing that the work makes in the context may outlive it.</summary>
    public static Answer? Ask(Func<Z3Context, Answer> work)
    {
        if (!Idle.TryPop(out var lent) && !TryCreate(out lent))
        {
            return null;
        }

        // Only an exception tells that the context may have been interrupted.
        var isReusable = false;
        try
        {
            var answer = work(lent.Context);
            isReusable = lent.Uses < MostUses;
            return answer;
        }
        finally
        {
            if (isReusable)
            {
                Idle.Push((lent.Context, lent.Uses + 1));
            }
            else
            {
                lent.Context.Dispose();
            }
        }
    }

    private static bool TryCreate(out (Z3Context Context, int Uses) fresh)
    {
        fresh = default;
        try
        {
            fresh = isMissing ? default : (new Z3Context(), 0);
        }
        catch (SmtException)
        {
            isMissing = true;
        }

        return fresh.Context is not null;
    }
}
