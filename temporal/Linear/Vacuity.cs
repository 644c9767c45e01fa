using Kinduct.Engines;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Passes;
using Kinduct.Ir.Programs;
using Kinduct.Temporal.Formulas;

namespace Kinduct.Temporal.Linear;

/// <summary>Reasons why a formula that holds says less than it seems to. Each is proved before it is given.</summary>
public static class Vacuity
{
    private const int MostPremises = 16;

    /// <summary>A sentence for each that is found within the budget, which the questions share.</summary>
    public static List<string> Find(Program lowered, LtlProperty property, EngineOptions options, TimeSpan budget)
    {
        if (!lowered.Blocks.Any(Timeline.Ticks))
        {
            return ["no run has a time point, so the formula says nothing; use --step, or call kinduct_tick()"];
        }

        var runs = CheckSelection.Keep(lowered, _ => false, assumeOthers: true);
        options = options with { Engine = EngineKind.Portfolio, MaxK = int.MaxValue };
        var premises = Premises(property.Formula).Take(MostPremises).ToList();
        List<string> findings = [];
        if (Ask(stop => Verifier.Verify(BeforeFirstTick(runs, property.Site), options, null, stop)) is Unsafe)
        {
            findings.Add("some run has no time point, and is ignored");
        }

        // The program's other checks hold, but a proof may not pass an unsupported construct.
        var supported = CheckSelection.Keep(lowered, site => site.Kind == CheckKind.Unsupported);
        foreach (var (premise, isAtStart) in premises)
        {
            var never = property with { Formula = isAtStart ? premise.Negated() : new(Operator.Always, premise.Negated()) };
            if (Ask(stop => LtlChecker.Check(supported, never, options, null, stop)) is Safe)
            {
                findings.Add(
                    $"the premise {premise} {(isAtStart ? "holds in no run" : "never holds")}, so its conclusion is not tested"
                );
            }
        }

        return findings;

        // Building a system cannot be interrupted, and a verdict must not be lost to a warning.
        Outcome? Ask(Func<CancellationToken, Outcome> question)
        {
            using var stop = new CancellationTokenSource();
            var token = stop.Token;
            var answer = Task.Factory.StartNew(
                () => question(token),
                default,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
            var isInTime = answer.Wait(budget / (premises.Count + 1));
            stop.Cancel();
            return isInTime ? answer.Result : null;
        }
    }

    /// <summary>Fails where a run ends before its first tick, and must end, since a run that ticks is discarded.</summary>
    private static Program BeforeFirstTick(Program runs, CheckSite site)
    {
        var blocks = runs.Blocks.Zip(Timeline.Endings(runs), (block, ends) =>
            block.Ticks()
                ? Block.Empty with
                {
                    Statements = [new Assume(runs.Terms.False)],
                }
                : block with
                {
                    Statements = [.. block.Statements, new Check(site, !ends)],
                }
        );
        return runs with { Blocks = [.. blocks], MustEnd = true };
    }

    /// <summary>The left sides of the implications that the formula asserts, and whether only time 0 matters to each.</summary>
    private static List<(Formula Premise, bool IsAtStart)> Premises(Formula formula)
    {
        List<(Formula Premise, bool IsAtStart)> premises = [];
        var pending = new Stack<(Formula Node, bool IsPositive, bool IsAtStart)>([(formula, true, true)]);
        while (pending.TryPop(out var top))
        {
            var (node, isPositive, isAtStart) = top;
            if (node.Operator == Operator.Implies && isPositive)
            {
                premises.Add((node.Left!, isAtStart));
            }

            isAtStart &= node.Operator < Operator.Next;
            if (node is { Operator: not Operator.Iff, Right: { } right })
            {
                pending.Push((right, isPositive, isAtStart));
            }

            if (node is { Operator: not Operator.Iff, Left: { } left })
            {
                pending.Push((left, isPositive ^ node.Operator is Operator.Not or Operator.Implies, isAtStart));
            }
        }

        return [.. premises.DistinctBy(entry => (entry.Premise.ToString(), entry.IsAtStart))];
    }
}
