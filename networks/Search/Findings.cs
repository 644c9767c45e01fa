using Kinduct.Networks.Arithmetic;
using Kinduct.Networks.Properties;

namespace Kinduct.Networks.Search;

/// <summary>
/// Real inputs of the property's region, with the overflow that they cause or else the constraints that they meet.
/// </summary>
internal sealed record Counterexample(Rational[] Inputs, Overflow? Overflow, Rational[] Outputs, Constraint[] Met)
{
    /// <summary>Uses only the plain evaluation and the property as it was read, and nothing of the search.</summary>
    public static Counterexample? Confirm(FixedNetwork network, Case source, Rational[] inputs)
    {
        var evaluation = new Evaluation(network);
        if (!source.Region.Contains(inputs))
        {
            return null;
        }

        if (evaluation.Run(inputs) is { } overflow)
        {
            return new Counterexample(inputs, overflow, [], []);
        }

        var outputs = Array.ConvertAll(evaluation.Outputs, network.Format.ValueOf);
        return source.Forbidden.FirstOrDefault(all => all.All(constraint => constraint.Holds(outputs))) is { } met
            ? new Counterexample(inputs, null, outputs, met)
            : null;
    }
}

/// <summary>What the bounds over the whole of each region show, summed over the regions.</summary>
/// <param name="Relus">The number of ReLU neurons.</param>
/// <param name="Off">Those whose potential is never positive.</param>
/// <param name="On">Those of the others whose potential is never negative.</param>
/// <param name="Neurons">The number of all neurons.</param>
/// <param name="Bits">The bits that their values need.</param>
internal readonly record struct Reduction(long Relus, long Off, long On, long Neurons, long Bits)
{
    public Reduction With(FixedNetwork network, Bounds bounds)
    {
        var relus = bounds
            .Potentials.Where((_, l) => network.Layers[l].Activation == Activation.Relu)
            .SelectMany(all => all)
            .ToList();
        var values = bounds.Values.Skip(1).SelectMany(all => all).ToList();
        return new Reduction(
            Relus + relus.Count,
            Off + relus.Count(range => range.High <= 0),
            On + relus.Count(range => range is { Low: >= 0, High: > 0 }),
            Neurons + values.Count,
            Bits + values.Sum(range => range.IsPoint ? 0 : range.Bits)
        );
    }
}

/// <summary>How a search ended. With neither a counterexample nor a reason for doubt, the property is proved.</summary>
public sealed class Findings
{
    internal Counterexample? Counterexample { get; init; }

    internal string? Doubt { get; init; }

    /// <summary>Those that are not plainly empty.</summary>
    internal int Regions { get; init; }

    internal Reduction Reduction { get; init; }

    internal Tally Tally { get; init; }
}

/// <summary>What has been shown to be safe, and how.</summary>
/// <param name="Boxes">Boxes, by their bounds.</param>
/// <param name="Points">Rounded inputs, one by one.</param>
/// <param name="Solved">Whole regions, by the SAT solver.</param>
/// <param name="Share">The volume of those boxes and inputs, where each region counts as 1.</param>
internal readonly record struct Tally(long Boxes, long Points, int Solved, double Share);
