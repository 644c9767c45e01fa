using Kinduct.Encoder.Intervals;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;

namespace Kinduct.Engines.Invariants.Abstract;

/// <summary>
/// The constants that may bound a variable, and whether it is a float. Terms that are copied to, compared with or stepped from
/// each other fall into one class, and a class collects the constants that it meets. A counter thus tries its own limits, not
/// the hundreds of other numbers in a generated program.
/// </summary>
internal sealed class Thresholds
{
    private readonly Dictionary<Term, Term> leaders = [];
    private readonly List<(Term Term, Constant Constant)> meetings = [];
    private readonly HashSet<Term> floats;
    private readonly ILookup<Term, Constant> constants;
    private readonly Dictionary<Term, (Int128[] Integers, double[] Reals)> sorted = [];

    public Thresholds(TransitionSystem system)
    {
        var exits = system.Locations.SelectMany(location => location.Exits).ToList();
        var terms = Traversal.PostOrder([
            .. system.Locations.SelectMany(location => location.Failures).Select(failure => failure.Condition),
            .. exits.SelectMany(exit => exit.Values.Prepend(exit.Guard)),
        ]);
        terms.ForEach(RelateOperands);
        foreach (var (variable, value) in exits.SelectMany(exit => system.Locations[exit.Target].Variables.Zip(exit.Values)))
        {
            Relate(variable, value);
        }

        floats = [.. terms.Where(term => term.Op.IsFloat()).SelectMany(FloatsOf).Select(Leader)];
        constants = meetings.ToLookup(meeting => Leader(meeting.Term), meeting => meeting.Constant);
    }

    public bool IsFloat(Variable variable) => floats.Contains(Leader(variable));

    /// <summary>
    /// Both ascending. Integers come with their neighbours, for strict comparisons, and reals with their negations.
    /// </summary>
    public (Int128[] Integers, double[] Reals) Of(Variable variable)
    {
        var leader = Leader(variable);
        if (!sorted.TryGetValue(leader, out var result))
        {
            var met = constants[leader].Where(constant => constant.Width <= AbstractValue.MaxWidth).Distinct().ToList();
            var integers = met.SelectMany(constant => new[] { (Int128)constant.Value, (Int128)constant.Signed })
                .SelectMany(value => new[] { value - 1, value, value + 1 });
            var reals = met.Where(constant => FloatRange.Supports(constant.Width))
                .Select(constant => FloatRange.ValueOf((ulong)constant.Value, constant.Width))
                .Where(double.IsFinite)
                .SelectMany(value => new[] { value, -value });
            sorted[leader] = result = ([.. integers.Distinct().Order()], [.. reals.Distinct().Order()]);
        }

        return result;
    }

    private static IEnumerable<Term> FloatsOf(Term operation) =>
        operation.Op switch
        {
            Op.FloatFromSigned or Op.FloatFromUnsigned => [operation],
            >= Op.FloatToSigned => operation.Arguments.ToArray(),
            _ => [operation, .. operation.Arguments],
        };

    private void RelateOperands(Term term)
    {
        switch (term.Op)
        {
            case Op.Equal or Op.UnsignedLess or Op.SignedLess or Op.FloatEqual or Op.FloatLess or Op.FloatLessOrEqual:
                Relate(term[0], term[1]);
                break;
            case Op.Add or Op.FloatAdd when term[1] is Constant:
            case Op.ZeroExtend or Op.SignExtend or Op.Extract or Op.FloatNegate or Op.FloatAbsolute or Op.FloatConvert:
            case Op.UniformArray or Op.Select:
                Relate(term, term[0]);
                break;
            case Op.Ite or Op.Store or Op.Patch or Op.Fork or Op.Cell or Op.Copy:
                Relate(term, term[term.Op is Op.Ite or Op.Cell ? 1 : 0]);
                Relate(term, term[term.Op == Op.Copy ? 3 : term.Arguments.Length - 1]);
                break;
        }
    }

    private void Relate(Term a, Term b)
    {
        if (a is Constant || b is Constant)
        {
            meetings.Add(b is Constant constant ? (a, constant) : (b, (Constant)a));
        }
        else if (a.Width > 1 && b.Width > 1 && Leader(a) != Leader(b))
        {
            leaders[Leader(a)] = Leader(b);
        }
    }

    private Term Leader(Term term)
    {
        while (leaders.TryGetValue(term, out var next))
        {
            term = leaders[term] = leaders.GetValueOrDefault(next, next);
        }

        return term;
    }
}
