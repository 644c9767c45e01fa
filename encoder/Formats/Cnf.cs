using Kinduct.Encoder.Blasting;
using Kinduct.Encoder.Circuits;
using Kinduct.Encoder.Lowering;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;

namespace Kinduct.Encoder.Formats;

/// <summary>
/// A condition as clauses of DIMACS literals, by the plainest route: every operator is a circuit, every gate has Tseitin's three
/// clauses, and every two reads of an array agree where their indices do (Ackermann).
/// </summary>
public sealed record Cnf(int VariableCount, IReadOnlyList<int[]> Clauses)
{
    /// <exception cref="InexpressibleException">A leak check reads an array.</exception>
    public static Cnf Of(Term condition, IPacer pacer)
    {
        var (aig, lowering, reads) = (new Aig(), new EagerLowering(), new List<Term>());
        var blaster = new BitBlaster(aig, pacer) { Define = Define };
        List<Literal> roots = [blaster.Translate(condition)[0]];
        for (var i = 0; i < reads.Count; i++)
        {
            for (var j = 0; j < i; j++)
            {
                if (reads[i][0] == reads[j][0] && reads[i][1].Equal(reads[j][1]) is { IsFalse: false } sameIndex)
                {
                    roots.Add(blaster.Translate(sameIndex.Implies(reads[i].Equal(reads[j])))[0]);
                }
            }
        }

        var cone = new Cone(aig);
        roots.ForEach(cone.Add);
        List<int[]> clauses =
        [
            [Code(Literal.True)],
            .. roots.Select(root => new[] { Code(root) }),
        ];
        foreach (var node in cone.Nodes)
        {
            if (aig.IsAnd(node))
            {
                var (gate, left, right) = (Code(Literal.OfNode(node)), Code(aig.Left(node)), Code(aig.Right(node)));
                clauses.AddRange([-gate, left], [-gate, right], [gate, -left, -right]);
            }
        }

        return new Cnf(aig.NodeCount, clauses);

        Term? Define(Term term)
        {
            var definition = lowering.Define(term);
            if (definition is not null || term.Op != Op.Select)
            {
                return definition;
            }

            reads.Add(term);
            return term.Factory.Variable("cell", term.Width);
        }
    }

    public void Write(TextWriter output)
    {
        output.WriteLine($"p cnf {VariableCount} {Clauses.Count}");
        foreach (var clause in Clauses)
        {
            output.WriteLine($"{string.Join(' ', clause)} 0");
        }
    }

    private static int Code(Literal literal) => literal.IsNegated ? -(literal.Node + 1) : literal.Node + 1;
}
