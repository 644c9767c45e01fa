using System.Text.RegularExpressions;
using Kinduct.Frontend.Bitcode;
using Kinduct.Frontend.Calls;
using Kinduct.Ir.Programs;

namespace Kinduct.Frontend.Outline;

/// <summary>
/// Tells interrupt handlers and step functions by the conventions of compilers, vendors and code generators. A role only decides
/// whether there is a warning, never a verdict.
/// </summary>
internal sealed partial class FunctionRoles
{
    private readonly HashSet<Function> handlers;

    public FunctionRoles(Linker linker)
    {
        var symbols = linker.Module.Symbols;
        var vectored = symbols.OfType<Global>().Where(IsVectorTable).SelectMany(table => Entries(table.Initializer));
        var named = symbols
            .OfType<Function>()
            .Where(function => function is { IsDefined: true, ParameterCount: 0, Result.Kind: TypeKind.Void })
            .Where(function => HandlerName().IsMatch(function.SourceName()));
        var certain = vectored.Concat(symbols.OfType<Function>().Where(function => function.IsInterrupt)).ToHashSet();
        handlers = [.. certain.Concat(named).Where(function => function.IsDefined)];

        // A vendor's library names the second half of a handler like a handler.
        var halves = handlers.Where(function => function.SourceName().StartsWith("HAL_", StringComparison.Ordinal));
        handlers.ExceptWith([.. handlers.SelectMany(Callees).Concat(halves).Except(certain)]);
        handlers.RemoveWhere(function => NoInterruptName().IsMatch(function.SourceName()));
    }

    /// <summary>A function that does nothing has no role, as it can hide nothing.</summary>
    public FunctionRole Of(Function function)
    {
        if (function.IsModel)
        {
            return FunctionRole.Startup;
        }

        var role = handlers.Contains(function) ? FunctionRole.Handler
            : StepName().IsMatch(function.SourceName()) ? FunctionRole.Step
            : FunctionRole.None;
        return role != FunctionRole.None && function.Body.Instructions.Any(Segmentation.HasEffect) ? role : FunctionRole.None;
    }

    private static bool IsVectorTable(Global global) =>
        VectorSection().IsMatch(global.Section) || VectorTableName().IsMatch(global.Name);

    private static IEnumerable<Function> Entries(Value? table) =>
        table switch
        {
            Function function => [function],
            Aggregate aggregate => aggregate.Elements.SelectMany(Entries),
            Instruction cast => cast.Operands.SelectMany(Entries),
            _ => [],
        };

    private static IEnumerable<Function> Callees(Function function) =>
        function.Body.Instructions.Where(call => call.Opcode == Opcode.Call).Select(call => call.Operands[^1]).OfType<Function>();

    [GeneratedRegex(@"(_Handler|(IRQ|Int|Irq)Handler|_irq_handler|_isr|_ISR|_vect)$|^(__vector_(\d+|default)|(isr|ISR)_\w+)$")]
    private static partial Regex HandlerName();

    /// <summary>The reset handler starts the run, and STM32Cube's error handler is an ordinary function.</summary>
    [GeneratedRegex(@"^_*(main|start|reset_?(handler|isr)?|isr_reset|error_handler)$", RegexOptions.IgnoreCase)]
    private static partial Regex NoInterruptName();

    /// <summary>Embedded Coder and hand-written code, itemis CREATE, and matiec.</summary>
    [GeneratedRegex(@"((^|_)step|Step)\d*$|_run_?[cC]ycle$|^config_run__$")]
    private static partial Regex StepName();

    [GeneratedRegex(@"vectors?(_table)?\b|intvec|\.ivt\b", RegexOptions.IgnoreCase)]
    private static partial Regex VectorSection();

    [GeneratedRegex(@"^_*(g_pfn|isr_?|irq_?|interrupt_?|exception_?)?vector(s|_?table)$|^isr_vector$", RegexOptions.IgnoreCase)]
    private static partial Regex VectorTableName();
}
