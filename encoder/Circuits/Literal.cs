namespace Kinduct.Encoder.Circuits;

/// <summary>A node of an <see cref="Aig"/> or its negation, coded as in AIGER. The default is false.</summary>
public readonly record struct Literal(int Code)
{
    public static Literal False => new(0);

    public static Literal True => new(1);

    public int Node => Code >> 1;

    public bool IsNegated => (Code & 1) != 0;

    public bool IsConstant => Code < 2;

    public Literal Positive => new(Code & ~1);

    public static Literal Of(bool value) => new(value ? 1 : 0);

    public static Literal OfNode(int node) => new(node << 1);

    public static Literal operator !(Literal literal) => new(literal.Code ^ 1);

    /// <summary>Negates the literal if <paramref name="negate"/> is set.</summary>
    public static Literal operator ^(Literal literal, bool negate) => new(literal.Code ^ (negate ? 1 : 0));

    public override string ToString() => IsConstant ? (IsNegated ? "true" : "false") : (IsNegated ? "!n" : "n") + Node;
}
