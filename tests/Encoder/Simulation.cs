using System.Numerics;
using Kinduct.Encoder.Blasting;
using Kinduct.Encoder.Circuits;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;

namespace Kinduct.Tests.Encoder;

/// <summary>Runs the circuit of a term on many values, 64 at a time.</summary>
internal static class Simulation
{
    /// <summary>Each row has a value for each variable.</summary>
    public static List<BigInteger> Run(Term term, IReadOnlyList<Variable> variables, IEnumerable<BigInteger[]> rows)
    {
        var aig = new Aig();
        var blaster = new BitBlaster(aig, new FreePacer());
        var inputs = variables.Select(blaster.Translate).ToArray();
        var output = blaster.Translate(term);
        var results = new List<BigInteger>();
        foreach (var chunk in rows.Chunk(64))
        {
            var values = new ulong[aig.NodeCount];
            for (var lane = 0; lane < chunk.Length; lane++)
            {
                foreach (var (word, value) in inputs.Zip(chunk[lane]))
                {
                    var bits = WordCircuits.Constant(value, word.Length);
                    for (var i = 0; i < word.Length; i++)
                    {
                        values[word[i].Node] |= (ulong)bits[i].Code << lane;
                    }
                }
            }

            Propagate(aig, values);
            results.AddRange(
                chunk.Select((_, lane) => WordCircuits.ValueOf(output, bit => ((Lanes(values, bit) >> lane) & 1) != 0))
            );
        }

        return results;
    }

    public static void Propagate(Aig aig, ulong[] values)
    {
        for (var node = 1; node < values.Length; node++)
        {
            if (aig.IsAnd(node))
            {
                values[node] = Lanes(values, aig.Left(node)) & Lanes(values, aig.Right(node));
            }
        }
    }

    public static ulong Lanes(ulong[] values, Literal literal) =>
        literal.IsNegated ? ~values[literal.Node] : values[literal.Node];
}
