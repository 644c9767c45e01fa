using System.Numerics;

namespace Kinduct.Ir.Terms;

/// <summary>An immutable, hash-consed expression: equal structure means the same object, in every thread.</summary>
public class Term
{
    private readonly Term[] arguments;

    internal Term(TermFactory factory, Op op, Sort sort, int parameter, Term[] arguments, uint hash)
    {
        Factory = factory;
        Op = op;
        Sort = sort;
        Parameter = parameter;
        this.arguments = arguments;
        Hash = hash;
        Id = factory.NextId();
    }

    public TermFactory Factory { get; }

    public Op Op { get; }

    public Sort Sort { get; }

    public int Parameter { get; }

    /// <summary>Unique, and greater than that of every argument.</summary>
    public int Id { get; }

    public int Width => Sort.Width;

    public ReadOnlySpan<Term> Arguments => arguments;

    public bool IsTrue => this == Factory.True;

    public bool IsFalse => this == Factory.False;

    /// <summary>Depends on structure alone, not on which thread built the term first.</summary>
    internal uint Hash { get; }

    /// <summary>All the values that this term can take, in ascending order, where they are few.</summary>
    public IReadOnlyList<Constant>? Choices { get; internal init; }

    /// <summary>For an ite whose leaves are all constants, their number; otherwise 0.</summary>
    internal byte ConstantLeaves { get; init; }

    public Term this[int index] => arguments[index];

    public static Term operator !(Term a) => Build.Make(Op.Not, a.Sort, a);

    public static Term operator ~(Term a) => !a;

    public static Term operator &(Term a, Term b) => a.Apply(Op.And, b);

    public static Term operator |(Term a, Term b) => a.Apply(Op.Or, b);

    public static Term operator ^(Term a, Term b) => a.Apply(Op.Xor, b);

    public static Term operator +(Term a, Term b) => a.Apply(Op.Add, b);

    public static Term operator +(Term a, BigInteger b) => a + a.Like(b);

    public static Term operator -(Term a) => a * -1;

    public static Term operator -(Term a, Term b) => a + -b;

    public static Term operator -(Term a, BigInteger b) => a + -b;

    public static Term operator *(Term a, Term b) => a.Apply(Op.Multiply, b);

    public static Term operator *(Term a, BigInteger b) => a * a.Like(b);

    public sealed override int GetHashCode() => Id;

    public sealed override bool Equals(object? obj) => ReferenceEquals(this, obj);

    public override string ToString() => TermPrinter.Abbreviate(this);
}

public sealed class Constant : Term
{
    internal Constant(TermFactory factory, int width, BigInteger value, uint hash)
        : base(factory, Op.Constant, new Sort(width), 0, [], hash) => Value = value;

    /// <summary>The value as an unsigned number.</summary>
    public BigInteger Value { get; }

    public BigInteger Signed => BitVectors.ToSigned(Value, Width);

    public bool IsZero => Value.IsZero;

    public bool IsOnes => Value == BitVectors.Ones(Width);
}

/// <summary>A free symbol. Two variables are different even where their names are the same.</summary>
public sealed class Variable : Term
{
    internal Variable(TermFactory factory, string name, Sort sort, int ordinal, uint hash)
        : base(factory, Op.Variable, sort, 0, [], hash)
    {
        Name = name;
        Ordinal = ordinal;
    }

    public string Name { get; }

    /// <summary>Counts the factory's variables from 0.</summary>
    public int Ordinal { get; }
}
