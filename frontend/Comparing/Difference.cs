using System.Numerics;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Frontend.Comparing;

/// <summary>A value that must agree, and what to say about its two values where it does not.</summary>
internal sealed record Difference(ComparedValue Value, Func<string, string, string> Describe, Func<BigInteger, string> Format)
{
    public Check Check =>
        new(Value.Site, Value.Agree(Value.Left, Value.Right))
        {
            Detail = new Remark([Value.Left, Value.Right], values => Describe(Format(values[0]), Format(values[1]))),
        };

    public static Difference Of(string name, SourcePosition position, Variable left, Variable right, ScalarKind kind) =>
        new(
            new(
                new CheckSite(CheckKind.Equivalence, $"the two sides differ in {name}", position),
                left,
                right,
                kind == ScalarKind.Float
            ),
            (first, second) => $"{name} is {first} on the left and {second} on the right",
            bits =>
                kind switch
                {
                    ScalarKind.Float => CLiterals.Float(bits, left.Width),
                    ScalarKind.Signed => $"{BitVectors.ToSigned(bits, left.Width)}",
                    _ => $"{bits}",
                }
        );
}
