using System.Text;
using Kinduct.Frontend.Bitcode;

namespace Kinduct.Frontend.Syntax;

/// <summary>One C file, as far as its syntax tree goes.</summary>
/// <param name="Bitcode">Has the names of its functions, which spares parsing files that do not define one.</param>
/// <param name="MayFoldFaults">False where no operation on constants in it can fail a selected check.</param>
internal sealed record ParsableFile(byte[] Bitcode, bool MayFoldFaults, bool MayHaveComplexNumbers, Func<SyntaxTree> Parse);

/// <summary>The syntax trees of a program's C files, each parsed when it is first needed.</summary>
internal sealed class SourceTrees(IReadOnlyList<ParsableFile> files) : IDisposable
{
    private readonly Dictionary<ParsableFile, SyntaxTree> trees = [];
    private readonly Dictionary<Function, SyntaxNode?> definitions = [];

    public bool MayHaveComplexNumbers => files.Any(file => file.MayHaveComplexNumbers);

    public IEnumerable<ConstantFault> ConstantFaults =>
        files.Where(file => file.MayFoldFaults).Select(TreeOf).SelectMany(Syntax.ConstantFaults.In);

    public static bool Defines(SyntaxNode definition, Function function) =>
        function.Prototype.Position is var position
        && definition.Start.Line <= position.Line
        && position.Line <= definition.End.Line
        && definition.Symbol == function.NameParts[0]
        && definition.IsInFileOf(position);

    /// <summary>Null for a function that came as LLVM IR.</summary>
    public SyntaxNode? DefinitionOf(Function function)
    {
        if (!definitions.TryGetValue(function, out var definition))
        {
            var name = function.NameParts[0];
            definitions[function] = definition = files
                .Where(file => file.Bitcode.AsSpan().IndexOf(Encoding.UTF8.GetBytes(name)) >= 0)
                .SelectMany(file => TreeOf(file).Functions[name])
                .FirstOrDefault(candidate => Defines(candidate, function));
        }

        return definition;
    }

    public void Dispose()
    {
        trees.Values.ToList().ForEach(tree => tree.Dispose());
        trees.Clear();
    }

    private SyntaxTree TreeOf(ParsableFile file) => trees.TryGetValue(file, out var tree) ? tree : trees[file] = file.Parse();
}
