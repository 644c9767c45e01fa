using System.Numerics;
using System.Text;

namespace Kinduct.Frontend.Bitcode;

/// <summary>An LLVM value, copied out of the native library.</summary>
internal abstract class Value(IrType type)
{
    public IrType Type => type;
}

/// <summary>The bits of an integer or a float, or a label's address.</summary>
internal sealed class Number(IrType type, BigInteger bits) : Value(type)
{
    public BigInteger Bits => bits;

    public BigInteger Signed => Ir.Terms.BitVectors.ToSigned(bits, Type.Bits);
}

/// <summary>A null pointer, or an aggregate of zeros.</summary>
internal sealed class Zeros(IrType type) : Value(type);

/// <summary>Undef or poison: any value.</summary>
internal sealed class Undefined(IrType type) : Value(type);

/// <summary>A kind of constant that we cannot compute with.</summary>
internal sealed class Unknown(IrType type) : Value(type);

internal sealed class Aggregate(IrType type, Value[] elements) : Value(type)
{
    public IReadOnlyList<Value> Elements => elements;

    /// <summary>The scalars of a constant that are not plainly zero, with their offsets.</summary>
    public static IEnumerable<(long Offset, Value Value)> Leaves(Value constant, long offset = 0) =>
        constant switch
        {
            Aggregate aggregate => aggregate.Elements.SelectMany(
                (element, i) => Leaves(element, offset + aggregate.Type.Part(i).Offset)
            ),
            Zeros or Undefined or Number { Bits.IsZero: true } => [],
            _ => [(offset, constant)],
        };
}

internal abstract class Symbol(IrType type, string name) : Value(type)
{
    public string Name => name;

    public bool IsDefined { get; init; }

    public bool IsExported { get; init; }

    /// <summary>Whether it is weak and has no definition here, so that its address may be null.</summary>
    public bool MayBeAbsent { get; init; }
}

internal sealed class Global(IrType type, string name, IrType contents, Lazy<Value?> initializer, Lazy<Declaration?> variable)
    : Symbol(type, name)
{
    public IrType Contents => contents;

    public Value? Initializer => initializer.Value;

    public Declaration? Variable => variable.Value;

    public bool IsReadOnly { get; init; }

    public int Alignment { get; init; }

    /// <summary>Empty unless the source names one.</summary>
    public string Section { get; init; } = "";

    /// <summary>
    /// For the variable that holds the address of an ifunc, the function that chooses it before the program starts.
    /// </summary>
    public Function? Resolver { get; init; }

    /// <summary>The text of a constant string, if it has a terminator.</summary>
    public string? Literal =>
        !IsReadOnly ? null
        : Initializer is Zeros ? ""
        : Initializer is Aggregate { Type.Element.Bits: 8 } text
        && text.Elements.All(element => element is Number)
        && text.Elements.Any(element => element is Number { Bits.IsZero: true })
            ? Encoding.UTF8.GetString([
                .. text.Elements.Select(element => (byte)((Number)element).Bits).TakeWhile(octet => octet != 0),
            ])
        : null;
}

internal sealed class Function(
    IrType type,
    string name,
    IrType result,
    int parameterCount,
    Lazy<Body> body,
    Lazy<Prototype> prototype
) : Symbol(type, name)
{
    public IrType Result => result;

    /// <summary>An intrinsic's name has its family and its types between dots.</summary>
    public string[] NameParts => field ??= Name.Split('.');

    public int ParameterCount => parameterCount;

    public Body Body => body.Value;

    public Prototype Prototype => prototype.Value;

    public bool IsVariadic { get; init; }

    /// <summary>Whether an attribute makes it an interrupt handler.</summary>
    public bool IsInterrupt { get; init; }

    /// <summary>Whether it is ours. What goes wrong in a model is blamed on the user's call.</summary>
    public bool IsModel { get; init; }

    /// <summary>For a function of our making that returns an input, what that input is to the user.</summary>
    public Ir.Programs.Supply? Supply { get; init; }
}

/// <summary>A value that belongs to a function.</summary>
internal abstract class Local(IrType type) : Value(type)
{
    /// <summary>Its number within the function, or -1 for a constant expression.</summary>
    public int Index { get; set; } = -1;

    /// <summary>The source variable that lives at this address.</summary>
    public Declaration? Variable { get; set; }
}

internal sealed class Parameter(IrType type) : Local(type)
{
    /// <summary>For a struct that is passed by its address, the type of which the callee gets a copy.</summary>
    public IrType? CopiedType { get; init; }
}

internal sealed record Target(string Triple, int PointerSize, bool IsBigEndian)
{
    public IrType Pointer { get; } = new(TypeKind.Pointer, PointerSize * 8, PointerSize, PointerSize);

    /// <summary>The most that a scalar needs.</summary>
    public int ScalarAlignment =>
        Triple.AsSpan() switch
        {
            ['a', 'v', 'r', ..] => 1,
            ['i', _, '8', '6', ..] => 4,
            ['r', 'i', 's', 'c', 'v', ..] => 16,
            _ => PointerSize == 2 ? 2 : 2 * PointerSize,
        };

    /// <summary>What malloc promises.</summary>
    public int HeapAlignment => Triple is ['i', _, '8', '6', ..] ? 8 : ScalarAlignment;

    public Number Size(long bytes) => new(IrType.Integer(PointerSize * 8), bytes);
}

internal sealed record Module(Target Target, IReadOnlyList<Symbol> Symbols);
