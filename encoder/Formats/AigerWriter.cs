using System.Text;
using Kinduct.Encoder.Circuits;

namespace Kinduct.Encoder.Formats;

/// <summary>
/// Writes the oldest form of AIGER, which every model checker reads alike: all latches start at 0, there are no
/// constraints, and the one output is the bad state.
/// </summary>
public static class AigerWriter
{
    public static void Write(Circuit circuit, Stream output, bool binary)
    {
        var plain = PlainCircuit.From(circuit);
        var numbering = new Numbering(plain);
        int Code(Literal literal) => (2 * numbering.Variable(literal)) + (literal.IsNegated ? 1 : 0);
        var stream = new BufferedStream(output);

        var counts = $"{numbering.Count} {plain.Inputs.Count} {plain.Latches.Count} 1 {numbering.Gates.Count}";
        WriteLine(stream, binary ? $"aig {counts}" : $"aag {counts}");
        if (!binary)
        {
            plain.Inputs.ForEach(input => WriteLine(stream, $"{Code(input)}"));
        }
        foreach (var latch in plain.Latches)
        {
            WriteLine(stream, binary ? $"{Code(latch.Next)}" : $"{Code(latch.Current)} {Code(latch.Next)}");
        }
        WriteLine(stream, $"{Code(plain.Bad)}");
        foreach (var gate in numbering.Gates)
        {
            var (code, left, right) = (Code(Literal.OfNode(gate)), Code(plain.Aig.Left(gate)), Code(plain.Aig.Right(gate)));
            var (larger, smaller) = (Math.Max(left, right), Math.Min(left, right));
            if (binary)
            {
                WriteDistance(stream, code - larger);
                WriteDistance(stream, larger - smaller);
            }
            else
            {
                WriteLine(stream, $"{code} {larger} {smaller}");
            }
        }
        if (plain.Names.Count > 0)
        {
            WriteSymbols(stream, plain);
        }
        stream.Flush();
    }

    /// <summary>ABC rejects a file in which two names are equal, its own inventions for unnamed things included.</summary>
    private static void WriteSymbols(Stream stream, Circuit circuit)
    {
        var taken = new HashSet<string>();
        var symbols = circuit
            .Inputs.Select((input, index) => ($"i{index}", circuit.Names.GetValueOrDefault(input)))
            .Concat(circuit.Latches.Select((latch, index) => ($"l{index}", circuit.Names.GetValueOrDefault(latch.Current))))
            .Append(("o0", "bad"));
        foreach (var (position, wanted) in symbols)
        {
            var name = string.IsNullOrWhiteSpace(wanted) ? position : wanted.ReplaceLineEndings(" ");

            // ABC calls a latch's next state NAME_in.
            while (name.EndsWith("_in", StringComparison.Ordinal) || !taken.Add(name))
            {
                name += $"#{position}";
            }
            WriteLine(stream, $"{position} {name}");
        }
    }

    private static void WriteLine(Stream stream, string line)
    {
        stream.Write(Encoding.UTF8.GetBytes(line));
        stream.WriteByte((byte)'\n');
    }

    private static void WriteDistance(Stream stream, int distance)
    {
        for (; distance >= 0x80; distance >>= 7)
        {
            stream.WriteByte((byte)(distance | 0x80));
        }
        stream.WriteByte((byte)distance);
    }
}
