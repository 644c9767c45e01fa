using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Encoder.Circuits;

/// <summary>A circuit as a program with one loop, so that every engine and report serves it as it does C.</summary>
public static class CircuitProgram
{
    public static Program Of(Circuit circuit, string file, TermFactory terms)
    {
        var position = new SourcePosition(file, 0, 0, "");
        var nodes = new Term[circuit.Aig.NodeCount];
        var inputs = circuit.Inputs.Select((literal, i) => new Input(Declare(literal, $"i{i}"), InputKind.Integer)).ToList();
        var latches = circuit.Latches.Select((latch, i) => Declare(latch.Current, $"l{i}")).ToList();
        nodes[0] = terms.False;
        for (var node = 1; node < nodes.Length; node++)
        {
            nodes[node] ??= circuit.Aig.IsAnd(node)
                ? TermOf(circuit.Aig.Left(node)) & TermOf(circuit.Aig.Right(node))
                : terms.False;
        }

        var starts = circuit
            .Latches.Select(
                (latch, i) => latch.Initial is { } value ? terms.Boolean(value) : (Term)terms.Variable(latches[i].Name, 1)
            )
            .ToList();
        var free = starts.OfType<Variable>().Select(variable => new Input(variable, InputKind.Integer)).ToList();
        var start = new Block(
            free,
            Show("latches", free),
            [.. latches.Zip(starts, (latch, value) => new Assignment(latch, value))],
            [new Edge(terms.True, 1)]
        );
        var step = new Block(
            inputs,
            [
                .. Show("inputs", inputs),
                new Assume(TermOf(circuit.Constraint)),
                new Check(new CheckSite(CheckKind.Goal, "a bad state is reached", position), !TermOf(circuit.Bad)),
            ],
            [.. latches.Zip(circuit.Latches, (variable, latch) => new Assignment(variable, TermOf(latch.Next)))],
            [new Edge(terms.True, 1)]
        )
        {
            Position = position,
        };
        return new Program(terms, [start, step])
        {
            Names = latches.ToDictionary(latch => latch, latch => new SourceVariable(latch.Name, ValueKind.Unsigned, null)),
        };

        Variable Declare(Literal literal, string name) =>
            (Variable)(nodes[literal.Node] = terms.Variable(circuit.Names.GetValueOrDefault(literal, name), 1));
        Term TermOf(Literal literal) => literal.IsNegated ? !nodes[literal.Node] : nodes[literal.Node];
        Statement[] Show(string what, List<Input> shown) =>
            shown.Count == 0
                ? []
                :
                [
                    new Note(
                        NoteKind.Input,
                        position,
                        new Remark([.. shown.Select(input => input.Variable)], values => $"{what} {string.Concat(values)}")
                    ),
                ];
    }
}
