using DecisionDiagrams;

namespace Kinduct.Engines.Bdds;

/// <summary>
/// A Boolean function, or the set that it describes. Diagrams are canonical, so equal functions are equal values.
/// </summary>
internal readonly record struct Bdd(Diagrams Owner, DD Node)
{
    public bool IsFalse => Node.IsFalse();

    public bool IsTrue => Node.IsTrue();

    public static Bdd operator !(Bdd set) => set.Owner.Not(set);

    public static Bdd operator &(Bdd left, Bdd right) => left.Owner.And(left, right);

    public static Bdd operator |(Bdd left, Bdd right) => left.Owner.Or(left, right);

    public static Bdd operator -(Bdd left, Bdd right) => left & !right;

    /// <summary>Negates the function if <paramref name="negate"/> is set.</summary>
    public static Bdd operator ^(Bdd set, bool negate) => negate ? !set : set;
}

/// <summary>The diagrams need more than they may have. The message is the reason for the verdict line.</summary>
internal sealed class BddLimitException(string message) : Exception(message);
