using Kinduct.Frontend.Bitcode;
using Kinduct.Frontend.Calls;
using Kinduct.Ir.Programs;

namespace Kinduct.Frontend.Outline;

/// <summary>Notes in which block the lowering writes each segment of the source. It adds nothing to the program.</summary>
internal sealed class OutlineRecorder
{
    private readonly Dictionary<Function, Segmentation> segmentations = [];
    private readonly Dictionary<Instance, int[]> blocks = [];
    private readonly List<(Instruction Instruction, int Block)> operations = [];
    private readonly HashSet<(Instruction Instruction, CheckSite Site)> owners = [];

    /// <summary>The program's own that were lowered, and the one that calls the entry point.</summary>
    public IReadOnlyCollection<Function> Functions => segmentations.Keys;

    /// <summary>The instruction is about to be lowered into the block.</summary>
    public void Record(Instance instance, Instruction instruction, int block)
    {
        if (instance.LibraryCall is not null)
        {
            return;
        }

        operations.Add((instruction, block));
        if (!segmentations.TryGetValue(instance.Function, out var segments))
        {
            segmentations[instance.Function] = segments = new Segmentation(instance.Routine.Body);
        }

        if (segments.StartingAt(instruction) is not { } segment)
        {
            return;
        }

        if (!blocks.TryGetValue(instance, out var places))
        {
            blocks[instance] = places = [.. Enumerable.Repeat(FunctionCopy.NoBlock, segments.Count)];
        }

        // For code that is written twice, the one block that every run enters before it is the first.
        places[segment] = places[segment] == FunctionCopy.NoBlock ? block : 0;
    }

    /// <summary>A check at the position of the program's last instruction is that instruction's, also inside a model.</summary>
    public void Record(CheckSite site)
    {
        if (operations is [.., (var instruction, _)] && instruction.Position == site.Position)
        {
            owners.Add((instruction, site));
        }
    }

    public SourceOutline Build(Linker linker)
    {
        var roles = new FunctionRoles(linker);
        var own = linker
            .Module.Symbols.OfType<Function>()
            .Where(function => IsOwn(linker, function) && (segmentations.ContainsKey(function) || !IsInHeader(function)))
            .ToList();
        var described = own.Union(segmentations.Keys)
            .ToDictionary(
                function => function,
                function => new SourceFunction(function.SourceName(), function.Prototype.Position, roles.Of(function))
            );
        foreach (var (function, segments) in segmentations)
        {
            described[function].Segments = segments.Describe(callee =>
                described.GetValueOrDefault((Function)linker.Resolve(callee))
            );
        }

        var copies = blocks.ToDictionary(entry => entry.Key, entry => new FunctionCopy(described[entry.Key.Function]));
        foreach (var (instance, copy) in copies)
        {
            blocks[instance].CopyTo(copy.Blocks, 0);
        }

        LinkReturns(copies);
        var sitesOf = owners.ToLookup(owner => owner.Instruction, owner => owner.Site);
        return new SourceOutline([.. own.Select(function => described[function])], [.. copies.Values])
        {
            VolatileIsMemory = !linker.Options.VolatileIsAny,
            Operations = [.. operations.SelectMany(copy => sitesOf[copy.Instruction].Select(site => (site, copy.Block)))],
        };
    }

    private static bool IsOwn(Linker linker, Function function) =>
        function is { IsDefined: true, IsModel: false }
        && !function.Name.StartsWith("__kinduct_", StringComparison.Ordinal)
        && linker.MeaningOf(function) == Primitive.Body;

    /// <summary>Headers bring hundreds of inline functions that the program never meant to call.</summary>
    private static bool IsInHeader(Function function) =>
        function.Prototype.Position.File.EndsWith(".h", StringComparison.OrdinalIgnoreCase);

    /// <summary>A callback returns, through the model that calls it, to the user's call of that model.</summary>
    private void LinkReturns(Dictionary<Instance, FunctionCopy> copies)
    {
        var shared = copies.Where(entry => entry.Key.IsShared).ToLookup(entry => entry.Value.Function, entry => entry.Value);
        foreach (var (instance, copy) in copies)
        {
            var called = instance;
            while (called.Parent is { } parent && !copies.ContainsKey(parent))
            {
                called = parent;
            }

            if (called is { Parent: { } caller, Call: { } call } && segmentations[caller.Function].After(call) is { } next)
            {
                copy.ReturnsTo.Add((copies[caller], next));
            }

            foreach (var (number, segment) in copy.Function.Segments.Index())
            {
                if (segment is { Callee: { } callee, Successors: [var after] } && copy.Blocks[number] != FunctionCopy.NoBlock)
                {
                    shared[callee].ToList().ForEach(procedure => procedure.ReturnsTo.Add((copy, after)));
                }
            }
        }
    }
}
