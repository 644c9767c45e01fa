using Kinduct.Frontend.Emission;
using Kinduct.Frontend.Memory;
using Kinduct.Frontend.Storage;
using Kinduct.Ir.Analysis;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Frontend.Lowering;

/// <summary>
/// The leak and cleanup checks. A run picks any one heap block to watch, so it is enough to ask about that block. A block that is
/// lost stays lost, so it is also enough to ask where a run could go on for ever, end or be cut off; returns are added to
/// bring the report closer to the cause.
/// </summary>
internal sealed class LeakTracking(Emitter emit, Objects objects, Contents contents, Narrator narrator)
{
    private readonly Variable watched = emit.Terms.Variable("watched block", objects.Width);
    private readonly List<(BlockBuilder Block, SourcePosition Position)> checks = [];
    private readonly HashSet<Variable> locals = [];
    private readonly HashSet<Variable> temporaries = emit.Unfolded;
    private bool hasHeap;

    public Variable Watched => watched;

    private bool IsOn => emit.Selects(CheckKind.Leak) || emit.Selects(CheckKind.Cleanup);

    /// <summary>A local keeps its block alive until it is cleared, and a temporary only while it is still needed.</summary>
    public void AddRoot(Slot slot, bool isLocal)
    {
        if (emit.Selects(CheckKind.Leak) && slot.HeapLink is { } link)
        {
            (isLocal ? locals : temporaries).Add(link);
        }
    }

    /// <summary>Returns whether the local could have held the last pointer to a block.</summary>
    public bool EndScope(Slot local)
    {
        if (!emit.Selects(CheckKind.Leak) || local.HeapLink is not { } link)
        {
            return false;
        }

        emit[link] = objects.None;
        return true;
    }

    public void Allocated(Term number)
    {
        hasHeap = true;
        if (IsOn)
        {
            emit[watched] = (emit.Any("watch", Sort.Boolean) & emit[watched].Equal(0)).Ite(number, emit[watched]);
        }
    }

    public void Released(Term number, Term condition)
    {
        if (IsOn)
        {
            emit[watched] = (condition & emit[watched].Equal(number)).Ite(objects.None, emit[watched]);
        }
    }

    /// <summary>The check gets a block of its own, and is written once all the roots are known.</summary>
    public void CheckHere()
    {
        if (emit.Selects(CheckKind.Leak))
        {
            emit.Continue();
            checks.Add((emit.Current, emit.Position));
            emit.Continue();
        }
    }

    public void EndRun()
    {
        CheckHere();
        emit.Check(
            CheckKind.Cleanup,
            "a heap block is still allocated at the end",
            emit[watched].Equal(0),
            narrator.Object(emit[watched], "{0} ({1}) is never freed")
        );
    }

    public void CompleteChecks()
    {
        if (!hasHeap || checks.Count == 0)
        {
            return;
        }

        var liveness = Liveness.Of(emit.Build());
        Term[] links = [.. locals.Select(objects.None.Concat), .. contents.HeapLinks];
        emit.LibraryCall = null;
        foreach (var (block, position) in checks)
        {
            (emit.Current, emit.Position) = (block, position);
            var isReachable = Build.Make(
                Op.Reachable,
                Sort.Boolean,
                [watched, .. links, .. liveness.LiveIn(block.Number).Where(temporaries.Contains).Select(objects.None.Concat)]
            );
            emit.Check(
                CheckKind.Leak,
                "a heap block has been lost",
                isReachable,
                narrator.Object(watched, "nothing reaches {0} ({1})")
            );
        }
    }

    /// <summary>Makes an array of suspended calls' pointers a root of every check.</summary>
    public void AddRoots(IReadOnlyList<Term> arrays)
    {
        foreach (var (block, _) in checks.Where(check => check.Block.Statements is [Check { Condition.Op: Op.Reachable }]))
        {
            var check = (Check)block.Statements[0];
            block.Statements[0] = check with { Condition = check.Condition.With([.. check.Condition.Arguments, .. arrays]) };
        }
    }

    public bool IsRoot(Variable variable) => locals.Contains(variable) || temporaries.Contains(variable);

    /// <summary>Whether the value must be in a variable while it waits to be used, for the checks in between to see it.</summary>
    public bool IsRoot(Scalar value) =>
        emit.Selects(CheckKind.Leak) && value.Object is not null && value.Sites.Any(site => site.Kind == SiteKind.Heap);
}
