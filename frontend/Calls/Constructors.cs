using Kinduct.Frontend.Bitcode;
using static Kinduct.Frontend.Calls.Synthesis;

namespace Kinduct.Frontend.Calls;

/// <summary>What the loader and the C library run before main and after it, whether an attribute or a section lists it.</summary>
internal static class Constructors
{
    private const int LastPriority = 65535;

    public static IEnumerable<Instruction> Before(Linker linker)
    {
        foreach (var cell in linker.Module.Symbols.OfType<Global>().Where(global => global.Resolver is not null))
        {
            var address = Call(cell.Resolver!);
            yield return address;
            yield return new Instruction(Opcode.Store, IrType.Void, [address, cell]);
        }

        var early = InSection(linker, ".preinit_array").Select(entry => entry.Function);
        foreach (var function in early.Concat(Listed(linker, "llvm.global_ctors", ".init_array", ".ctors")))
        {
            yield return Call(function);
        }
    }

    public static IEnumerable<Instruction> After(Linker linker) =>
        Listed(linker, "llvm.global_dtors", ".fini_array", ".dtors").Reverse().Select(function => Call(function));

    /// <summary>By priority. LLVM's list has entries of (priority, function, data).</summary>
    private static IEnumerable<Function> Listed(Linker linker, string list, params string[] sections) =>
        sections
            .SelectMany(section => InSection(linker, section))
            .Concat(
                from entry in (((linker.Find(list) as Global)?.Initializer as Aggregate)?.Elements ?? []).OfType<Aggregate>()
                where entry.Elements[1] is Function
                select (Priority: (int)((Number)entry.Elements[0]).Bits, Function: (Function)entry.Elements[1])
            )
            .OrderBy(entry => entry.Priority)
            .Select(entry => entry.Function);

    private static IEnumerable<(int Priority, Function Function)> InSection(Linker linker, string section) =>
        from global in linker.Module.Symbols.OfType<Global>()
        where
            global.IsDefined && (global.Section == section || global.Section.StartsWith($"{section}.", StringComparison.Ordinal))
        from function in Aggregate.Leaves(global.Initializer!).Select(leaf => leaf.Value).OfType<Function>()
        select (int.TryParse(global.Section.Split('.')[^1], out var priority) ? priority : LastPriority, function);
}
