using System.Collections;
using Kinduct.Solvers;
using Kinduct.Temporal.Formulas;

namespace Kinduct.Temporal.Resolution;

/// <summary>
/// The time points at which a refutation needs each subformula (Schuppan). The empty clause is needed at time 0, and each edge of
/// the resolution graph passes the need on to a premise, at the same time or one later. What is needed at one time thus fixes
/// what is needed at the next, so the sequence repeats, and each subformula's times are a semilinear set.
/// </summary>
internal sealed class Relevance
{
    /// <summary>Periods multiply. If nothing repeats by this time, all that may still be needed is needed for ever.</summary>
    private const int Horizon = 4096;

    private readonly Dictionary<SourceSpan, BitArray> needs = [];
    private readonly int period;
    private readonly int length;

    public Relevance(Derivation emptyClause, IPacer pacer)
    {
        List<HashSet<SourceSpan>> used = [];
        var seen = new Dictionary<HashSet<Derivation>, int>(HashSet<Derivation>.CreateSetComparer());
        HashSet<Derivation> entering = [emptyClause];
        HashSet<SourceSpan> delayed = [];
        int? repeated = null;
        while (true)
        {
            pacer.Checkpoint();
            var isBlurred = used.Count >= Horizon;
            var needed = Closure(entering, isBlurred);
            var uses = needed.SelectMany(clause => clause.Uses).ToLookup(use => use.Delay, use => use.Formula.Span);
            used.Add([.. delayed, .. uses[0]]);
            delayed = [.. uses[1]];

            // One more time point is recorded after the repetition, since a use may be delayed by one.
            if (repeated is { } distance)
            {
                period = distance;
                break;
            }
            repeated =
                isBlurred ? 1
                : seen.TryAdd(entering, used.Count) ? null
                : used.Count - seen[entering];
            entering = isBlurred
                ? needed
                : [.. needed.SelectMany(clause => clause.Premises).Where(edge => edge.Delay == 1).Select(edge => edge.Clause)];
        }
        length = used.Count;
        for (var time = 0; time < length; time++)
        {
            foreach (var span in used[time])
            {
                (needs.TryGetValue(span, out var times) ? times : needs[span] = new BitArray(length))[time] = true;
            }
        }
    }

    /// <summary>The times of those nodes of a parsed formula that matter at all.</summary>
    public Dictionary<Formula, TimeSet> In(Formula tree)
    {
        Dictionary<Formula, BitArray> found = [];
        foreach (var node in tree.PostOrder())
        {
            var below = node.Operands.Where(found.ContainsKey).Select(operand => found[operand]).ToList();
            if (
                below.Count > 0
                && node.Operator is Operator.Not or Operator.And or Operator.Or or Operator.Implies or Operator.Iff
            )
            {
                found[node] = below.Aggregate(new BitArray(length), (all, times) => all.Or(times));
            }
            else if (needs.TryGetValue(node.Span, out var own))
            {
                found[node] = own;
            }
            else if (below.Count > 0)
            {
                // An outermost "always" has no clause of its own. It matters as soon as its operand does.
                found[node] = new BitArray(length) { [0] = true };
            }
        }
        return found.ToDictionary(pair => pair.Key, pair => new TimeSet(pair.Value.Cast<bool>(), period));
    }

    private static HashSet<Derivation> Closure(HashSet<Derivation> start, bool followsDelays)
    {
        HashSet<Derivation> reached = [.. start];
        var pending = new Stack<Derivation>(start);
        while (pending.TryPop(out var clause))
        {
            foreach (var (premise, delay) in clause.Premises)
            {
                if ((delay == 0 || followsDelays) && reached.Add(premise))
                {
                    pending.Push(premise);
                }
            }
        }
        return reached;
    }
}
