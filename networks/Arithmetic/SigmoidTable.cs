namespace Kinduct.Networks.Arithmetic;

/// <summary>
/// The sigmoid of Sena et al., Algorithm 3: a table from -20 to 20 in steps of 0.01, with 0 below it and 1 from its end on. The
/// entries are rounded to the format. The index is computed exactly, since 100u + 2000 would leave most formats.
/// </summary>
internal sealed class SigmoidTable(FixedFormat format)
{
    public const int StepsPerUnit = 100,
        Centre = 2000,
        Size = 2 * Centre;

    public long[] Entries { get; } =
    [
        .. Enumerable
            .Range(-Centre, Size)
            .Select(step => format.Round(Rational.Of(1 / (1 + Math.Exp(-step / (double)StepsPerUnit))))),
    ];

    public long this[long potential] =>
        IndexOf(potential) switch
        {
            < 0 => 0,
            >= Size => format.One,
            var index => Entries[index],
        };

    /// <summary>From -1, below the table, to <see cref="Size"/>, above it.</summary>
    public int IndexOf(long potential) => (int)Math.Clamp(((potential * StepsPerUnit) >> format.FractionBits) + Centre, -1, Size);

    /// <summary>The least potential with this index or a greater one.</summary>
    public long StartOf(int index) => (long)new Rational((index - Centre) * format.One, StepsPerUnit).Ceiling;
}
