using System.Diagnostics;
using Kinduct.Engines;
using Kinduct.Engines.Bdds;
using Kinduct.Engines.Coordination;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;
using Kinduct.Solvers;
using Kinduct.Temporal.Formulas;

namespace Kinduct.Temporal.Branching;

/// <summary>
/// Checks a formula of CTL or of the mu-calculus. The diagrams have a thread of their own, because they need a deep stack, and
/// because the deadline must hold while one of their operations runs on. Meanwhile the usual engines take the program's checks.
/// </summary>
public static class BranchingChecker
{
    /// <summary>The program's ticks have the atoms in the order of <see cref="Formula.Atoms"/>.</summary>
    public static Outcome Check(
        Program program,
        Formula formula,
        FormulaSource source,
        EngineOptions options,
        IProgressObserver? observer,
        CancellationToken deadline
    )
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(deadline);
        var result = new TaskCompletionSource<Outcome>();
        var check = new FormulaCheck(formula, source, options, new FreePacer(stop.Token));
        using var timeout = deadline.Register(() => result.TrySetResult(new Unknown(Unknown.Timeout, 0)));
        new Thread(() => result.TrySetResult(Run(check, program, observer)), Diagrams.StackBytes)
        {
            IsBackground = true,
            Name = FormulaCheck.Name,
        }.Start();
        try
        {
            var sites = program.Sites.Where(site => site.Kind != CheckKind.Unsupported).ToList();
            var others = sites.Count > 0 || program.MustEnd ? Verifier.Verify(program, options, observer, deadline) : null;
            return others as Unsafe
                ?? (result.Task.Result, others) switch
                {
                    (Safe holds, Safe safe) => safe with
                    {
                        Proof = holds.Proof with { Parts = [new ProofPart(sites, safe.Proof)] },
                    },
                    (Safe, Unknown open) => open with { Details = [.. open.Details, $"The formula of {source.Name} holds."] },
                    (var outcome, _) => outcome,
                };
        }
        finally
        {
            stop.Cancel();
        }
    }

    private static Outcome Run(FormulaCheck check, Program program, IProgressObserver? observer)
    {
        var start = Stopwatch.GetTimestamp();
        try
        {
            var outcome = check.Run(program);
            observer?.OnStage(FormulaCheck.Name, Stopwatch.GetElapsedTime(start));
            return outcome;
        }
        catch (Exception error)
        {
            return error switch
            {
                OperationCanceledException => new Unknown(Unknown.Timeout, 0),
                OutOfMemoryException => new Unknown(Unknown.MemoryLimit, 0),
                BddLimitException => new Unknown(error.Message, 0),
                _ => new Unknown(Unknown.InternalError, 0)
                {
                    Details = [$"{FormulaCheck.Name} failed: {error.Message} {error.StackTrace?.Split('\n')[0].Trim()}"],
                },
            };
        }
    }
}
