using Kinduct.Frontend.Bitcode;
using Kinduct.Frontend.Clang;
using Kinduct.Frontend.Llvm;

namespace Kinduct.Frontend.Calls;

/// <summary>
/// Finds the model of a library function or variable, and compiles and loads no more than the file that has it. The build
/// leaves an index of which file defines what, under a digest of the sources.
/// </summary>
internal sealed class ModelLibrary(LlvmContext context, Target target)
{
    private readonly Dictionary<string, Symbol> symbols = [];
    private readonly HashSet<string> loadedFiles = [];

    private NameTable Index => field ??= new(Path.Combine(ModelCache.SourceFolder, "index.txt"));

    private ModelCache Cache => field ??= OpenCache();

    public Symbol? Find(string name)
    {
        if (!symbols.ContainsKey(name) && Index.KeyOf(name) is { } file && loadedFiles.Add(file))
        {
            var module = context.LoadModel(new Unit(file, Cache.Bitcode(file), IsInstrumented: true));
            foreach (var symbol in module.Symbols.Where(symbol => symbol.IsDefined && symbol.IsExported))
            {
                symbols.TryAdd(symbol.Name, symbol);
            }
        }

        return symbols.GetValueOrDefault(name);
    }

    private ModelCache OpenCache()
    {
        var cache = new ModelCache(target.Triple, digest: Index.FirstKey);
        if (Environment.GetEnvironmentVariable("KINDUCT_COMPILE_MODELS") == "all")
        {
            Index.Keys.Skip(1).AsParallel().ForAll(file => cache.Bitcode(file));
        }

        return cache;
    }
}
