using System.Numerics;
using Kinduct.Frontend.Bitcode;
using Kinduct.Frontend.Emission;
using Kinduct.Frontend.Memory;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Frontend.Lowering;

/// <summary>
/// Words what a run does in the source's own names and types. The texts are made later, from the replay's values.
/// </summary>
internal sealed class Narrator(Objects objects, SiteTable table)
{
    private readonly Dictionary<int, Site> sites = table.All.ToDictionary(site => site.Tag);

    /// <summary>The text, then the value.</summary>
    public Remark Value(string text, Scalar value, IrType type, CType? declared) =>
        new([value.Bits, value.Object ?? objects.None], values => text + Format(values[0], values[1], type, declared));

    public Remark Stored(Scalar address, Scalar value, IrType type) =>
        new([value.Bits, value.Object ?? objects.None, address.Object ?? objects.None, address.Bits], values =>
        {
            if (SiteOf(values[2]) is not { } site || site is { Kind: SiteKind.Stack, Type: null, Name: "temporary" })
            {
                return "";
            }

            var (name, part, rest) = Locate(values[2], Signed(values[3]), type.StoreSize);
            return BitFields(site, name, Signed(values[3]), values[0], type)
                ?? (
                    rest == 0 && (part.Size == type.StoreSize || part.Size == type.Size)
                        ? $"{name} = {Format(values[0], values[1], type, part)}"
                        : $"{type.StoreSize} bytes at {Pointer(values[2], Signed(values[3]), type.StoreSize)} = "
                            + Format(values[0], values[1], type, null)
                );
        });

    /// <summary>A value that hardware gives to a read at the address, if the condition holds.</summary>
    public Remark Read(Scalar address, Scalar value, IrType type, Term condition) =>
        new([value.Bits, condition, address.Object ?? objects.None, address.Bits], values =>
        {
            var (name, part, _) = SiteOf(values[2]) is null
                ? ($"the register at {Pointer(values[2], Signed(values[3]), 0)}", new CType(CTypeKind.Unsigned, type.Bits), 0)
                : Locate(values[2], Signed(values[3]), type.StoreSize);
            return values[1].IsZero ? "" : $"{name} reads as {Format(values[0], 0, type, part)}";
        });

    /// <summary>Why an access or a free through the pointer is not valid. Its first value is the object.</summary>
    public Remark Fault(Scalar pointer, Term size, Term isLive, Term? bytes) =>
        new([pointer.Object ?? objects.None, pointer.Bits, size, isLive, bytes ?? size], values =>
        {
            var offset = Signed(values[1]);
            if (SiteOf(values[0]) is not { } site)
            {
                return offset >= 0 && offset < 4096
                    ? "the pointer is NULL"
                    : $"the pointer, {Pointer(values[0], offset, 0)}, belongs to no object";
            }

            var subject = $"{Name(values[0])} ({Bytes(values[2])}{Origin(site)})";
            return values[3].IsZero ? $"{subject} {(site.Kind == SiteKind.Heap ? "has been freed" : "is out of scope")}"
                : bytes is null
                    ? (
                        site.Kind == SiteKind.Heap
                            ? $"the pointer is at offset {offset} of {subject}"
                            : $"{subject} is not on the heap"
                    )
                : site.IsReadOnly && offset >= 0 && offset + values[4] <= values[2] ? $"{subject} is read-only"
                : values[4].IsZero ? $"the pointer is at offset {offset} of {subject}"
                : $"{values[4]} {(values[4].IsOne ? "byte" : "bytes")} at offset {offset} of {subject}";
        });

    public Remark Object(Term number, string text) =>
        new([number], values =>
            SiteOf(values[0]) is { } site
                ? string.Format(
                    text,
                    Name(values[0]),
                    site.Size is { } size ? $"{Bytes(size)}{Origin(site)}" : Origin(site).TrimStart(',', ' ')
                )
                : ""
        );

    private static string Bytes(BigInteger count) => count.IsOne ? "1 byte" : $"{count} bytes";

    private static string Origin(Site site) =>
        site.Position is { } position
            ? $", {(site.Kind is SiteKind.Heap or SiteKind.Foreign ? "allocated" : "declared")} at {position with { Column = 0 }}"
            : "";

    private Site? SiteOf(BigInteger number) => sites.GetValueOrDefault(objects.Split(number).Tag);

    private BigInteger Signed(BigInteger offset) => BitVectors.ToSigned(offset, objects.OffsetWidth);

    private string Name(BigInteger number) =>
        SiteOf(number)! switch
        {
            { IsStrings: true } strings => $"{strings.Name}[{objects.Split(number).Count - 1}]",
            { Kind: SiteKind.Heap or SiteKind.Foreign, HasMany: true } site => $"{site.Name}_{objects.Split(number).Count}",
            var site => site.Name,
        };

    private (string Name, CType Type, BigInteger Excess) Locate(
        BigInteger number,
        BigInteger offset,
        long size,
        bool isScalar = true
    )
    {
        if (SiteOf(number)!.Type is not { } type || BigInteger.Abs(offset) > long.MaxValue / 16)
        {
            return (Name(number), CType.Void, offset);
        }

        var (path, part, rest) = type.Locate((long)offset, size, isScalar);
        return (Name(number) + path, part, rest);
    }

    /// <summary>A store to a bit-field writes all those that share its bytes.</summary>
    private string? BitFields(Site site, string name, BigInteger offset, BigInteger bits, IrType type)
    {
        var (record, start) = offset >= 0 && offset < int.MaxValue ? site.Type?.Enclosing((long)offset) ?? default : default;
        var fields = record
            ?.Members.Where(member => member.Bits != member.Type.Bits && member.Bits > 0 && member.Name.Length > 0)
            .Select(member => (member, Low: member.BitOffset - (((long)offset - start) * 8)))
            .Where(entry => entry.Low >= 0 && entry.Low < type.Bits)
            .ToList();
        return fields is not [_, ..] || !name.Contains('.')
            ? null
            : string.Join(
                ", ",
                fields.Select(entry =>
                {
                    var width = (int)entry.member.Bits;
                    var value = BitVectors.Wrap(
                        bits >> (int)(objects.Target.IsBigEndian ? type.Bits - entry.Low - width : entry.Low),
                        width
                    );
                    value = entry.member.Type.Kind == CTypeKind.Signed ? BitVectors.ToSigned(value, width) : value;
                    return $"{name[..name.LastIndexOf('.')]}.{entry.member.Name} = {value}";
                })
            );
    }

    private string Format(BigInteger bits, BigInteger number, IrType type, CType? declared) =>
        type.Kind switch
        {
            TypeKind.Pointer => Pointer(number, Signed(bits), declared?.Target?.Value.Size ?? 0),
            TypeKind.Float => CLiterals.Float(bits, type.Bits),
            _ => (
                type.Bits == 1 || declared?.Kind == CTypeKind.Unsigned ? bits : BitVectors.ToSigned(bits, type.Bits)
            ).ToString(),
        };

    private string Pointer(BigInteger number, BigInteger offset, long pointee)
    {
        if (SiteOf(number) is not { Kind: not SiteKind.Lost } site)
        {
            return offset.IsZero ? "NULL" : $"0x{(ulong)BitVectors.Wrap(offset, objects.PointerWidth):x}";
        }

        var (name, _, rest) =
            offset.IsZero && pointee == 0
                ? (Name(number), CType.Void, 0)
                : Locate(number, offset, Math.Max(pointee, 1), isScalar: false);
        return site.Kind == SiteKind.Function || (offset.IsZero && site.Name.StartsWith('"')) ? site.Name
            : rest.IsZero ? $"&{name}"
            : $"(char *)&{name} {(rest.Sign < 0 ? '-' : '+')} {BigInteger.Abs(rest)}";
    }
}
