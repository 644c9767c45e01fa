using Kinduct.Frontend.Bitcode;

namespace Kinduct.Frontend.Calls;

/// <summary>
/// The function that <see cref="FormatCalls"/> makes for one call. It has the library function's name, so failures and traces
/// speak of that, and its body is a sequence of calls of the models' pieces.
/// </summary>
internal sealed class SpecializedCall(Linker linker, Instruction call, int formatIndex, bool isResultUsed)
{
    /// <summary>The models assert that their <c>Output</c> and <c>Scanner</c> fit.</summary>
    private const int StateSize = 64;

    private readonly Function callee = (Function)call.Operands[^1];
    private readonly List<Instruction> code = [];

    public Linker Linker => linker;

    public string Name => callee.Name;

    public bool IsResultUsed => isResultUsed;

    public Parameter[] Parameters { get; } = [.. call.Operands[..^1].Select(argument => new Parameter(argument.Type))];

    public Value Format => Parameters[formatIndex];

    public Value Null => new Zeros(linker.Target.Pointer);

    public int VariadicCount => Parameters.Length - formatIndex - 1;

    public int IntSize => linker.Target.PointerSize == 2 ? 2 : 4;

    private int LongSize =>
        linker.Target.Triple.Contains("windows", StringComparison.Ordinal) ? 4 : Math.Max(4, linker.Target.PointerSize);

    /// <summary>Null where there are too few, or it is a struct.</summary>
    public Value? Variadic(int index) =>
        index >= 0 && index < VariadicCount && call.Passing[formatIndex + 1 + index].CopiedType is null
            ? Parameters[formatIndex + 1 + index]
            : null;

    public string? ConstantText(int variadicIndex) => FormatCalls.TextOf(call.Operands[formatIndex + 1 + variadicIndex]);

    /// <summary>The size of the integer that a length modifier names.</summary>
    public int SizeOf(string modifier) =>
        modifier switch
        {
            "" => IntSize,
            "hh" => 1,
            "h" => 2,
            "l" => LongSize,
            "z" or "t" => linker.Target.PointerSize,
            _ => 8,
        };

    public static Number Constant(long value) => new(IrType.Integer(64), value);

    /// <summary>The local that the pieces share.</summary>
    public Instruction State() =>
        Add(
            new Instruction(Opcode.Alloca, linker.Target.Pointer, [linker.Target.Size(1)])
            {
                ElementType = IrType.Bytes(StateSize),
                Mode = 16,
            }
        );

    /// <summary>Calls a piece. An integer is cut, or extended with zeros, to the parameter's width.</summary>
    public Instruction Call(string piece, params Value[] arguments)
    {
        var function = linker.Library("__kinduct_" + piece, IrType.Void);
        return Add(Synthesis.Call(function, [.. arguments.Select((value, i) => Fit(value, function.Body.Parameters[i].Type))]));
    }

    /// <summary>Sends the call to the new function.</summary>
    public void Finish(Value? result)
    {
        Value[] returned = isResultUsed && result is not null ? [result] : [];
        var body = new Body();
        body.Parameters.AddRange(Parameters);
        body.Blocks.Add(new BasicBlock { Instructions = [.. code, new Instruction(Opcode.Ret, IrType.Void, returned)] });
        var type = returned.Length > 0 ? returned[0].Type : IrType.Void;
        call.Mode = Parameters.Length;
        call.Operands[^1] = new Function(callee.Type, Name, type, Parameters.Length, new(body), new(() => callee.Prototype))
        {
            IsDefined = true,
            IsModel = true,
        };
    }

    private Value Fit(Value value, IrType type) =>
        value switch
        {
            Number number => new Number(type, Ir.Terms.BitVectors.Wrap(number.Bits, type.Bits)),
            { Type.Kind: TypeKind.Integer } when type.Kind == TypeKind.Integer && value.Type.Bits != type.Bits => Add(
                new Instruction(value.Type.Bits < type.Bits ? Opcode.ZExt : Opcode.Trunc, type, [value])
            ),
            _ => value,
        };

    private Instruction Add(Instruction instruction)
    {
        code.Add(instruction);
        return instruction;
    }
}
