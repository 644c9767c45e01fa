using Kinduct.Ir;
using Kinduct.Networks.Properties;

namespace Kinduct.Networks.Formats;

/// <summary>
/// A disjunction of conjunctions, built in place. It can grow exponentially, so its size is checked before each step.
/// </summary>
internal sealed class NormalForm(Func<string, InputException> error)
{
    private const int MostAlternatives = 100_000,
        MostComparisons = 5_000_000;

    private List<List<Atom>> alternatives = [];
    private long comparisons;

    public static NormalForm False(Func<string, InputException> error) => new(error);

    public static NormalForm True(Func<string, InputException> error) =>
        new(error)
        {
            alternatives =
            [
                [],
            ],
        };

    public static NormalForm Of(Constraint constraint, bool isOnOutputs, Func<string, InputException> error) =>
        new(error)
        {
            alternatives =
            [
                [new Atom(constraint, isOnOutputs)],
            ],
            comparisons = 1,
        };

    public NormalForm Or(NormalForm other)
    {
        Grow((long)alternatives.Count + other.alternatives.Count, comparisons + other.comparisons);
        alternatives.AddRange(other.alternatives);
        return this;
    }

    public NormalForm And(NormalForm other)
    {
        var (mine, theirs) = (alternatives.Count, other.alternatives.Count);
        Grow((long)mine * theirs, (comparisons * theirs) + (other.comparisons * mine));
        if (theirs != 1)
        {
            alternatives = [.. alternatives.SelectMany(_ => other.alternatives, List<Atom> (left, right) => [.. left, .. right])];
        }
        else if (other.comparisons > 0)
        {
            alternatives.ForEach(atoms => atoms.AddRange(other.alternatives[0]));
        }

        return this;
    }

    /// <summary>Alternatives with the same comparisons of inputs become one case, so that they are searched together.</summary>
    public Property ToProperty(int inputs, Func<string, InputException> fileError)
    {
        var sameAtoms = EqualityComparer<Constraint[]>.Create(
            (a, b) => a!.SequenceEqual(b!),
            atoms => atoms.Aggregate(0, HashCode.Combine)
        );
        return new Property([
            .. alternatives
                .GroupBy(atoms => Select(atoms, onOutputs: false), atoms => Select(atoms, onOutputs: true), sameAtoms)
                .Select(group => new Case(RegionOf(group.Key, inputs, fileError), [.. group])),
        ]);
    }

    private static Constraint[] Select(List<Atom> atoms, bool onOutputs) =>
        [.. atoms.Where(atom => atom.IsOnOutputs == onOutputs).Select(atom => atom.Constraint)];

    private static Region RegionOf(Constraint[] constraints, int inputs, Func<string, InputException> fileError)
    {
        var (lows, highs) = (new End?[inputs], new End?[inputs]);
        foreach (var constraint in constraints)
        {
            if (constraint.Terms is [var (i, factor)])
            {
                var (ends, end) = (factor.Sign > 0 ? highs : lows, new End(constraint.Limit / factor, constraint.IsStrict));
                ends[i] = ends[i]?.Tighter(end, isUpper: factor.Sign > 0) ?? end;
            }
        }

        var ranges = Enumerable
            .Range(0, inputs)
            .Select(i => new RealRange(
                lows[i] ?? throw fileError($"X_{i} has no lower bound"),
                highs[i] ?? throw fileError($"X_{i} has no upper bound")
            ));
        return new Region([.. ranges], [.. constraints.Where(constraint => constraint.Terms.Length > 1)]);
    }

    private void Grow(long alternativeCount, long comparisonCount) =>
        comparisons =
            alternativeCount <= MostAlternatives && comparisonCount <= MostComparisons
                ? comparisonCount
                : throw error(
                    $"the property expands to more than {MostAlternatives} alternatives or {MostComparisons} comparisons"
                );

    private readonly record struct Atom(Constraint Constraint, bool IsOnOutputs);
}
