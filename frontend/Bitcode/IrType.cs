namespace Kinduct.Frontend.Bitcode;

internal enum TypeKind
{
    Void,
    Integer,
    Float,
    Pointer,
    Struct,

    /// <summary>An array or a vector.</summary>
    Array,

    /// <summary>Nothing that we can compute with.</summary>
    Other,
}

/// <summary>An LLVM type with its layout. The size is in bytes and includes padding.</summary>
internal sealed record IrType(TypeKind Kind, int Bits, long Size, int Alignment)
{
    public static IrType Void { get; } = new(TypeKind.Void, 0, 0, 1);

    public static IrType Boolean { get; } = Integer(1);

    public IrType? Element { get; init; }

    public long Count { get; init; }

    public (long Offset, IrType Type)[] Fields { get; init; } = [];

    public bool IsScalar => Kind is TypeKind.Integer or TypeKind.Float or TypeKind.Pointer;

    public bool IsPointer => Kind == TypeKind.Pointer;

    /// <summary>The bytes that a load or store of a scalar touches.</summary>
    public int StoreSize => (Bits + 7) / 8;

    public static IrType Integer(int bits) => new(TypeKind.Integer, bits, (bits + 7) / 8, 1);

    public static IrType Bytes(long count) => new(TypeKind.Array, 0, count, 1) { Element = Integer(8), Count = count };

    public (long Offset, IrType Type) Part(long index) =>
        Kind == TypeKind.Struct ? Fields[index] : (index * Element!.Size, Element);

    /// <summary>The scalars in a value of this type, in order, with their offsets.</summary>
    public IEnumerable<(long Offset, IrType Type)> Leaves() =>
        Kind switch
        {
            TypeKind.Void => [],
            TypeKind.Struct or TypeKind.Array => Enumerable
                .Range(0, (int)Count)
                .Select(index => Part(index))
                .SelectMany(part => part.Type.Leaves().Select(leaf => (part.Offset + leaf.Offset, leaf.Type))),
            _ => [(0, this)],
        };
}
