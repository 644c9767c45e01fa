using Kinduct.Ir.Programs;
using Kinduct.Ir.Runs;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;

namespace Kinduct.Engines.Concrete;

/// <summary>
/// Random inputs that are likely to matter: small numbers, boundaries, and the constants that the program compares with. Each run
/// has a temperament, since some failures need variety and others need the same choice a thousand times. A timid run
/// answers most questions with zero, and so gets through many nested loops to the end.
/// </summary>
internal sealed class Guesser : IInputSource
{
    private readonly Random random;
    private readonly UInt128[] integers;
    private readonly double[] floats;
    private readonly Dictionary<Input, Habit> habits = [];
    private readonly Dictionary<Term, UInt128[]> comparedWith = [];
    private RunReader? given;
    private int run;
    private int restlessness;
    private long range = 2;
    private bool isTimid;

    public Guesser(TransitionSystem system, int seed)
        : this(system.Locations.SelectMany(location => location.Roots), seed) { }

    public Guesser(IEnumerable<Term> roots, int seed)
    {
        random = new Random(seed);
        var terms = Traversal.PostOrder(roots);
        var comparisons = terms
            .Where(term => term.Op is Op.Equal or Op.UnsignedLess or Op.SignedLess && term[0].Width <= 128)
            .ToList();
        integers = [.. comparisons.SelectMany(Constants).Select(Bits).Append(0u).Distinct()];
        floats =
        [
            .. terms
                .Where(term => term.Op.IsFloat() && term.Op is not (Op.FloatFromSigned or Op.FloatFromUnsigned))
                .SelectMany(Constants)
                .Select(constant => Floats.ToDouble(constant.Value, constant.Width))
                .Concat([0, 1])
                .Distinct(),
        ];
        foreach (
            var group in comparisons
                .SelectMany(test =>
                    Constants(test).Select(constant => (Subject: Bare(test[0] == constant ? test[1] : test[0]), constant))
                )
                .Where(pair => pair.Subject is Variable)
                .GroupBy(pair => pair.Subject, pair => Bits(pair.constant))
        )
        {
            comparedWith[group.Key] = [.. group.Distinct()];
        }

        static IEnumerable<Constant> Constants(Term term) => term.Arguments.ToArray().OfType<Constant>();
        static UInt128 Bits(Constant constant) => (UInt128)(Int128)constant.Signed;
        static Term Bare(Term term) => term.Op is Op.SignExtend or Op.ZeroExtend or Op.Extract ? term[0] : term;
    }

    /// <summary>Whether every input is drawn anew, as after a choice that led nowhere.</summary>
    public bool IsRetrying { get; set; }

    /// <summary>The opening's values come first, until a retry.</summary>
    public void BeginRun(Run? opening = null)
    {
        (given, IsRetrying) = opening is null ? (null, IsRetrying) : (new RunReader(opening), false);
        isTimid = ++run % 8 == 0;
        restlessness = random.Next(4) switch
        {
            0 => 0,
            1 => 30,
            2 => 300,
            _ => 1000,
        };
        range = random.Next(6) switch
        {
            0 => 2,
            1 => 4,
            2 => 10,
            3 => 40,
            4 => 300,
            _ => 1L << random.Next(8, 33),
        };
    }

    public UInt128 NextScalar(Input input)
    {
        if (IsGiven(input))
        {
            return given!.NextScalar(input);
        }

        if (isTimid && !IsRetrying && random.Next(5) > 0)
        {
            return 0;
        }

        if (!habits.TryGetValue(input, out var habit))
        {
            habits[input] = habit = new Habit { Run = -1, Related = comparedWith.GetValueOrDefault(input.Variable, integers) };
        }

        if (habit.Run != run)
        {
            (habit.Run, habit.Style) = (run, random.Next(8));
        }
        else if (!IsRetrying && !isTimid && (restlessness == 0 || random.Next(1000) >= restlessness))
        {
            return habit.Value;
        }

        var style = IsRetrying ? random.Next(8) : habit.Style;
        return habit.Value =
            input.Kind == InputKind.Float
                ? Float(input.Variable.Width, style)
                : Integer(input.Variable.Width, style, habit.Related);
    }

    public InputArray NextArray(Input input) =>
        IsGiven(input) ? given!.NextArray(input)
        : random.Next(3) == 0 ? InputArray.Uniform(random.Next(2))
        : InputArray.Seeded((ulong)random.NextInt64());

    private bool IsGiven(Input input) => !IsRetrying && given?.Has(input) == true;

    private UInt128 Integer(int width, int style, UInt128[] related) =>
        (
            width == 1 ? 0
            : style == 7 ? random.Next(9)
            : style
        ) switch
        {
            0 or 1 or 2 => (UInt128)random.NextInt64(width == 1 ? 2 : range),
            3 => (UInt128)random.NextInt64(-range, range),
            4 => related[random.Next(related.Length)],
            5 => related[random.Next(related.Length)] + (UInt128)random.Next(-1, 2),
            6 => new UInt128((ulong)random.NextInt64(), (ulong)random.NextInt64(long.MinValue, long.MaxValue)),
            _ => (UInt128.One << (random.Next(2) == 0 ? Math.Min(width, 128) - 1 : random.Next(Math.Min(width, 128))))
                + (UInt128)random.Next(-2, 2),
        };

    private UInt128 Float(int width, int style)
    {
        var (a, b) = (floats[random.Next(floats.Length)], floats[random.Next(floats.Length)]);
        var value = (style == 7 ? random.Next(8) : style) switch
        {
            0 or 1 or 2 => a + ((b - a) * random.NextDouble()),
            3 => random.NextInt64(-range, range),
            4 => a,
            5 => a * (1 + ((random.NextDouble() - 0.5) * Math.Pow(2, -random.Next(30)))),
            6 => (random.NextDouble() - 0.5) * Math.Pow(2, random.Next(-140, 140)),
            _ => random.Next(4) switch
            {
                0 => double.NaN,
                1 => double.PositiveInfinity,
                2 => double.NegativeInfinity,
                _ => -0.0,
            },
        };
        return width switch
        {
            32 => BitConverter.SingleToUInt32Bits((float)value),
            64 => BitConverter.DoubleToUInt64Bits(value),
            _ => (UInt128)Floats.FromDouble(value, width),
        };
    }

    private sealed class Habit
    {
        public required UInt128[] Related { get; init; }

        public int Run { get; set; }

        public int Style { get; set; }

        public UInt128 Value { get; set; }
    }
}
