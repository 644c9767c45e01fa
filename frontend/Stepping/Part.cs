using Kinduct.Frontend.Bitcode;

namespace Kinduct.Frontend.Stepping;

/// <summary>An object at the address <paramref name="Start"/>, or a member or element of it, under its name in C.</summary>
internal sealed record Part(Value Start, string Root, string Name, CType Type, long BitOffset, long Bits)
{
    public bool IsScalar => Type.Kind is not (CTypeKind.Array or CTypeKind.Record);

    public bool IsBitField => Bits != Type.Bits || BitOffset % 8 != 0;

    public static Part Whole(Value start, string name, CType type) => new(start, name, name, type, 0, type.Bits);

    /// <summary>Whether it is a number of which every bit pattern is a value.</summary>
    public static bool IsPlain(CType type) =>
        type is { IsBoolean: false, Kind: CTypeKind.Signed or CTypeKind.Unsigned or CTypeKind.Float };

    public Part Member(Member member) =>
        new(
            Start,
            Root,
            member.Name.Length == 0 ? Name
                : Name.StartsWith('*') ? $"{Name[1..]}->{member.Name}"
                : $"{Name}.{member.Name}",
            member.Type,
            BitOffset + member.BitOffset,
            member.Bits
        );

    public Part Element(long index)
    {
        var (element, array) = (Type.Target!.Value, Name.StartsWith('*') ? $"({Name})" : Name);
        return new(Start, Root, $"{array}[{index}]", element, BitOffset + (index * element.Bits), element.Bits);
    }

    /// <summary>The scalars in order, without the padding between them; but an array or struct may be kept whole.</summary>
    public IEnumerable<Part> Leaves(Func<CType, bool>? keepsWhole = null)
    {
        var pending = new Stack<Part>([this]);
        while (pending.TryPop(out var part))
        {
            if (part.IsScalar || keepsWhole?.Invoke(part.Type) == true)
            {
                yield return part;
            }
            else
            {
                part.Children().Reverse().ToList().ForEach(pending.Push);
            }
        }
    }

    /// <summary>For a scalar.</summary>
    public IrType StoredType(Target target)
    {
        var bits = (int)Bits;
        var isX87 = bits > 64 && target.Triple.Split('-')[0].Contains("86", StringComparison.Ordinal);
        return Type.Kind switch
        {
            CTypeKind.Pointer => target.Pointer,
            CTypeKind.Float => new IrType(TypeKind.Float, isX87 ? 80 : bits, bits / 8, 1),
            _ => IrType.Integer(bits),
        };
    }

    /// <summary>For a bit-field, the bytes that it touches as one integer, and its lowest bit in that.</summary>
    public (IrType Type, int Low) Unit(Target target)
    {
        var (skipped, bits) = ((int)(BitOffset % 8), (int)Bits);
        var unit = IrType.Integer((skipped + bits + 7) / 8 * 8);
        return (unit, target.IsBigEndian ? unit.Bits - skipped - bits : skipped);
    }

    /// <summary>Adds the code that finds its first byte.</summary>
    public Instruction Address(Target target, List<Instruction> code)
    {
        code.Add(
            new(Opcode.GetElementPtr, target.Pointer, [Start, target.Size(BitOffset / 8)]) { ElementType = IrType.Integer(8) }
        );
        return code[^1];
    }

    private IEnumerable<Part> Children()
    {
        if (Type.Kind == CTypeKind.Array)
        {
            var size = Type.Target!.Value.Size;
            return Enumerable.Range(0, size == 0 ? 0 : (int)(Type.Size / size)).Select(index => Element(index));
        }

        if (!Type.IsUnion)
        {
            return Type.Members.Select(Member);
        }

        // A union may hold any bytes, so it stands as a member that covers them all.
        if (Type.Members.FirstOrDefault(member => member.Bits == Bits && IsPlain(member.Type)) is { } widest)
        {
            return [Member(widest)];
        }

        var bytes = new CType(CTypeKind.Array, Bits) { Target = new(new CType(CTypeKind.Unsigned, 8)) };
        return [this with { Name = $"((unsigned char *)&{Root} + {BitOffset / 8})", Type = bytes }];
    }
}
