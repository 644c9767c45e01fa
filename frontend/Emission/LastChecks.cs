using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Frontend.Emission;

internal static class LastChecks
{
    /// <summary>A check whose site <see cref="CheckSite.IsNumberedLast"/>. One that is plainly true is left out.</summary>
    public static void CheckLast(this Emitter emit, CheckKind kind, string message, Term condition, Remark? detail = null)
    {
        var (statements, before) = (emit.Current.Statements, emit.Current.Statements.Count);
        if (!condition.IsTrue)
        {
            emit.Check(kind, message, condition, detail);
        }

        if (statements.Count > before && statements[^1] is Check check)
        {
            statements[^1] = check with { Site = check.Site with { IsNumberedLast = true } };
        }
    }
}
