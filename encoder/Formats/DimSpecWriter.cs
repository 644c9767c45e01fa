using Kinduct.Encoder.Circuits;

namespace Kinduct.Encoder.Formats;

/// <summary>
/// Writes a circuit as DimSpec. A state holds the value of every input, latch and gate in one step. The universal clauses
/// define the gates and demand the constraint, so the transition clauses have only to copy values into the latches.
/// </summary>
public static class DimSpecWriter
{
    public static void Write(Circuit circuit, Stream output)
    {
        var numbering = new Numbering(circuit);

        // The last variable stands for the constant false.
        var count = numbering.Count + 1;
        int Now(Literal literal) => (literal.IsConstant ? count : numbering.Variable(literal)) * (literal.IsNegated ? -1 : 1);

        List<int[]> initial = [],
            universal =

            [
                [Now(Literal.True)],
                [Now(circuit.Constraint)],
            ],
            transition = [];
        foreach (var node in numbering.Gates)
        {
            var (gate, left, right) = (Now(Literal.OfNode(node)), Now(circuit.Aig.Left(node)), Now(circuit.Aig.Right(node)));
            universal.AddRange([-gate, left], [-gate, right], [gate, -left, -right]);
        }
        foreach (var latch in circuit.Latches)
        {
            if (latch.Initial is { } value)
            {
                initial.Add([Now(latch.Current ^ !value)]);
            }
            var later = Now(latch.Current) + count;
            transition.AddRange([-later, Now(latch.Next)], [later, -Now(latch.Next)]);
        }

        using var writer = new StreamWriter(output, leaveOpen: true) { NewLine = "\n" };
        foreach (var (literal, name) in circuit.Names)
        {
            writer.WriteLine($"c variable {Now(literal)} is {name.ReplaceLineEndings(" ")}");
        }
        WriteSection(writer, 'i', count, initial);
        WriteSection(writer, 'u', count, universal);
        WriteSection(
            writer,
            'g',
            count,
            [
                [Now(circuit.Bad)],
            ]
        );
        WriteSection(writer, 't', 2 * count, transition);
    }

    private static void WriteSection(TextWriter writer, char kind, int variables, List<int[]> clauses)
    {
        writer.WriteLine($"{kind} cnf {variables} {clauses.Count}");
        clauses.ForEach(clause => writer.WriteLine($"{string.Join(' ', clause)} 0"));
    }
}
