using Kinduct.Frontend.Bitcode;
using Kinduct.Ir;
using Kinduct.Ir.Programs;

namespace Kinduct.Frontend.Calls;

/// <summary>
/// Makes the function that a run really starts in: constructors, the entry function on any arguments, then exit.
/// </summary>
internal static class Startup
{
    /// <summary>Names the input that is a parameter of the entry function.</summary>
    public const string ParameterPrefix = "nondet_parameter:";

    public static Function Build(Linker linker, FrontendOptions options, IReadOnlyList<SourcePosition> constantOverflows)
    {
        if (linker.Find(options.Entry) is not Function { IsDefined: true } entry)
        {
            var defined = linker
                .Module.Symbols.OfType<Function>()
                .Where(function => function.IsDefined && function.IsExported)
                .Take(8)
                .ToList();
            throw new InputException(
                $"{options.Files[0]}: no function '{options.Entry}' to start from"
                    + (
                        defined.Count == 0
                            ? ""
                            : $"; choose one with --function, such as {string.Join(", ", defined.Select(function => function.Name))}"
                    )
            );
        }

        var destructors = linker.Declare(
            "__kinduct_run_destructors",
            IrType.Void,
            BodyOf([.. Listed(linker, "llvm.global_dtors").Reverse().Select(function => Call(function))])
        );
        var code = InitializerOverflows(linker.Module, constantOverflows)
            .Select(position => new Instruction(Opcode.Check, IrType.Void, [new Number(IrType.Boolean, 0)])
            {
                Mode = (int)CheckKind.Overflow,
                Text = "signed overflow in an initializer",
                Position = position,
            })
            .ToList();
        code.AddRange(Listed(linker, "llvm.global_ctors").Select(function => Call(function)));
        var arguments = entry is { Name: "main", ParameterCount: >= 2 }
            ? CommandLine(linker, entry, code)
            : AnyArguments(linker, entry, code);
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

    private static Instruction Call(Function function, params Value[] arguments) =>
        new(Opcode.Call, function.Result, [.. arguments, function])
        {
            Mode = arguments.Length,
            Passing = new Passing[arguments.Length],
        };

    private static Body BodyOf(List<Instruction> code) =>
        new() { Blocks = { new BasicBlock { Instructions = [.. code, new Instruction(Opcode.Ret, IrType.Void, [])] } } };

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

    private static Value[] AnyArguments(Linker linker, Function entry, List<Instruction> code)
    {
        var declared = entry.Prototype.Parameters?.Count == entry.ParameterCount ? entry.Prototype.Parameters : null;
        return
        [
            .. entry.Body.Parameters.Select(
                (parameter, i) =>
                {
                    var variable = parameter.Variable ?? Routine.VariableOf(entry.Body, parameter);
                    var type = parameter.Variable is { } whole
                        ? new CType(CTypeKind.Pointer, parameter.Type.Bits) { Target = new(whole.Type) }
                        : variable?.Type ?? declared?[i];
                    var input = new Function(
                        linker.Target.Pointer,
                        ParameterPrefix + (variable?.Name ?? $"argument {i + 1}"),
                        parameter.Type,
                        0,
                        new(() => null!),
                        new(new Prototype(entry.Prototype.Position, type, []))
                    );
                    code.Add(Call(input));
                    return code[^1];
                }
            ),
        ];
    }

    /// <summary>
    /// Clang folds the initializer of a static variable and leaves only a warning. A warning belongs to one if the nearest
    /// definition above it is a variable's, and no instruction has its position.
    /// </summary>
    private static IEnumerable<SourcePosition> InitializerOverflows(Module module, IReadOnlyList<SourcePosition> warnings)
    {
        var defined = module.Symbols.Where(symbol => symbol.IsDefined);
        return warnings.Where(warning =>
            defined
                .Select(symbol => (symbol, Position: (symbol as Function)?.Prototype.Position ?? NamedPosition((Global)symbol)))
                .Where(entry => entry.Position is { } position && SameFile(position, warning) && position.Line <= warning.Line)
                .OrderBy(entry => entry.Position!.Line)
                .LastOrDefault()
                .symbol is Global
            && !defined
                .OfType<Function>()
                .SelectMany(function => function.Body.Instructions)
                .Any(instruction =>
                    instruction.Position is { } position
                    && (position.Line, position.Column) == (warning.Line, warning.Column)
                    && SameFile(position, warning)
                )
        );

        static SourcePosition? NamedPosition(Global global) =>
            global.Variable is { Name.Length: > 0 } variable ? variable.Position : null;
        static bool SameFile(SourcePosition a, SourcePosition b) => Path.GetFileName(a.File) == Path.GetFileName(b.File);
    }
}
