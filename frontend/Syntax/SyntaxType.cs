using System.Numerics;

namespace Kinduct.Frontend.Syntax;

/// <summary>The type of an expression or a declaration, without its typedefs.</summary>
internal readonly struct SyntaxType(CXType declared)
{
    private readonly CXType type = Underlying(LibClang.GetCanonicalType(declared));

    public bool IsPointer => type.Kind == CXTypeKind.Pointer;

    public bool IsRecord => type.Kind == CXTypeKind.Record;

    /// <summary>Whether it is volatile, or has a part that is.</summary>
    public bool HasVolatile =>
        LibClang.IsVolatileQualifiedType(type) != 0
        || (IsArrayOfKnownLength && new SyntaxType(LibClang.GetElementType(type)).HasVolatile)
        || (
            IsRecord
            && new SyntaxNode(LibClang.GetTypeDeclaration(type)).Children.Any(member =>
                member.Kind == SyntaxKind.Field && member.Type.HasVolatile
            )
        );

    /// <summary>For a pointer. Negative where the pointee is incomplete.</summary>
    public long PointeeAlignment => LibClang.TypeGetAlignOf(LibClang.GetPointeeType(type));

    public bool IsBoolean => type.Kind == CXTypeKind.Bool;

    public bool IsInteger => type.Kind is >= CXTypeKind.Bool and <= CXTypeKind.LastSigned;

    public bool IsSigned => type.Kind is >= CXTypeKind.FirstSigned and <= CXTypeKind.LastSigned;

    public bool IsFloat =>
        type.Kind is (>= CXTypeKind.Float and <= CXTypeKind.LongDouble) or (>= CXTypeKind.Float128 and <= CXTypeKind.Float16);

    public bool IsArrayOfKnownLength => type.Kind == CXTypeKind.ConstantArray;

    /// <summary>The type of a vector's lanes, or of a complex number's parts.</summary>
    public SyntaxType? Lane =>
        type.Kind is CXTypeKind.Vector or CXTypeKind.ExtVector or CXTypeKind.Complex
            ? new SyntaxType(LibClang.GetElementType(type))
            : null;

    /// <summary>In bytes.</summary>
    public long Size => LibClang.TypeGetSizeOf(type);

    public BigInteger Least => IsSigned ? -(BigInteger.One << (((int)Size * 8) - 1)) : 0;

    public BigInteger Greatest => IsBoolean ? 1 : (BigInteger.One << (((int)Size * 8) - (IsSigned ? 1 : 0))) - 1;

    public bool Holds(BigInteger value) => Least <= value && value <= Greatest;

    private static CXType Underlying(CXType type) =>
        type.Kind == CXTypeKind.Enum
            ? LibClang.GetCanonicalType(LibClang.GetEnumDeclIntegerType(LibClang.GetTypeDeclaration(type)))
            : type;
}
