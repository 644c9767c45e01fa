using System.Numerics;
using Kinduct.Engines.Coordination;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Passes;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;

namespace Kinduct.Engines.Termination;

/// <summary>
/// Fits a lexicographic ranking to the turns of one loop or recursion. A measure that never loses ground on the turns that are
/// left can always come next, so choosing greedily finds a ranking whenever the measures hold one (as in Alias, Darte, Feautrier
/// and Gonnord's algorithm). Where a turn is one step, a solver supplies turns from any state: a ranking that survives those
/// needs no invariant. If none does, only the turns of real runs count.
/// </summary>
internal sealed class RankingGuesser(WorkerContext context, Location location, IReadOnlyList<Measure> candidates)
{
    private const int MostMeasures = 6;
    private const int MostPlainMeasures = 3;
    private const int MostSampledTurns = 150;
    private const int MostQueries = 40;
    private const long Budget = 3_000;

    /// <summary>For each turn and candidate, whether it gains ground (1), keeps it (0) or loses it (-1).</summary>
    private readonly List<sbyte[]> turns = [];
    private readonly HashSet<Measure> rejected = [];
    private List<int>? unconditional;
    private bool hasAskedSolver;

    public Observations Observations { get; } = new([.. candidates.Select(measure => measure.Value)]);

    public bool WantsSamples => turns.Count < MostSampledTurns;

    public void Add(Turn turn) => turns.Add(Gains(Observations.Evaluate(turn.Before), Observations.Evaluate(turn.After)));

    /// <summary>Null if nothing fits. Each alternative avoids the terms of the ones before it.</summary>
    public Ranking? Guess(int alternative)
    {
        if (!hasAskedSolver)
        {
            (unconditional, hasAskedSolver) = (FitAllStates(), true);
        }

        var avoided = new HashSet<Term>();
        var chosen = unconditional ?? Fit(turns, avoided);
        for (var i = 0; i < alternative && unconditional is null && chosen is not null; i++)
        {
            avoided.UnionWith(chosen.Select(index => candidates[index].Value));
            chosen = Fit(turns, avoided);
        }

        return chosen is null ? null : new Ranking(location.Block, [.. chosen.Select(index => candidates[index])]);
    }

    /// <summary>Learns a turn of a real run, and returns whether it tells against the ranking.</summary>
    public bool Refute(Ranking ranking, Turn turn)
    {
        Add(turn);
        unconditional = null;
        var indices = candidates.ToList();
        return ranking.Measures.Select(measure => turns[^1][indices.IndexOf(measure)]).FirstOrDefault(gain => gain != 0) <= 0;
    }

    /// <summary>For a ranking that fails on a turn that cannot be had.</summary>
    public void Reject(Ranking ranking)
    {
        unconditional = null;
        rejected.Add(ranking.Measures[^1]);
    }

    private sbyte[] Gains(BigInteger[] before, BigInteger[] after)
    {
        var gains = new sbyte[candidates.Count];
        for (var i = 0; i < gains.Length; i++)
        {
            var (value, isSigned, rises) = candidates[i];
            var change = isSigned
                ? BitVectors.ToSigned(after[i], value.Width) - BitVectors.ToSigned(before[i], value.Width)
                : after[i] - before[i];
            gains[i] = (sbyte)(rises ? change.Sign : -change.Sign);
        }

        return gains;
    }

    /// <summary>A few variables in order are far easier on a SAT solver than their sum, so they come first.</summary>
    private List<int>? Fit(List<sbyte[]> evidence, HashSet<Term> avoided)
    {
        var usable = Enumerable
            .Range(0, candidates.Count)
            .Where(index => !rejected.Contains(candidates[index]) && !avoided.Contains(candidates[index].Value))
            .ToList();
        var plain = usable.FindAll(index => candidates[index].Value.Op is Op.Variable or Op.Select);
        return Fit(evidence, plain, MostPlainMeasures) ?? Fit(evidence, usable, MostMeasures);
    }

    /// <summary>With no turn to go by, any guess will do to get the first.</summary>
    private static List<int>? Fit(List<sbyte[]> evidence, List<int> usable, int most)
    {
        var (chosen, left) = (new List<int>(), evidence.ToList());
        do
        {
            var harmless = usable.FindAll(index => left.TrueForAll(turn => turn[index] >= 0));
            if (harmless.Count == 0 || chosen.Count == most)
            {
                return null;
            }

            var best = harmless.MaxBy(index => left.Count(turn => turn[index] > 0));
            if (left.Count > 0 && left.RemoveAll(turn => turn[best] > 0) == 0)
            {
                return null;
            }

            chosen.Add(best);
        } while (left.Count > 0);

        return Simplified(chosen, evidence, usable);
    }

    /// <summary>
    /// The measure that gains most often is not always the plainest, and plain ones are easier to prove and to read.
    /// </summary>
    private static List<int> Simplified(List<int> chosen, List<sbyte[]> evidence, List<int> usable)
    {
        for (var place = 0; place < chosen.Count; place++)
        {
            chosen[place] = usable.First(index => evidence.TrueForAll(turn => Gain(turn, place, index) > 0));
        }

        return chosen;

        int Gain(sbyte[] turn, int place, int replacement)
        {
            var gain = 0;
            for (var i = 0; i < chosen.Count && gain == 0; i++)
            {
                gain = turn[i == place ? replacement : chosen[i]];
            }

            return gain;
        }
    }

    private List<int>? FitAllStates()
    {
        if (location.Exits.FirstOrDefault(exit => exit.Target == location.Index) is not { } again)
        {
            return null;
        }

        using var solver = context.NewSolver();
        solver.Assert(again.Guard);
        var after = new Substitution(location.Variables.Zip(again.Values).ToDictionary());
        var evidence = turns.ToList();
        for (var query = 0; query < MostQueries && Fit(evidence, []) is { } chosen; query++)
        {
            var progress = RankingChecks.Progress(
                context.Terms,
                [.. chosen.Select(index => candidates[index])],
                before: term => term,
                after.Apply
            );
            if (solver.Check([!progress], Budget) is var answer and not Answer.Satisfiable)
            {
                return answer == Answer.Unsatisfiable ? chosen : null;
            }

            evidence.Add(Gains(InModel(term => term), InModel(after.Apply)));
        }

        return null;

        BigInteger[] InModel(Func<Term, Term> at) =>
            Observations.Evaluate([.. Observations.Leaves.Select(leaf => ((Constant)solver.ValueOf(at(leaf))).Value)]);
    }
}
