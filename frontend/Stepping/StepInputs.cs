using System.Text.RegularExpressions;
using Kinduct.Frontend.Bitcode;
using Kinduct.Frontend.Calls;
using Kinduct.Ir;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Frontend.Stepping;

/// <summary>
/// Gives the inputs any values, one scalar at a time. So each has its own type and name in a trace, a _Bool is 0 or 1, and a
/// member that nothing reads is sliced away.
/// </summary>
internal sealed partial class StepInputs(Linker linker, SourceNames names, SourcePosition position)
{
    /// <summary>A longer array of numbers is overwritten as a whole, and a trace does not list its elements.</summary>
    private const int MostElements = 1024;

    private readonly List<Instruction> code = [];
    private readonly HashSet<string> chosen = [];

    /// <summary>The variable that an input is, or is a part of.</summary>
    public static string RootOf(string input, string option = "--inputs") =>
        Designator().Match(input) is { Success: true } match
            ? match.Groups["root"].Value
            : throw new InputException(
                $"{option} {input}: expected a variable or a part of one, such as U, U.speed or U.wheel[2]"
            );

    public List<Instruction> Choose(IEnumerable<string> inputs) =>
        Choose(inputs.Select(input => Find(input, "--inputs")), SupplyKind.StepInput);

    public List<Instruction> Choose(IEnumerable<Part> wholes, SupplyKind kind)
    {
        foreach (var part in wholes.SelectMany(whole => whole.Leaves(IsChosenWhole)))
        {
            if (part.IsScalar)
            {
                ChooseScalar(part, kind);
                continue;
            }

            var (address, size) = (part.Address(linker.Target, code), linker.Target.Size(part.Type.Size));
            code.Add(Synthesis.Call(linker.Library("__kinduct_havoc", IrType.Void), address, size));
        }

        return code;
    }

    /// <summary>The members of an anonymous struct or union count as those of its parent.</summary>
    private static IEnumerable<(string Name, Part Part)> MembersOf(Part whole) =>
        whole.Type.Members.SelectMany(member =>
            member.Name.Length == 0 ? MembersOf(whole.Member(member)) : [(member.Name, whole.Member(member))]
        );

    [GeneratedRegex(@"^(?<root>[\w$]+)(?<step>\.[\w$]+|\[[0-9]{1,9}\])*$")]
    private static partial Regex Designator();

    /// <summary>Two programs that are compared share their inputs by name, so there each scalar is chosen alone.</summary>
    private bool IsChosenWhole(CType type) =>
        linker.Options.Side is null
        && type.Target?.Value is { Size: > 0 } element
        && type.Size / element.Size > MostElements
        && Part.IsPlain(element);

    /// <summary>The part that the value of an option names.</summary>
    public Part Find(string input, string option)
    {
        var root = RootOf(input, option);
        var variable = names.RequireVariable(root, option);
        var type = variable.Variable?.Type ?? UserExpressions.TypeOfExternal(linker, root);
        if (variable.IsReadOnly || type is not { Bits: > 0 })
        {
            throw new InputException(
                $"{option} {input}: {(variable.IsReadOnly ? $"{root} is const" : $"the type or size of {root} is not known")}"
            );
        }

        var part = new Part(variable, root, root, type, 0, type.Bits);
        foreach (var step in Designator().Match(input).Groups["step"].Captures.Select(capture => capture.Value))
        {
            if (step[0] == '.')
            {
                var members = MembersOf(part).ToList();
                part = members.Find(member => member.Name == step[1..]).Part
                    ?? throw new InputException(
                        $"{option} {input}: {part.Name} has no member '{step[1..]}'"
                            + (members.Count == 0 ? "" : $"; it has {string.Join(", ", members.Select(member => member.Name))}")
                    );
                continue;
            }

            var index = int.Parse(step[1..^1]);
            part =
                part.Type.Kind == CTypeKind.Array && index * part.Type.Target!.Value.Bits < part.Bits
                    ? part.Element(index)
                    : throw new InputException($"{option} {input}: {part.Name} has no element {index}");
        }

        return part;
    }

    private void ChooseScalar(Part part, SupplyKind kind)
    {
        if (part.Bits == 0 || !chosen.Add(part.Name))
        {
            return;
        }

        var (bits, isBitField) = ((int)part.Bits, part.IsBitField);
        var type = part.Type.IsBoolean ? IrType.Boolean : part.StoredType(linker.Target);
        var supply = Boundary.Supply(kind, part.Name, type, part.Type)! with
        {
            Place = part.Start is Global global
                ? new InputPlace(global.Name, global.IsExported, part.BitOffset, isBitField)
                : null,
        };
        var value = Synthesis.AnyValue(linker.Target, part.Name, type, new Prototype(position, part.Type, []), supply);
        code.Add(value);
        var address = part.Address(linker.Target, code);
        var stored =
            isBitField ? AmongNeighbours(part, address, value)
            : part.Type.IsBoolean ? Emit(Opcode.ZExt, IrType.Integer(bits), value)
            : value;
        Emit(Opcode.Store, IrType.Void, stored, address);
    }

    /// <summary>The bytes that a bit-field touches, with its new value in them.</summary>
    private Instruction AmongNeighbours(Part field, Value address, Value value)
    {
        var ((unit, low), bits) = (field.Unit(linker.Target), (int)field.Bits);
        var others = new Number(unit, BitVectors.Ones(unit.Bits) ^ (BitVectors.Ones(bits) << low));
        return Emit(
            Opcode.Or,
            unit,
            Emit(Opcode.And, unit, Emit(Opcode.Load, unit, address), others),
            Emit(Opcode.Shl, unit, Emit(Opcode.ZExt, unit, value), new Number(unit, low))
        );
    }

    private Instruction Emit(Opcode opcode, IrType type, params Value[] operands)
    {
        code.Add(new Instruction(opcode, type, operands));
        return code[^1];
    }
}
