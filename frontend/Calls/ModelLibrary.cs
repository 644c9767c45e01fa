using System.IO.Compression;
using Kinduct.Frontend.Bitcode;
using Kinduct.Frontend.Clang;
using Kinduct.Frontend.Llvm;

namespace Kinduct.Frontend.Calls;

/// <summary>Finds the model of a library function or variable, and loads no more than the file that has it.</summary>
internal sealed class ModelLibrary(LlvmContext context, Target target)
{
    private readonly Dictionary<string, Symbol> loaded = [];
    private Dictionary<string, ZipArchiveEntry>? index;

    public Symbol? Find(string name)
    {
        index ??= ModelCache
            .Open(target.Triple, unit => Exports(unit).Select(symbol => symbol.Name))
            .Entries.SelectMany(entry =>
                entry.Comment.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(symbol => (symbol, entry))
            )
            .ToDictionary();
        if (!loaded.ContainsKey(name) && index.TryGetValue(name, out var file))
        {
            var bitcode = new byte[file.Length];
            using var stream = file.Open();
            stream.ReadExactly(bitcode);
            foreach (var symbol in Exports(new Unit(file.Name, bitcode, IsInstrumented: true, [])))
            {
                loaded[symbol.Name] = symbol;
            }
        }

        return loaded.GetValueOrDefault(name);
    }

    private IEnumerable<Symbol> Exports(Unit unit) =>
        context.LoadModel(unit).Symbols.Where(symbol => symbol.IsDefined && symbol.IsExported);
}
