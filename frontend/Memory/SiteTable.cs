using Kinduct.Frontend.Bitcode;
using Kinduct.Frontend.Calls;

namespace Kinduct.Frontend.Memory;

/// <summary>Makes and finds the sites of a program.</summary>
internal sealed class SiteTable(CallGraph calls)
{
    private readonly List<Site> sites = [new(0, SiteKind.Lost, "an unknown object")];
    private readonly Dictionary<(Instance?, Value, Function?), Site> known = [];
    private int blocks;

    public IReadOnlyList<Site> All => sites;

    public Site Lost => sites[0];

    public Site Of(Symbol symbol) => Find((null, symbol, null), () => NewSymbol(symbol));

    public Site OfAlloca(Instance instance, Instruction alloca) =>
        Find((instance, alloca, null), () => NewLocal(instance, alloca));

    /// <summary>The objects that a call of a primitive makes.</summary>
    public Site OfCall(Instance instance, Instruction call, Function callee) =>
        Find((instance, call, callee), () => NewBlock(instance, call, callee));

    /// <summary>The strings of a vector such as argv.</summary>
    public Site OfStrings(Instance instance, Instruction call) => Find((instance, call, null), () => NewStrings(instance, call));

    private Site NewSymbol(Symbol symbol)
    {
        if (symbol is not Global global)
        {
            return new Site(sites.Count, SiteKind.Function, symbol.Name) { Symbol = symbol, Size = 0 };
        }

        var name = global.Variable is { Name.Length: > 0 } variable ? variable.Name : Describe(global);
        return new Site(sites.Count, SiteKind.Global, name)
        {
            Symbol = global,
            Size = global.IsDefined || global.Contents.Size > 0 ? global.Contents.Size : null,
            Alignment = Math.Max(global.Alignment, 1),
            IsReadOnly = global.IsReadOnly || IsConstWithoutInitializer(global),
            Type = global.Variable?.Type,
            Position = global.Variable?.Position,
        };
    }

    private Site NewLocal(Instance instance, Instruction alloca)
    {
        var routine = instance.Routine;
        var isTemporary = routine.IsInEntryBlock(alloca) && alloca.Operands[0] is Number { Bits.IsOne: true };
        var count = StaticValues.Size(instance, alloca.Operands[0]);
        return new Site(sites.Count, SiteKind.Stack, alloca.Variable?.Name ?? (isTemporary ? "temporary" : $"block{++blocks}"))
        {
            Owner = instance,
            Size = count < int.MaxValue ? count * alloca.ElementType!.Size : null,
            Alignment = Math.Max(alloca.Mode, 1),
            Type = alloca.Variable?.Type,
            Position = alloca.Variable?.Position ?? instance.PositionOf(alloca),
            Restarts = routine.Restarts(alloca),

            // What alloca() returns lives until its function returns, while a variable-length array ends with its block.
            HasMany = calls.IsRecursive(instance.Root.Function) || (routine.IsInLoop(alloca) && alloca.Variable is null),
        };
    }

    private Site NewBlock(Instance instance, Instruction call, Function callee)
    {
        var (meaning, target) = (calls.Linker.MeaningOf(callee), calls.Linker.Target);
        var type = callee.Prototype.Result?.Target?.Value is { Size: > 0 } pointee ? pointee : null;
        var name = callee.Name.StartsWith(Startup.ParameterPrefix, StringComparison.Ordinal)
            ? $"{callee.Name[Startup.ParameterPrefix.Length..]}_target"
            : $"block{++blocks}";
        var isHeap = meaning is Primitive.Allocate or Primitive.AllocateZeroed or Primitive.AllocateCopy;
        return new Site(sites.Count, isHeap ? SiteKind.Heap : SiteKind.Foreign, name)
        {
            Owner = instance,
            Size = meaning is Primitive.Input or Primitive.Opaque ? type?.Size : StaticValues.Size(instance, call.Arguments[^1]),
            Alignment = isHeap ? target.HeapAlignment : type?.Alignment(target.ScalarAlignment) ?? 1,
            Type = type,
            Position = instance.PositionOf(call),
            HasMany = instance.Repeats || instance.Routine.IsInLoop(call),
        };
    }

    private Site NewStrings(Instance instance, Instruction call)
    {
        var name = (Global)StaticValues.Source(instance, call.Operands[1]).Value;
        return new Site(sites.Count, SiteKind.Foreign, name.Literal!)
        {
            Owner = instance,
            HasMany = true,
            IsStrings = true,
            Type = new CType(CTypeKind.Array, 0) { Target = new(new CType(CTypeKind.Signed, 8)) },
        };
    }

    /// <summary>
    /// Bitcode does not mark a tentative definition as constant. An input must stay writable for the step loop.
    /// </summary>
    private bool IsConstWithoutInitializer(Global global) =>
        global is { IsDefined: true, Initializer: Zeros or Number, Variable: { Type.IsReadOnly: true } variable }
        && calls.Linker.Options.Steps?.Inputs.Any(input => input.Split('.', '[')[0].Trim() == variable.Name) != true;

    private static string Describe(Global global) =>
        global.Literal is { } text && global.Name.StartsWith('.') ? $"\"{text.ReplaceLineEndings("\\n")}\"" : global.Name;

    private Site Find((Instance?, Value, Function?) key, Func<Site> make)
    {
        if (!known.TryGetValue(key, out var site))
        {
            sites.Add(known[key] = site = make());
        }

        return site;
    }
}
