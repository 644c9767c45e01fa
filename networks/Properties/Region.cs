using System.Numerics;
using Kinduct.Networks.Arithmetic;

namespace Kinduct.Networks.Properties;

public enum Norm
{
    Maximum,
    Manhattan,
    Euclidean,
}

public sealed record Ball(Rational[] Centre, Rational Radius, Norm Norm);

/// <summary>
/// A set of real inputs: a box, perhaps cut by linear constraints or by a ball. The search works on rounded inputs, each of which
/// stands for a small cell of real ones. So a box of them is dropped only if none of its cells meets the region, and one is a
/// counterexample only with a real input of the region that rounds to it.
/// </summary>
internal sealed record Region(RealRange[] Ranges, Constraint[] Constraints)
{
    /// <summary>The first gives short numbers, and the second comes close to an open end.</summary>
    private static readonly Rational[] InwardShares = [new(1, 2), new(1, BigInteger.Pow(10, 30))];

    /// <summary>A Manhattan or Euclidean one.</summary>
    public Ball? Ball { get; init; }

    public bool IsBox => Constraints.Length == 0 && Ball is null;

    public bool Contains(Rational[] inputs) =>
        Ranges.Zip(inputs).All(pair => pair.First.Contains(pair.Second))
        && Constraints.All(constraint => constraint.Holds(inputs))
        && CompareWithRadius(inputs) <= 0;

    /// <summary>Null where a range is empty.</summary>
    public Interval[]? Round(FixedFormat format) =>
        Ranges.Any(range => range.IsEmpty) ? null : Array.ConvertAll(Ranges, range => range.Round(format));

    /// <summary>
    /// False only if no input rounds into the box, which is part of the rounded region. Each cut is tried alone.
    /// </summary>
    public bool MayMeet(Interval[] box, FixedFormat format)
    {
        if (IsBox)
        {
            return true;
        }

        var cells = Cells(box, format);
        foreach (var constraint in Constraints)
        {
            var isOpen = constraint.Terms.Any(term => BestEnd(cells[term.Index], term.Factor).IsOpen);
            if (!(constraint with { IsStrict = constraint.IsStrict || isOpen }).Holds(BestCorner(cells, constraint)))
            {
                return false;
            }
        }

        if (Ball is null)
        {
            return true;
        }

        Rational[] nearest = [.. cells.Zip(Ball.Centre, (cell, centre) => cell.Nearest(centre, 0))];
        return CompareWithRadius(nearest) < (cells.Zip(nearest).All(pair => pair.First.Contains(pair.Second)) ? 1 : 0);
    }

    /// <summary>
    /// An input that rounds to the point. Where several constraints cut its cell, one may exist and not be found.
    /// </summary>
    public Rational[]? FindInput(long[] point, FixedFormat format)
    {
        var cells = Cells(Array.ConvertAll(point, units => new Interval(units, units)), format);
        return Wishes()
            .SelectMany(
                _ => InwardShares,
                (wish, share) => cells.Zip(wish, (cell, value) => cell.Nearest(value, share)).ToArray()
            )
            .FirstOrDefault(Contains);

        IEnumerable<Rational[]> Wishes() =>
            Constraints
                .Select(constraint => BestCorner(cells, constraint))
                .Prepend(Ball?.Centre ?? Array.ConvertAll(cells, cell => (cell.Low.Value + cell.High.Value) / 2))
                .Prepend(Array.ConvertAll(point, format.ValueOf));
    }

    private static End BestEnd(RealRange range, Rational factor) => factor.Sign > 0 ? range.Low : range.High;

    private static Rational[] BestCorner(RealRange[] cells, Constraint constraint)
    {
        var corner = Array.ConvertAll(cells, cell => cell.Low.Value);
        foreach (var (index, factor) in constraint.Terms)
        {
            corner[index] = BestEnd(cells[index], factor).Value;
        }

        return corner;
    }

    private RealRange[] Cells(Interval[] box, FixedFormat format) =>
        [.. Ranges.Zip(box, (range, interval) => range.RoundingTo(interval, format))];

    private int CompareWithRadius(Rational[] inputs)
    {
        return Ball is null
            ? -1
            : inputs.Zip(Ball.Centre, (x, centre) => Power(x - centre)).Aggregate((a, b) => a + b).CompareTo(Power(Ball.Radius));

        Rational Power(Rational length) => Ball!.Norm == Norm.Euclidean ? length * length : length.Magnitude;
    }
}
