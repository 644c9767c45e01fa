using Kinduct.Frontend.Bitcode;
using Kinduct.Frontend.Stepping;
using Kinduct.Frontend.Syntax;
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

    public static Function Build(Linker linker, FrontendOptions options)
    {
        var names = new SourceNames(linker.Module, options);
        var entry = names.RequireFunction(options.Steps?.Step ?? options.Entry);
        UserExpressions.Bind(linker, names);
        TimePoints.DefineMarker(linker);
        var destructors = linker.Declare("__kinduct_run_destructors", IrType.Void, BodyOf([.. Constructors.After(linker)]));
        var code = Checks.FoldedFaults.Place(linker);
        if (linker.Find("environ") is Global { IsDefined: false })
        {
            code.Add(Call(linker.Library("__kinduct_start_environ", IrType.Void)));
        }

        code.AddRange(Constructors.Before(linker));
        KeepArrayParameters(linker, entry);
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
        if (entry is { Name: "main", Result.Kind: TypeKind.Integer } && options.Selects(CheckKind.Uninitialized))
        {
            // Whoever started the process looks at its status.
            code.Add(new Instruction(Opcode.ICmp, IrType.Boolean, [code[^1], code[^1]]) { Mode = (int)Predicate.Equal });
        }

        code.Add(
            linker.Find("atexit") is null
                ? Call(destructors)
                : Call(linker.Library("exit", IrType.Void), new Number(IrType.Integer(32), 0))
        );
        code.Add(Call(linker.Library("__kinduct_halt", IrType.Void)));
        code.ForEach(instruction => instruction.Position ??= entry.Prototype.Position);
        return linker.Declare("__kinduct_start", IrType.Void, BodyOf(code));
    }

    /// <summary>
    /// A parameter that is declared as an array points to so many elements. Bitcode knows it only as a pointer.
    /// </summary>
    private static void KeepArrayParameters(Linker linker, Function entry)
    {
        foreach (var local in entry.Name == "main" ? [] : entry.Body.Blocks[0].Instructions)
        {
            if (
                local.Variable is { Type: { Kind: CTypeKind.Pointer, Target.Value: var element } pointer } variable
                && entry.Body.Parameters.Exists(parameter => ReferenceEquals(Routine.VariableOf(entry.Body, parameter), variable))
                && linker.Sources.DefinitionOf(entry)?.Children.FirstOrDefault(child => child.Name == variable.Name)
                    is { Kind: SyntaxKind.Parameter, Type: { IsArrayOfKnownLength: true } declared }
            )
            {
                var array = new CType(CTypeKind.Array, declared.Size * 8) { Target = new(element) };
                local.Variable = variable with { Type = pointer with { Target = new(array) } };
            }
        }
    }

    /// <summary>
    /// Most programs ignore their command line and their environment, and modelling those would cost them arrays.
    /// </summary>
    private static Value[] CommandLine(Linker linker, Function main, List<Instruction> code)
    {
        var (parameters, pointer) = (main.Body.Parameters, linker.Target.Pointer);
        Value[] values = [.. parameters.Select(parameter => new Zeros(parameter.Type))];
        if (Reads(main.Body, parameters[..2]))
        {
            Instruction[] slots = [Slot(parameters[0].Type), Slot(pointer)];
            Instruction[] loads = [new(Opcode.Load, parameters[0].Type, [slots[0]]), new(Opcode.Load, pointer, [slots[1]])];
            code.AddRange([.. slots, Call(linker.Library("__kinduct_arguments", IrType.Void), slots[0], slots[1]), .. loads]);
            loads.CopyTo(values, 0);
        }

        if (Reads(main.Body, parameters[2..]))
        {
            code.Add(
                linker.Find("environ") is Global { IsDefined: false } shared
                    ? new Instruction(Opcode.Load, pointer, [shared])
                    : Call(linker.Library("__kinduct_environment", pointer))
            );
            values[2] = code[^1];
        }

        return values;

        Instruction Slot(IrType type) =>
            new(Opcode.Alloca, pointer, [linker.Target.Size(1)]) { ElementType = type, Mode = type.Alignment };
    }

    private static bool Reads(Body body, List<Parameter> parameters)
    {
        var copies = body
            .Instructions.Where(store =>
                store is { Opcode: Opcode.Store, Operands: [Parameter parameter, Instruction { Opcode: Opcode.Alloca }] }
                && parameters.Contains(parameter)
            )
            .ToList();
        var holders = copies.SelectMany(store => store.Operands).Concat(parameters).ToHashSet();
        return body.Instructions.Except(copies).Any(user => user.Opcode != Opcode.Declare && user.Operands.Any(holders.Contains));
    }
}
