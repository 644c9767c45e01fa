using Kinduct.Encoder.Circuits;
using Kinduct.Ir;

namespace Kinduct.Encoder.Formats;

/// <summary>
/// Reads AIGER 1.9, ASCII or binary as its header says. The circuit is bad when any bad-state property holds, or, in a file
/// without those, any output. ASCII gates may come in any order, so all are read first and built on demand.
/// </summary>
public sealed class AigerReader
{
    private readonly Scanner scanner;
    private readonly AigerHeader header;
    private readonly Circuit circuit = new();
    private readonly Dictionary<int, Literal> built = new() { [0] = Literal.False };
    private readonly Dictionary<int, (Use Left, Use Right)> gates = [];

    private AigerReader(Scanner scanner)
    {
        this.scanner = scanner;
        header = AigerHeader.Read(scanner);
    }

    /// <exception cref="InputException">The file is missing, malformed or about liveness.</exception>
    public static Circuit Read(string path) => Parse(InputFile.ReadBytes(path), path);

    /// <inheritdoc cref="Read"/>
    public static Circuit Parse(byte[] content, string fileName) => new AigerReader(new Scanner(content, fileName)).Parse();

    private Circuit Parse()
    {
        for (var index = 0; index < header.Inputs; index++)
        {
            built[ReadDefinition("an input", index + 1)] = circuit.AddInput();
            if (!header.IsBinary)
            {
                scanner.EndLine();
            }
        }
        var next = Enumerable.Range(header.Inputs + 1, header.Latches).Select(ReadLatch).ToList();
        var outputs = ReadLines(header.Outputs, "an output");
        var bads = ReadLines(header.Bads, "a bad state");
        var constraints = ReadLines(header.Constraints, "a constraint");
        for (var index = 0; index < header.Gates; index++)
        {
            ReadGate(header.Inputs + header.Latches + index + 1);
        }
        ReadSymbols();

        foreach (var variable in gates.Keys)
        {
            Build(new Use(2 * variable, gates[variable].Left.Line));
        }
        for (var index = 0; index < next.Count; index++)
        {
            circuit.SetNext(index, Build(next[index]));
        }
        var outputLiterals = Array.ConvertAll(outputs, Build);
        circuit.Bad = circuit.Aig.Or(bads.Length > 0 ? Array.ConvertAll(bads, Build) : outputLiterals);
        circuit.Constraint = circuit.Aig.And(Array.ConvertAll(constraints, Build));
        return circuit;
    }

    private Use ReadUse(string what)
    {
        var code = scanner.ReadNatural($"the literal of {what}");
        return code / 2 <= header.MaxVariable
            ? new Use(code, scanner.Line)
            : throw scanner.Error($"literal {code} is beyond the {header.MaxVariable} variables that the header declares");
    }

    /// <summary>The variable that an entry defines. A binary file leaves it out and numbers them in order.</summary>
    private int ReadDefinition(string what, int position)
    {
        var code = header.IsBinary ? 2 * position : ReadUse(what).Code;
        if (code < 2 || code % 2 != 0)
        {
            throw scanner.Error($"the literal of {what} must be even and not 0, but is {code}");
        }
        return built.ContainsKey(code / 2) || gates.ContainsKey(code / 2)
            ? throw scanner.Error($"literal {code} is defined twice")
            : code / 2;
    }

    private Use ReadLatch(int position)
    {
        var variable = ReadDefinition("a latch", position);
        var next = ReadUse("a latch's next state");
        var reset = scanner.AtEndOfLine ? 0 : scanner.ReadNatural("a reset value");
        if (reset > 1 && reset != 2 * variable)
        {
            throw scanner.Error($"a reset value must be 0, 1 or the latch's own literal {2 * variable}, but is {reset}");
        }
        built[variable] = circuit.AddLatch(reset > 1 ? null : reset == 1);
        scanner.EndLine();
        return next;
    }

    private Use[] ReadLines(int count, string what)
    {
        var uses = new Use[count];
        foreach (ref var use in uses.AsSpan())
        {
            use = ReadUse(what);
            scanner.EndLine();
        }
        return uses;
    }

    private void ReadGate(int position)
    {
        var variable = ReadDefinition("a gate", position);
        if (header.IsBinary)
        {
            var left = ReadBinaryOperand(variable, 2 * variable);
            gates[variable] = (left, ReadBinaryOperand(variable, left.Code));
            return;
        }
        gates[variable] = (ReadUse("a gate's operand"), ReadUse("a gate's operand"));
        scanner.EndLine();
    }

    /// <summary>An operand is stored as its distance below the literal before it, seven bits to a byte.</summary>
    private Use ReadBinaryOperand(int gate, int previous)
    {
        var distance = 0L;
        for (var shift = 0; shift < 32; shift += 7)
        {
            var next = scanner.ReadByte();
            if (next == Scanner.End)
            {
                throw scanner.Error($"the file ends inside binary gate {2 * gate}");
            }
            distance |= (long)(next & 0x7F) << shift;
            if (next < 0x80 && distance <= previous)
            {
                return new Use(previous - (int)distance, scanner.Line);
            }
            if (next < 0x80)
            {
                break;
            }
        }
        throw scanner.Error($"binary gate {2 * gate} has an operand out of range");
    }

    private void ReadSymbols()
    {
        for (scanner.SkipEmptyLines(); scanner.Peek() != Scanner.End; scanner.SkipEmptyLines())
        {
            if (scanner.Peek() is not ('i' or 'l' or 'o' or 'b' or 'c'))
            {
                throw scanner.Unexpected("a symbol or a comment after the entries that the header declares");
            }
            var kind = scanner.ReadByte();

            // A 'c' names a constraint or starts the comment, where tools put free text and even binary data.
            if (kind == 'c' && (header.Constraints == 0 || scanner.Peek() is < '0' or > '9'))
            {
                return;
            }
            var index = scanner.ReadNatural("the position of a symbol");
            if (
                index
                >= kind switch
                {
                    'i' => header.Inputs,
                    'l' => header.Latches,
                    _ => int.MaxValue,
                }
            )
            {
                throw scanner.Error($"symbol {(char)kind}{index} names something that the file does not have");
            }
            if (scanner.ReadLine() is { Length: > 0 } name && kind is 'i' or 'l')
            {
                circuit.Names[kind == 'i' ? circuit.Inputs[index] : circuit.Latches[index].Current] = name;
            }
        }
    }

    private Literal? Find(Use use) => built.TryGetValue(use.Code / 2, out var literal) ? literal ^ (use.Code % 2 != 0) : null;

    private Literal Build(Use root)
    {
        // The stack is a path through the gates, so one that is longer than their number has gone round a cycle.
        var path = new Stack<Use>([root]);
        while (path.TryPeek(out var use))
        {
            if (Find(use) is not null)
            {
                path.Pop();
            }
            else if (!gates.TryGetValue(use.Code / 2, out var gate))
            {
                throw scanner.Error($"literal {use.Code} is not defined", use.Line);
            }
            else if (path.Count > gates.Count)
            {
                throw scanner.Error($"gate {use.Code & ~1} depends on itself", gate.Left.Line);
            }
            else if (Find(gate.Left) is { } left && Find(gate.Right) is { } right)
            {
                built[use.Code / 2] = circuit.Aig.And(left, right);
            }
            else
            {
                path.Push(Find(gate.Left) is null ? gate.Left : gate.Right);
            }
        }
        return Find(root)!.Value;
    }

    /// <summary>A literal in the file's numbering, and the line that mentions it.</summary>
    private readonly record struct Use(int Code, int Line);
}
