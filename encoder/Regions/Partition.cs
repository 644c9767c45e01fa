using Kinduct.Encoder.Intervals;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;

namespace Kinduct.Encoder.Regions;

/// <summary>
/// Cuts the signed values of each variable into regions, within which its comparisons with constants do not change.
/// </summary>
public sealed class Partition
{
    private readonly Dictionary<Variable, Int128[]> starts;

    private Partition(TransitionSystem system, Dictionary<Variable, Int128[]> starts) => (System, this.starts) = (system, starts);

    public TransitionSystem System { get; }

    /// <summary>Null unless the state is all words, nearly all tests are against constants, and some are of order.</summary>
    public static Partition? Of(TransitionSystem system)
    {
        var state = system.Locations.SelectMany(location => location.Variables).ToHashSet();
        if (state.Any(variable => variable.Sort.IsArray || variable.Width > AbstractValue.MaxWidth))
        {
            return null;
        }

        var tests = Traversal.PostOrder(system.Locations.SelectMany(location => location.Roots)).FindAll(IsTest);
        var plain = tests.FindAll(test => Plain(test) is not null);
        var bySubject = plain.ToLookup(test => Plain(test)!.Value.Subject);
        return plain.Count < 0.8 * tests.Count || state.All(variable => bySubject[variable].All(test => test.Op == Op.Equal))
            ? null
            : new Partition(system, state.ToDictionary(variable => variable, variable => Cut(variable, bySubject[variable])));
    }

    /// <summary>For a comparison of a variable with a constant, the two.</summary>
    internal static (Variable Subject, Constant Limit)? Plain(Term term) =>
        !IsTest(term) ? null
        : term.Arguments is [Variable left, Constant right] ? (left, right)
        : term.Arguments is [Constant limit, Variable subject] ? (subject, limit)
        : null;

    internal Interval Range(Variable variable, int region) => new(starts[variable][region], starts[variable][region + 1] - 1);

    internal IEnumerable<int> RegionsOf(Variable variable, Interval values) =>
        Enumerable.Range(0, starts[variable].Length - 1).Where(region => !Range(variable, region).Meet(values).IsEmpty);

    private static bool IsTest(Term term) => term.Op is Op.Equal or Op.SignedLess or Op.UnsignedLess;

    /// <summary>The first value of each region, and the one after the last.</summary>
    private static Int128[] Cut(Variable variable, IEnumerable<Term> tests)
    {
        var whole = Interval.Whole(variable.Width, signed: true);
        var cuts = new SortedSet<Int128> { whole.Low, whole.High + 1 };
        foreach (var test in tests)
        {
            var limit = (Int128)Plain(test)!.Value.Limit.Signed;
            cuts.UnionWith(test.Op == Op.Equal ? [limit, limit + 1] : [test[0] is Constant ? limit + 1 : limit]);
            cuts.UnionWith(test.Op == Op.UnsignedLess ? [0] : []);
        }

        cuts.UnionWith(variable.Width == 1 ? [0] : []);
        return [.. cuts];
    }
}
