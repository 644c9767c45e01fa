using System.Numerics;
using Kinduct.Ir.Terms;

namespace Kinduct.Fuzzing.Trees;

/// <summary>
/// Seeded random terms over every operator. Rules fire on repeated subterms, edge constants, extensions, choices among constants
/// and nests of related operators, so these are far more frequent than chance would make them.
/// </summary>
internal sealed class TermGenerator(TermFactory terms, int seed)
{
    public static readonly int[] FloatWidths = [16, 32, 64, 80, 128];

    private static readonly Op[][] Families =
    [
        [Op.Add, Op.Add, Op.Multiply, Op.Not],
        [Op.And, Op.Or, Op.Xor, Op.Not],
        [Op.Ite],
        [Op.Concat, Op.Extract, Op.ZeroExtend, Op.SignExtend],
        [Op.Add, Op.Multiply, Op.And, Op.Ite, Op.ZeroExtend, Op.SignExtend, Op.Extract],
        [.. Enum.GetValues<Op>().Where(op => op is >= Op.UnsignedDivide and <= Op.ArithmeticShiftRight)],
    ];

    private static readonly Op[] Predicates =
    [
        Op.Equal,
        Op.Equal,
        .. Enum.GetValues<Op>().Where(op => op is >= Op.Equal and <= Op.UnsignedMultiplyOverflows),
    ];

    private readonly Random random = new(seed);
    private readonly Dictionary<Sort, Variable[]> variables = [];
    private readonly Dictionary<Sort, List<Tree>> made = [];
    private Op[] family = Families[0];

    public int[] Widths { get; init; } = [1, 2, 3, 4, 5, 7, 8, 13, 16, 32, 33, 64, 65];

    /// <summary>The formats in which float operators occur.</summary>
    public int[] Formats { get; init; } = [];

    /// <summary>The index widths of the arrays that occur.</summary>
    public int[] IndexWidths { get; init; } = [];

    /// <summary>What stands for a variable of a sort. Without it, each sort has three variables of its own.</summary>
    public Func<Sort, Tree>? Unknowns { get; init; }

    public Tree Next(int depth) => Next(random.Next(3) == 0 ? 1 : Pick(Widths), depth);

    public Tree Next(int width, int depth)
    {
        made.Clear();
        family = Pick(Families);
        return Word(width, depth);
    }

    /// <summary>Random values that stay the same when they are asked for again.</summary>
    public Func<Variable, BigInteger, BigInteger> NextValuation()
    {
        var values = new Dictionary<(Variable, BigInteger), BigInteger>();
        return (variable, index) =>
            values.TryGetValue((variable, index), out var value) ? value : values[(variable, index)] = Value(variable.Width);
    }

    public BigInteger Value(int width) =>
        BitVectors.Wrap(
            random.Next(9) switch
            {
                0 or 1 => random.Next(3),
                2 => random.Next(-4, 9),
                3 => BitVectors.SignedMin(width) + random.Next(-2, 2),
                4 => ((BigInteger.One << random.Next(width)) - random.Next(2)) * (random.Next(4) == 0 ? -1 : 1),
                5 => Bits(random.Next(width) + 1) * (random.Next(2) == 0 ? -1 : 1),
                6 or 7 when Formats.Contains(width) => FloatValue(width),
                _ => Bits(width),
            },
            width
        );

    /// <summary>Zeros, subnormals, infinities, NaN, ties, and neighbours of 1 and of the integer limits, all canonical.</summary>
    public BigInteger FloatValue(int width)
    {
        var format = FloatFormat.Of(width);
        var top = (1 << format.ExponentBits) - 1;
        var field = random.Next(9) switch
        {
            0 => 0,
            1 => top - random.Next(3),
            2 => random.Next(format.Precision + 2),
            3 or 4 => format.Bias + random.Next(-2, 3),
            5 => format.Bias + random.Next(-format.Precision - 2, format.Precision + 2),
            6 => format.Bias + Pick([7, 15, 31, 63, 127, -24, -14, -149, -126, -1074, -1022, 1023]) + random.Next(-1, 2),
            7 => (format.Bias / 2) - random.Next(format.Precision),
            _ => random.Next(top),
        };
        var fraction = random.Next(6) switch
        {
            0 => 0,
            1 => random.Next(-2, 3),
            2 => BigInteger.One << random.Next(format.FractionBits),
            3 => Bits(format.FractionBits) << random.Next(format.FractionBits),
            _ => Bits(format.FractionBits),
        };
        return format.Pack(random.Next(2) == 0, Math.Clamp(field, 0, top), BitVectors.Wrap(fraction, format.FractionBits));
    }

    private BigInteger Bits(int width)
    {
        var bytes = new byte[(width / 8) + 1];
        random.NextBytes(bytes);
        return BitVectors.Wrap(new BigInteger(bytes), width);
    }

    private T Pick<T>(IReadOnlyList<T> items) => items[random.Next(items.Count)];

    private Tree Constant(int width) => Tree.Of(terms.Constant(width, Value(width)));

    private Tree Variable(Sort sort)
    {
        if (Unknowns is not null)
        {
            return Unknowns(sort);
        }

        variables.TryAdd(sort, [.. "xyz".Select(name => terms.Variable($"{name}{sort.Width}", sort))]);
        return Tree.Of(Pick(variables[sort]));
    }

    private Tree Remember(Sort sort, Func<Tree> make)
    {
        made.TryAdd(sort, []);
        if (made[sort].Count > 0 && random.Next(5) == 0)
        {
            return Pick(made[sort]);
        }

        var tree = make();
        made[sort].Add(tree);
        return tree;
    }

    private Tree Word(int width, int depth) => Remember(new Sort(width), () => random.Next(12) switch
            {
                _ when depth <= 0 => random.Next(5) == 0 ? Constant(width) : Variable(new Sort(width)),
                0 => Variable(new Sort(width)),
                1 => Choice(width, depth),
                2 or 3 or 4 or 5 when IndexWidths.Length > 0 && Pick(IndexWidths) is var indexWidth => new Tree(
                    Op.Select,
                    new Sort(width),
                    0,
                    Array(new Sort(width, indexWidth), depth),
                    Operand(indexWidth, depth - 2)
                ),
                < 9 when Formats.Length > 0 && (width == 1 || Formats.Contains(width) || random.Next(3) == 0) => Float(
                    width,
                    depth - 1
                ),
                < 8 when width == 1 && Pick(Widths) is var operandWidth => new Tree(
                    Pick(Predicates),
                    Sort.Boolean,
                    0,
                    Operand(operandWidth, depth - 1),
                    Operand(operandWidth, depth - 1)
                ),
                _ => Operator(Pick(random.Next(3) == 0 ? Pick(Families) : family), width, depth - 1),
            });

    private Tree Operand(int width, int depth) => random.Next(4) == 0 ? Constant(width) : Word(width, depth);

    private Tree Choice(int width, int depth) =>
        depth <= 0 || random.Next(5) == 0
            ? Constant(width)
            : new Tree(Op.Ite, new Sort(width), 0, Word(1, random.Next(2)), Choice(width, depth - 2), Choice(width, depth - 1));

    private Tree Operator(Op op, int width, int depth)
    {
        var sort = new Sort(width);
        var part = random.Next(1, Math.Max(width, 2));
        var wider = Math.Max(width, Pick(Widths));
        return op switch
        {
            Op.Not => new Tree(op, sort, 0, Word(width, depth)),
            Op.Ite => new Tree(op, sort, 0, Word(1, depth - 1), Operand(width, depth), Operand(width, depth)),
            Op.Concat when width > 1 && random.Next(3) == 0 && Word(wider, depth) is var whole => new Tree(
                op,
                sort,
                0,
                new Tree(Op.Extract, new Sort(width - part), part, whole),
                new Tree(Op.Extract, new Sort(part), 0, whole)
            ),
            Op.Concat when width > 1 => new Tree(op, sort, 0, Operand(width - part, depth), Operand(part, depth)),
            Op.Extract or Op.Concat => new Tree(
                Op.Extract,
                sort,
                random.Next(2) * random.Next(wider - width + 1),
                Word(wider, depth)
            ),
            Op.ZeroExtend or Op.SignExtend => new Tree(op, sort, 0, Word(random.Next(2) == 0 ? part : (width + 1) / 2, depth)),
            Op.Add when random.Next(3) == 0 => new Tree(
                op,
                sort,
                0,
                Operand(width, depth),
                new Tree(Op.Multiply, sort, 0, Word(width, depth), Tree.Of(terms.Constant(width, -1)))
            ),
            _ => new Tree(op, sort, 0, Operand(width, depth), Operand(width, depth)),
        };
    }

    private Tree Float(int width, int depth)
    {
        var (sort, other) = (new Sort(width), Pick(Formats));
        var op =
            width == 1 ? (Op)random.Next((int)Op.FloatEqual, (int)Op.FloatIsNaN + 1)
            : !Formats.Contains(width) ? Pick([Op.FloatToSigned, Op.FloatToUnsigned])
            : random.Next(3) == 0 ? Op.FloatConvert
            : (Op)random.Next((int)Op.FloatNegate, (int)Op.FloatToUnsigned + 1);
        return op switch
        {
            Op.FloatAdd or Op.FloatMultiply or Op.FloatDivide => new Tree(
                op,
                sort,
                0,
                Operand(width, depth),
                Operand(width, depth)
            ),
            Op.FloatFusedMultiplyAdd => new Tree(
                op,
                sort,
                0,
                Operand(width, depth),
                Operand(width, depth),
                Operand(width, depth)
            ),
            Op.FloatRound => new Tree(op, sort, random.Next(5), Word(width, depth)),
            Op.FloatFromSigned or Op.FloatFromUnsigned => new Tree(op, sort, 0, Word(Pick(Widths), depth)),
            Op.FloatConvert or Op.FloatToSigned or Op.FloatToUnsigned or Op.FloatIsNaN => new Tree(
                op,
                sort,
                0,
                Word(other, depth)
            ),
            Op.FloatEqual or Op.FloatLess or Op.FloatLessOrEqual => new Tree(
                op,
                sort,
                0,
                Operand(other, depth),
                Operand(other, depth)
            ),
            _ => new Tree(op, sort, 0, Word(width, depth)),
        };
    }

    private Tree Array(Sort sort, int depth) => Remember(sort, () => random.Next(8) switch
            {
                _ when depth <= 0 => random.Next(3) == 0
                    ? new Tree(Op.UniformArray, sort, 0, Operand(sort.Width, 0))
                    : Variable(sort),
                0 or 1 => new Tree(Op.Ite, sort, 0, Word(1, depth - 3), Array(sort, depth - 1), Array(sort, depth - 1)),
                2 when Pick(IndexWidths) is var sourceWidth => new Tree(
                    Op.Copy,
                    sort,
                    0,
                    Array(sort, depth - 1),
                    Operand(sort.IndexWidth, 0),
                    Operand(sort.IndexWidth, 0),
                    Array(sort with { IndexWidth = sourceWidth }, depth - 1),
                    Operand(sourceWidth, 0)
                ),
                3 or 4 or 5 => new Tree(
                    Op.Store,
                    sort,
                    0,
                    Array(sort, depth - random.Next(2)),
                    Constant(sort.IndexWidth),
                    Word(sort.Width, depth - 3)
                ),
                _ => new Tree(
                    Op.Store,
                    sort,
                    0,
                    Array(sort, depth - 1),
                    Word(sort.IndexWidth, depth - 2),
                    Operand(sort.Width, depth - 3)
                ),
            });
}
