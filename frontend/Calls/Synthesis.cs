using Kinduct.Frontend.Bitcode;
using Kinduct.Ir.Programs;

namespace Kinduct.Frontend.Calls;

/// <summary>The pieces of the code that the front end writes around a program.</summary>
internal static class Synthesis
{
    public static Instruction Call(Function function, params Value[] arguments) =>
        new(Opcode.Call, function.Result, [.. arguments, function])
        {
            Mode = arguments.Length,
            Passing = new Passing[arguments.Length],
        };

    public static Body BodyOf(List<Instruction> code) =>
        new() { Blocks = { new BasicBlock { Instructions = [.. code, new Instruction(Opcode.Ret, IrType.Void, [])] } } };

    /// <summary>A call that returns any value, which traces show under the name.</summary>
    public static Instruction AnyValue(Target target, string name, IrType type, Prototype prototype, Supply? supply) =>
        Call(
            new Function(target.Pointer, Startup.ParameterPrefix + name, type, 0, new(() => null!), new(prototype))
            {
                Supply = supply,
            }
        );

    /// <summary>Adds the code that chooses any arguments for the function.</summary>
    public static Value[] AnyArguments(Target target, Function function, SupplyKind kind, List<Instruction> code)
    {
        var declared = function.Prototype.Parameters?.Count == function.ParameterCount ? function.Prototype.Parameters : null;
        var arguments = new List<Instruction>();
        foreach (var (i, parameter) in function.Body.Parameters.Index())
        {
            var variable = parameter.Variable ?? Routine.VariableOf(function.Body, parameter);
            var type = parameter.Variable is { } whole
                ? new CType(CTypeKind.Pointer, parameter.Type.Bits) { Target = new(whole.Type) }
                : variable?.Type ?? declared?[i];
            var name = variable?.Name ?? $"argument {i + 1}";
            var prototype = new Prototype(function.Prototype.Position, type, []);
            arguments.Add(AnyValue(target, name, parameter.Type, prototype, Boundary.Supply(kind, name, parameter.Type, type)));
        }

        code.AddRange(arguments);
        return [.. arguments];
    }
}
