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
    public static string RootOf(string input) =>
        Designator().Match(input) is { Success: true } match
            ? match.Groups["root"].Value
            : throw new InputException(
                $"--inputs {input}: expected a variable or a part of one, such as U, U.speed or U.wheel[2]"
            );

    public List<Instruction> Choose(IEnumerable<string> inputs)
    {
        var pending = new Stack<Part>(inputs.Select(Find).Reverse());
        while (pending.TryPop(out var part))
        {
            var type = part.Type;
            if (type.Kind is not (CTypeKind.Array or CTypeKind.Record))
            {
                ChooseScalar(part);
            }
            else if (type.Target?.Value is { Size: > 0 } element && type.Size / element.Size > MostElements && IsPlain(element))
            {
                code.Add(
                    Synthesis.Call(linker.Library("__kinduct_havoc", IrType.Void), Address(part), linker.Target.Size(type.Size))
                );
            }
            else
            {
                PartsOf(part).Reverse().ToList().ForEach(pending.Push);
            }
        }

        return code;
    }

    private static bool IsPlain(CType type) =>
        type is { IsBoolean: false, Kind: CTypeKind.Signed or CTypeKind.Unsigned or CTypeKind.Float };

    private static IEnumerable<Part> PartsOf(Part whole)
    {
        if (whole.Type.Kind == CTypeKind.Array)
        {
            var size = whole.Type.Target!.Value.Size;
            return Enumerable.Range(0, size == 0 ? 0 : (int)(whole.Type.Size / size)).Select(index => whole.Element(index));
        }

        if (!whole.Type.IsUnion)
        {
            return whole.Type.Members.Select(whole.Member);
        }

        // A union may hold any bytes, so it is chosen as a member that covers them all.
        if (whole.Type.Members.FirstOrDefault(member => member.Bits == whole.Bits && IsPlain(member.Type)) is { } widest)
        {
            return [whole.Member(widest)];
        }

        var bytes = new CType(CTypeKind.Array, whole.Bits) { Target = new(new CType(CTypeKind.Unsigned, 8)) };
        var start = $"((unsigned char *)&{whole.Root} + {whole.BitOffset / 8})";
        return [whole with { Name = start, Type = bytes }];
    }

    /// <summary>The members of an anonymous struct or union count as those of its parent.</summary>
    private static IEnumerable<(string Name, Part Part)> MembersOf(Part whole) =>
        whole.Type.Members.SelectMany(member =>
            member.Name.Length == 0 ? MembersOf(whole.Member(member)) : [(member.Name, whole.Member(member))]
        );

    [GeneratedRegex(@"^(?<root>[\w$]+)(?<step>\.[\w$]+|\[[0-9]{1,9}\])*$")]
    private static partial Regex Designator();

    private Part Find(string input)
    {
        var root = RootOf(input);
        var variable = names.RequireVariable(root);
        var type = variable.Variable?.Type ?? UserExpressions.TypeOfExternal(linker, root);
        if (variable.IsReadOnly || type is not { Bits: > 0 })
        {
            throw new InputException(
                $"--inputs {input}: {(variable.IsReadOnly ? $"{root} is const" : $"the type or size of {root} is not known")}"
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
                        $"--inputs {input}: {part.Name} has no member '{step[1..]}'"
                            + (members.Count == 0 ? "" : $"; it has {string.Join(", ", members.Select(member => member.Name))}")
                    );
                continue;
            }

            var index = int.Parse(step[1..^1]);
            part =
                part.Type.Kind == CTypeKind.Array && index * part.Type.Target!.Value.Bits < part.Bits
                    ? part.Element(index)
                    : throw new InputException($"--inputs {input}: {part.Name} has no element {index}");
        }

        return part;
    }

    private void ChooseScalar(Part part)
    {
        if (part.Bits == 0 || !chosen.Add(part.Name))
        {
            return;
        }

        var (bits, isBitField) = ((int)part.Bits, part.Bits != part.Type.Bits || part.BitOffset % 8 != 0);
        var isX87 = bits > 64 && linker.Target.Triple.Split('-')[0].Contains("86", StringComparison.Ordinal);
        var type = part.Type.Kind switch
        {
            CTypeKind.Pointer => linker.Target.Pointer,
            CTypeKind.Float => new IrType(TypeKind.Float, isX87 ? 80 : bits, bits / 8, 1),
            _ => IrType.Integer(part.Type.IsBoolean ? 1 : bits),
        };
        var supply = Boundary.Supply(SupplyKind.StepInput, part.Name, type, part.Type)! with
        {
            Place = new InputPlace(part.Variable.Name, part.Variable.IsExported, part.BitOffset, isBitField),
        };
        var value = Synthesis.AnyValue(linker.Target, part.Name, type, new Prototype(position, part.Type, []), supply);
        code.Add(value);
        var address = Address(part);
        var stored =
            isBitField ? AmongNeighbours(part, address, value)
            : part.Type.IsBoolean ? Emit(Opcode.ZExt, IrType.Integer(bits), value)
            : value;
        Emit(Opcode.Store, IrType.Void, stored, address);
    }

    /// <summary>The bytes that a bit-field touches, with its new value in them.</summary>
    private Instruction AmongNeighbours(Part field, Value address, Value value)
    {
        var (skipped, bits) = ((int)(field.BitOffset % 8), (int)field.Bits);
        var unit = IrType.Integer((skipped + bits + 7) / 8 * 8);
        var low = linker.Target.IsBigEndian ? unit.Bits - skipped - bits : skipped;
        var others = new Number(unit, BitVectors.Ones(unit.Bits) ^ (BitVectors.Ones(bits) << low));
        return Emit(
            Opcode.Or,
            unit,
            Emit(Opcode.And, unit, Emit(Opcode.Load, unit, address), others),
            Emit(Opcode.Shl, unit, Emit(Opcode.ZExt, unit, value), new Number(unit, low))
        );
    }

    private Instruction Address(Part part)
    {
        var address = Emit(Opcode.GetElementPtr, linker.Target.Pointer, part.Variable, linker.Target.Size(part.BitOffset / 8));
        address.ElementType = IrType.Integer(8);
        return address;
    }

    private Instruction Emit(Opcode opcode, IrType type, params Value[] operands)
    {
        code.Add(new Instruction(opcode, type, operands));
        return code[^1];
    }

    private sealed record Part(Global Variable, string Root, string Name, CType Type, long BitOffset, long Bits)
    {
        public Part Member(Member member) =>
            new(
                Variable,
                Root,
                member.Name.Length == 0 ? Name : $"{Name}.{member.Name}",
                member.Type,
                BitOffset + member.BitOffset,
                member.Bits
            );

        public Part Element(long index)
        {
            var element = Type.Target!.Value;
            return new(Variable, Root, $"{Name}[{index}]", element, BitOffset + (index * element.Bits), element.Bits);
        }
    }
}
