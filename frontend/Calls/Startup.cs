using Kinduct.Frontend.Bitcode;
using Kinduct.Frontend.Stepping;
using Kinduct.Ir.Programs;
using static Kinduct.Frontend.Calls.Synthesis;

namespace Kinduct.Frontend.Calls;

/// <summary>
/// Makes the function that a run really starts in: constructors, the entry function on any arguments, then exit. In step
/// mode, the step loop takes the place of the last two.
/// </summary>
internal static class Startup
{
    /// <summary>Names the input that is a parameter of the entry function.</summary>
    public const string ParameterPrefix = "nondet_parameter:";

    public static Function Build(Linker linker, FrontendOptions options, IReadOnlyList<SourcePosition> constantOverflows)
    {
        var names = new SourceNames(linker.Module, options);
        var entry = names.RequireFunction(options.Steps?.Step ?? options.Entry);
        UserExpressions.Bind(linker, names);
        TimePoints.DefineMarker(linker);
        var destructors = linker.Declare(
            "__kinduct_run_destructors",
            IrType.Void,
            BodyOf([.. Listed(linker, "llvm.global_dtors").Reverse().Select(function => Call(function))])
        );
        var code = InitializerOverflows.Checks(linker.Module, constantOverflows);
        InitializerOverflows.MarkLocals(linker.Module, options.Selects(CheckKind.Overflow) ? constantOverflows : []);
        code.AddRange(Listed(linker, "llvm.global_ctors").Select(function => Call(function)));
        code.ForEach(instruction => instruction.Position ??= entry.Prototype.Position);
        if (options.Side is { } side)
        {
            return linker.Declare("__kinduct_start", IrType.Void, side.Build(linker, names, code));
        }

        if (options.Steps is { } steps)
        {
            return linker.Declare("__kinduct_start", IrType.Void, new StepLoop(linker, names, steps).After(code));
        }

        var arguments = entry is { Name: "main", ParameterCount: >= 2 }
            ? CommandLine(linker, entry, code)
            : AnyArguments(linker.Target, entry, SupplyKind.Parameter, code);
        code.Add(Call(entry, arguments));
        code.Add(
            linker.Find("atexit") is null
                ? Call(destructors)
                : Call(linker.Library("exit", IrType.Void), new Number(IrType.Integer(32), 0))
        );
        code.Add(Call(linker.Library("__kinduct_halt", IrType.Void)));
        code.ForEach(instruction => instruction.Position ??= entry.Prototype.Position);
        return linker.Declare("__kinduct_start", IrType.Void, BodyOf(code));
    }

    /// <summary>The functions in a list of (priority, function, data), by priority.</summary>
    private static IEnumerable<Function> Listed(Linker linker, string name) =>
        (((linker.Find(name) as Global)?.Initializer as Aggregate)?.Elements ?? [])
            .OfType<Aggregate>()
            .OrderBy(entry => ((Number)entry.Elements[0]).Bits)
            .Select(entry => entry.Elements[1])
            .OfType<Function>();

    private static Value[] CommandLine(Linker linker, Function main, List<Instruction> code)
    {
        var parameters = main.Body.Parameters;

        // Most programs ignore their command line, and modelling it would cost them arrays.
        if (!ReadsParameters(main.Body))
        {
            return [.. parameters.Select(parameter => new Zeros(parameter.Type))];
        }

        var slots = new[] { parameters[0].Type, linker.Target.Pointer, linker.Target.Pointer }
            .Select(type => new Instruction(Opcode.Alloca, linker.Target.Pointer, [linker.Target.Size(1)])
            {
                ElementType = type,
                Mode = type.Alignment,
            })
            .ToArray();
        Instruction[] values =
        [
            new(Opcode.Load, parameters[0].Type, [slots[0]]),
            new(Opcode.Load, linker.Target.Pointer, [slots[1]]),
        ];
        code.AddRange([
            .. slots,
            Call(linker.Library("__kinduct_arguments", IrType.Void), slots[0], slots[1]),
            .. values,
            new Instruction(Opcode.Store, IrType.Void, [new Zeros(linker.Target.Pointer), slots[2]]),
        ]);
        return [.. values, slots[2]];
    }

    private static bool ReadsParameters(Body body)
    {
        var copies = body
            .Instructions.Where(store =>
                store is { Opcode: Opcode.Store, Operands: [Parameter, Instruction { Opcode: Opcode.Alloca }] }
            )
            .ToList();
        var holders = copies.SelectMany(store => store.Operands).Concat(body.Parameters).ToHashSet();
        return body.Instructions.Except(copies).Any(user => user.Opcode != Opcode.Declare && user.Operands.Any(holders.Contains));
    }
}
