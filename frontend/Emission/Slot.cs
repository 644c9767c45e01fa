using Kinduct.Frontend.Bitcode;
using Kinduct.Frontend.Memory;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Frontend.Emission;

/// <summary>
/// What to fill storage with: one byte everywhere, one pointer in each cell that keeps pointers, or else any values.
/// </summary>
internal sealed record Filling(Term? Byte, bool IsUnwritten = false, bool MayKeepPointers = false)
{
    public Scalar? Pointer { get; init; }

    public static Filling Uninitialized { get; } = new(null, IsUnwritten: true);

    public static Filling Anything { get; } = new(Byte: null);
}

/// <summary>The variables that hold one <see cref="Scalar"/>, or with an index width, an array of them.</summary>
internal sealed class Slot
{
    private readonly Emitter emit;
    private readonly Objects objects;
    private readonly Scalar variables;
    private Scalar? constant;

    public Slot(
        Emitter emit,
        Objects objects,
        string name,
        int width,
        bool isPointer,
        IEnumerable<Site> sites,
        int indexWidth = 0
    )
    {
        (this.emit, this.objects, Width) = (emit, objects, width);
        variables = new Scalar(Make("", isPointer ? objects.OffsetWidth : width), isPointer)
        {
            Object = sites.Any() ? Make("$object", objects.Width) : null,
            Sites = sites,
            Unwritten = emit.Selects(CheckKind.Uninitialized) ? Make("$unwritten", width) : null,
        };

        Variable Make(string suffix, int bits) => emit.Terms.Variable(name + suffix, new Sort(bits, indexWidth));
    }

    /// <summary>Of the value as plain bits.</summary>
    public int Width { get; }

    public IEnumerable<Variable> Variables => variables.Terms.Cast<Variable>();

    /// <summary>The variable for the object, if it can be on the heap.</summary>
    public Variable? HeapLink => variables.Sites.Any(site => site.Kind == SiteKind.Heap) ? variables.Object as Variable : null;

    public Scalar Value
    {
        get => constant ?? variables.Map(variable => emit[(Variable)variable]);
        set => Set(emit.Current, value);
    }

    public void Set(BlockBuilder block, Scalar value)
    {
        Assign(variables.Bits, value.Bits);
        Assign(variables.Object, value.Object);
        Assign(variables.Unwritten, value.Unwritten);

        void Assign(Term? variable, Term? term)
        {
            if (variable is not null)
            {
                block[(Variable)variable] = term ?? emit.Terms.Zero(variable.Sort);
            }
        }
    }

    /// <summary>Bits or a pointer of the same size, in the form that this slot keeps.</summary>
    public Scalar Convert(Scalar value) => variables.IsPointer ? objects.ToPointer(value) : objects.ToBits(value);

    public Scalar Filled(Filling filling)
    {
        var sort = variables.Bits.Sort;
        if (filling.Pointer is { } pointer && variables.IsPointer)
        {
            return pointer.Map(Spread);
        }

        var bits = filling.Byte is { } octet
            ? Enumerable.Repeat(octet, Width / 8).Aggregate(Build.Concat)
            : emit.Any(((Variable)variables.Bits).Name, sort.IsArray ? sort : new Sort(Width));
        bits = bits.Sort.IsArray ? bits : Spread(bits.Resize(sort.Width, signed: true));
        return new Scalar(bits, variables.IsPointer)
        {
            Object =
                filling.MayKeepPointers && Value.Object is { } old
                    ? emit.Any("keeps pointer", Sort.Boolean).Ite(old, emit.Terms.Zero(old.Sort))
                    : null,
            Sites = variables.Sites,
            Unwritten = filling.IsUnwritten && variables.Unwritten is not null ? Spread(emit.Terms.Constant(Width, -1)) : null,
        };

        Term Spread(Term value) => sort.IsArray ? value.Everywhere(sort.IndexWidth) : value;
    }

    /// <summary>For a slot that is never written again: if its value is a constant, reads need no variable.</summary>
    public void Freeze()
    {
        if (!Traversal.Variables(Value.Terms).Any())
        {
            (constant, Value) = (Value, variables);
        }
    }

    public void Name(string name, CType type, string? function)
    {
        var kind =
            variables.IsPointer ? ValueKind.PointerOffset
            : type.Kind == CTypeKind.Float
            && type.Bits >= Width
            && Width is 16 or 32 or 64 or 80 or 128
            && type.Size <= (Width == 80 ? 16 : Width / 8)
                ? ValueKind.Float
            : type.Kind == CTypeKind.Signed ? ValueKind.Signed
            : ValueKind.Unsigned;
        emit.Names[(Variable)variables.Bits] = new SourceVariable(name, kind, function);
        if (variables.Object is Variable number)
        {
            emit.Names[number] = new SourceVariable(name, ValueKind.PointerObject, function);
        }
    }
}
