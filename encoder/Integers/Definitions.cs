using System.Numerics;
using Kinduct.Solvers.Smt;

namespace Kinduct.Encoder.Integers;

/// <summary>Makes the integer constants of a translation, and collects what they satisfy.</summary>
internal sealed class Definitions(Z3Context z3)
{
    private readonly List<Expression> facts = [];

    public Number Between(BigInteger least, BigInteger greatest)
    {
        var number = new Number(z3, z3.NewInteger(), least, greatest);
        Add(z3.Apply(SmtOperator.AtMost, z3.Integer(least), number.Value));
        Add(z3.Apply(SmtOperator.AtMost, number.Value, z3.Integer(greatest)));
        return number;
    }

    /// <summary>A constant with the number's value, which can be read from a model.</summary>
    public Number Name(Number number)
    {
        var name = new Number(z3, z3.NewInteger(), number.Least, number.Greatest);
        Add(name.IsEqual(number));
        return name;
    }

    public void Add(Expression fact) => facts.Add(fact);

    /// <summary>Hands over the facts since the last call, and says whether there were any.</summary>
    public bool AssertIn(Z3Solver solver)
    {
        var any = facts.Count > 0;
        facts.ForEach(solver.Assert);
        facts.Clear();
        return any;
    }
}
