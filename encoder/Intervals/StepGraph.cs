using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;

namespace Kinduct.Encoder.Intervals;

/// <summary>The terms of one location, numbered so that arguments come first, with links in both directions.</summary>
public sealed class StepGraph
{
    private readonly Dictionary<Term, int> numbers = [];

    public StepGraph(Location location)
        : this([.. location.Variables, .. location.Roots]) { }

    public StepGraph(IEnumerable<Term> roots)
    {
        Terms = [.. Traversal.PostOrder(roots)];
        (Arguments, Users) = (new int[Terms.Length][], new List<int>[Terms.Length]);
        foreach (var (node, term) in Terms.Index())
        {
            (numbers[term], Users[node]) = (node, []);
            Arguments[node] = Array.ConvertAll(term.Arguments.ToArray(), argument => numbers[argument]);
            Array.ForEach(Arguments[node], argument => Users[argument].Add(node));
        }

        foreach (var (node, term) in Terms.Index())
        {
            if (Operation(term) is { } operation && numbers.TryGetValue(operation, out var tested))
            {
                Tested[node] = tested;
            }
        }
    }

    public Term[] Terms { get; }

    public int[][] Arguments { get; }

    public List<int>[] Users { get; }

    /// <summary>
    /// For a signed overflow test, the sum, difference or product that it is about, where the step computes it.
    /// </summary>
    public Dictionary<int, int> Tested { get; } = [];

    public int this[Term term] => numbers[term];

    private static Term? Operation(Term test) =>
        test.Op switch
        {
            Op.SignedAddOverflows => test[0] + test[1],
            Op.SignedSubtractOverflows => test[0] - test[1],
            Op.SignedMultiplyOverflows => test[0] * test[1],
            _ => null,
        };
}
