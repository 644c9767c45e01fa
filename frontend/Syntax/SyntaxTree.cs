using System.Runtime.InteropServices;
using Kinduct.Ir;

namespace Kinduct.Frontend.Syntax;

/// <summary>
/// Clang's syntax tree of one file, for the few things that bitcode has lost. Parsing a second time costs as much as compiling,
/// so a tree is asked for only where the program has one of those things.
/// </summary>
internal sealed unsafe class SyntaxTree : IDisposable
{
    private const int Error = 3;
    private const uint WithLocation = 3;

    private readonly nint index;
    private readonly nint unit;

    public SyntaxTree(string file, IReadOnlyList<string> arguments)
    {
        Toolchain.LoadSyntaxLibrary();

        // Otherwise it would take over the runtime's signals, and parse on a thread with a small stack.
        _ = LibClang.SetEnvironment("LIBCLANG_DISABLE_CRASH_RECOVERY", "1", 0);
        _ = LibClang.SetEnvironment("LIBCLANG_NOTHREADS", "1", 0);
        index = LibClang.CreateIndex(0, 0);
        var argv = arguments.Prepend(Toolchain.Clang()).Select(Marshal.StringToCoTaskMemUTF8).ToArray();
        fixed (nint* first = argv)
        {
            _ = LibClang.ParseTranslationUnit2FullArgv(index, 0, first, argv.Length, 0, 0, 0, out unit);
        }

        Array.ForEach(argv, Marshal.FreeCoTaskMem);
        if ((unit == 0 ? "it gives no reason" : FirstError()) is { } cause)
        {
            Dispose();
            throw new InputException($"{file}: libclang cannot parse what clang compiles: {cause}");
        }

        Declarations = new SyntaxNode(LibClang.GetTranslationUnitCursor(unit)).Children;
    }

    public IReadOnlyList<SyntaxNode> Declarations { get; }

    /// <summary>The definitions, by their symbols.</summary>
    public ILookup<string, SyntaxNode> Functions =>
        field ??= Declarations
            .Where(node => node is { Kind: SyntaxKind.Function, IsDefinition: true })
            .ToLookup(node => node.Symbol);

    public void Dispose()
    {
        LibClang.DisposeTranslationUnit(unit);
        LibClang.DisposeIndex(index);
    }

    private string? FirstError() =>
        Enumerable
            .Range(0, (int)LibClang.GetNumDiagnostics(unit))
            .Select(number => LibClang.GetDiagnostic(unit, (uint)number))
            .Where(diagnostic => LibClang.GetDiagnosticSeverity(diagnostic) >= Error)
            .Select(diagnostic => LibClang.Take(LibClang.FormatDiagnostic(diagnostic, WithLocation)))
            .FirstOrDefault();
}
