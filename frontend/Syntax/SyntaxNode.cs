using System.Numerics;
using System.Runtime.InteropServices;
using Kinduct.Ir.Programs;

namespace Kinduct.Frontend.Syntax;

/// <summary>By their numbers in libclang.</summary>
internal enum SyntaxKind
{
    Field = 6,
    Function = 8,
    Variable = 9,
    Parameter = 10,

    /// <summary>An implicit conversion, or one of the rarer expressions.</summary>
    Unexposed = 100,
    Call = 103,
    Parentheses = 111,
    UnaryOperator = 112,
    BinaryOperator = 114,
    CompoundAssignment = 115,
    Conditional = 116,
    Cast = 117,
    CompoundLiteral = 118,
    InitializerList = 119,
    StatementExpression = 121,
    GenericSelection = 122,
    SizeOf = 136,
    FirstStatement = 200,
    Block = 202,
    Case = 203,
    If = 205,
    Switch = 206,
    While = 207,
    Do = 208,
    For = 209,
    Return = 214,
    Assembly = 215,
    Declarations = 231,
    FirstAttribute = 400,
}

/// <summary>A declaration, statement or expression. All that a macro expands to has the place of the macro's name.</summary>
internal sealed unsafe class SyntaxNode(CXCursor cursor)
{
    private const int IntegerResult = 1,
        FloatResult = 2,
        VisitSiblings = 1;

    public SyntaxKind Kind => cursor.Kind;

    public bool IsExpression => Kind is >= SyntaxKind.Unexposed and < SyntaxKind.FirstStatement;

    public string Name => LibClang.Take(LibClang.GetCursorSpelling(cursor));

    /// <summary>A function's name in the bitcode, which an asm label can change.</summary>
    public string Symbol => field ??= LibClang.Take(LibClang.CursorGetMangling(cursor)).Split('.')[0];

    public SyntaxType Type => new(LibClang.GetCursorType(cursor));

    public IReadOnlyList<SyntaxNode> Children => field ??= ReadChildren();

    public List<SyntaxNode> Operands => [.. Children.Where(child => child.IsExpression)];

    public bool IsDefinition => LibClang.IsCursorDefinition(cursor) != 0;

    public bool IsInSystemHeader => LibClang.LocationIsInSystemHeader(LibClang.GetCursorLocation(cursor)) != 0;

    public bool HasStaticStorage => Kind == SyntaxKind.Variable && LibClang.CursorHasVarDeclGlobalStorage(cursor) == 1;

    public SyntaxNode? Initializer =>
        new SyntaxNode(LibClang.CursorGetVarDeclInitializer(cursor)) is { IsExpression: true } value ? value : null;

    public string Operator =>
        LibClang.Take(
            Kind == SyntaxKind.UnaryOperator
                ? LibClang.GetUnaryOperatorKindSpelling(LibClang.GetCursorUnaryOperatorKind(cursor))
                : LibClang.GetBinaryOperatorKindSpelling(LibClang.GetCursorBinaryOperatorKind(cursor))
        );

    public SourcePosition Start => field ??= PositionOf(LibClang.GetRangeStart(LibClang.GetCursorExtent(cursor)));

    public SourcePosition End => field ??= PositionOf(LibClang.GetRangeEnd(LibClang.GetCursorExtent(cursor)));

    /// <summary>In bytes, for a file that has no macros or includes left.</summary>
    public (int Start, int End) Offsets
    {
        get
        {
            var extent = LibClang.GetCursorExtent(cursor);
            LibClang.GetExpansionLocation(LibClang.GetRangeStart(extent), 0, 0, 0, out var start);
            LibClang.GetExpansionLocation(LibClang.GetRangeEnd(extent), 0, 0, 0, out var end);
            return ((int)start, (int)end);
        }
    }

    /// <summary>
    /// A <see cref="BigInteger"/> or a double, where the expression is a constant of at most 64 bits or a float.
    /// </summary>
    public object? Value
    {
        get
        {
            var result = Type is { IsFloat: true } or { IsInteger: true, Size: <= 8 } ? LibClang.CursorEvaluate(cursor) : 0;
            if (result == 0)
            {
                return null;
            }

            object? value = LibClang.EvalResultGetKind(result) switch
            {
                FloatResult => LibClang.EvalResultGetAsDouble(result),
                IntegerResult when LibClang.EvalResultIsUnsignedInt(result) != 0 => new BigInteger(
                    LibClang.EvalResultGetAsUnsigned(result)
                ),
                IntegerResult => new BigInteger(LibClang.EvalResultGetAsLongLong(result)),
                _ => null,
            };
            LibClang.EvalResultDispose(result);
            return value;
        }
    }

    public bool IsInFileOf(SourcePosition position) => Path.GetFileName(Start.File) == Path.GetFileName(position.File);

    /// <summary>This node and all below it that span the position, each before its children.</summary>
    public IEnumerable<SyntaxNode> Around(SourcePosition position)
    {
        for (var pending = new Stack<SyntaxNode>([this]); pending.TryPop(out var node);)
        {
            yield return node;
            node.Children.Where(child => child.Spans(position)).ToList().ForEach(pending.Push);
        }
    }

    public bool Spans(SourcePosition position) =>
        (Start.Line, Start.Column).CompareTo((position.Line, position.Column)) <= 0
        && ((position.Line, position.Column).CompareTo((End.Line, End.Column)) < 0 || IsAt(position));

    private bool IsAt(SourcePosition position) => (Start.Line, Start.Column) == (position.Line, position.Column);

    /// <summary>The nodes around the position, outermost first, as far as the position tells them apart.</summary>
    public IEnumerable<SyntaxNode> PathTo(SourcePosition position)
    {
        for (var node = this; node is not null;)
        {
            yield return node;
            node = node.Children.Where(child => child.Spans(position)).ToList() is [var only] ? only : null;
        }
    }

    private static SourcePosition PositionOf(CXSourceLocation location)
    {
        CXString file;
        LibClang.GetPresumedLocation(location, &file, out var line, out var column);
        return new SourcePosition(LibClang.Take(file), (int)line, (int)column, "");
    }

    [UnmanagedCallersOnly]
    private static int Collect(CXCursor child, CXCursor parent, nint state)
    {
        ((List<SyntaxNode>)GCHandle.FromIntPtr(state).Target!).Add(new SyntaxNode(child));
        return VisitSiblings;
    }

    private List<SyntaxNode> ReadChildren()
    {
        var children = new List<SyntaxNode>();
        var handle = GCHandle.Alloc(children);
        _ = LibClang.VisitChildren(cursor, &Collect, GCHandle.ToIntPtr(handle));
        handle.Free();
        return children;
    }
}
