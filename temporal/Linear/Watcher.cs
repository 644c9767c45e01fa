using System.Numerics;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;
using Kinduct.Temporal.Formulas;
using Kinduct.Temporal.Tableaux;

namespace Kinduct.Temporal.Linear;

/// <summary>
/// Ghost code for each time point, made from a tester for the formula's negation. A run violates the formula exactly if the
/// tester can follow it for ever and complete rounds without end, where a round ends once each fairness condition has held.
/// All terms are over <see cref="Atoms"/>, <see cref="Guesses"/> and the targets of <see cref="Updates"/>.
/// </summary>
internal sealed class Watcher
{
    private const int IdleWidth = 24;

    private readonly TermFactory terms;
    private readonly Tester tester;
    private readonly Term isFollowing;

    private Watcher(LtlProperty property, Program lowered, bool prefersMonitor)
    {
        terms = lowered.Terms;
        Atoms = [.. property.Atoms.Select((_, index) => terms.Variable($"ltl.atom{index}", 1))];
        var byName = property.Atoms.Zip(Atoms).ToDictionary();
        var monitor = prefersMonitor ? Monitor.ForViolations(property.Formula, terms, name => byName[name]) : null;
        tester = monitor ?? Tester.Of(property.Formula.Negated(), terms, name => byName[name]);
        IsMonitor = monitor is not null;
        Updates = [.. tester.Bits.Select(bit => new Assignment(bit.Current, bit.Next))];
        (Constraint, isFollowing, Alarm) = (tester.Constraint, terms.True, terms.False);

        // The program's own checks need the runs that the tester cannot follow too, and so do its unsupported constructs.
        if (!IsMonitor && lowered.Sites.Any(site => site.Kind != CheckKind.Ltl))
        {
            var isLost = terms.Variable("ltl.lost", 1);
            (Constraint, isFollowing) = (terms.True, !isLost & tester.Constraint);
            Updates.Add(new(isLost, !isFollowing));
        }
    }

    public IReadOnlyList<Variable> Atoms { get; }

    public IReadOnlyList<Variable> Guesses => tester.Guesses;

    public List<Assignment> Updates { get; }

    public Term Constraint { get; }

    public Term Alarm { get; private set; }

    /// <summary>
    /// How often a last time point must be repeated before more repetitions show nothing new. Null is for ever.
    /// </summary>
    public int? Repetitions { get; private set; }

    /// <summary>If present, it must rise at every loop head and recursion, and must never wrap.</summary>
    public Variable? Idle { get; private set; }

    private bool IsMonitor { get; }

    /// <summary>The alarm is a prefix that violates the formula however it goes on.</summary>
    public static Watcher OfPrefixes(LtlProperty property, Program lowered)
    {
        // Once the atoms stand still, each past operator settles a step after its operands, and each X looks one step further.
        var nodes = NegationNormalForm.Of(property.Formula).PostOrder();
        var countsSteps = nodes.Exists(node => node.Operator is Operator.Next or Operator.Previous or Operator.WeakPrevious);
        var operators = property.Formula.PostOrder().Count(node => node.Operator >= Operator.Next);
        var watcher = new Watcher(property, lowered, prefersMonitor: true);
        watcher.Repetitions = watcher.IsMonitor && !countsSteps ? 0 : operators + 2;
        watcher.Alarm = watcher.isFollowing & watcher.tester.IsSettled;
        return watcher;
    }

    /// <summary>k-liveness (Claessen and Sörensson): the alarm is the end of round number <paramref name="rounds"/>.</summary>
    public static Watcher OfRounds(LtlProperty property, Program lowered, int rounds)
    {
        var watcher = new Watcher(property, lowered, prefersMonitor: false);
        var endsRound = watcher.isFollowing & watcher.EndsRound();
        var done = lowered.Terms.Variable("ltl.rounds", BitOperations.Log2((uint)rounds) + 1);
        watcher.Updates.Add(new(done, endsRound.Ite(done + 1, done)));
        watcher.Alarm = endsRound & done.Like(rounds - 1).UnsignedAtMost(done);
        return watcher;
    }

    /// <summary>Has no alarm. Only the end of a round lowers <see cref="Idle"/>, so any cycle of states has one in it.</summary>
    public static Watcher OfCycles(LtlProperty property, Program withoutChecks)
    {
        var watcher = new Watcher(property, withoutChecks, prefersMonitor: false);
        var idle = watcher.Idle = withoutChecks.Terms.Variable("ltl.idle", IdleWidth);
        watcher.Updates.Add(new(idle, watcher.EndsRound().Ite(idle.Like(0), idle)));
        return watcher;
    }

    private Term EndsRound()
    {
        if (tester.Fairness.Count <= 1)
        {
            return terms.All(tester.Fairness);
        }

        var seen = tester.Fairness.Select((_, index) => terms.Variable($"ltl.seen{index}", 1)).ToList();
        var met = seen.Zip(tester.Fairness, (before, now) => before | now).ToList();
        var ends = terms.All(met);
        Updates.AddRange(seen.Zip(met, (bit, isMet) => new Assignment(bit, isMet & !ends)));
        return ends;
    }
}
