using Kinduct.Frontend.Bitcode;
using Kinduct.Frontend.Calls;
using Kinduct.Ir.Programs;
using static Kinduct.Frontend.Calls.Synthesis;

namespace Kinduct.Frontend.Stepping;

/// <summary>
/// The main loop that generated code leaves to its user. It is written as ordinary instructions, so the rest of the front end
/// treats it like any loop, and one turn of it is one step of the transition system. Each part can be had on its own.
/// </summary>
internal sealed class StepLoop(Linker linker, SourceNames names, StepOptions options)
{
    private readonly Function step = names.RequireFunction(options.Step);

    /// <summary>The whole run: the prologue, the initialization, and then steps for ever.</summary>
    public Body After(IEnumerable<Instruction> prologue) =>
        Forever([.. prologue, .. Initialize()], [.. ChooseInputs(), .. Assume(), .. CallStep(), .. Tick()]);

    public static Body Forever(IEnumerable<Instruction> once, IEnumerable<Instruction> repeated)
    {
        var loop = new BasicBlock();
        loop.Instructions = [.. repeated, Jump()];
        return new Body
        {
            Blocks =
            {
                new BasicBlock { Instructions = [.. once, Jump()] },
                loop,
            },
        };

        Instruction Jump() => new(Opcode.Br, IrType.Void, []) { Blocks = [loop] };
    }

    public List<Instruction> Initialize() =>
        options.Init is { } init ? CallOnAnyArguments(names.RequireFunction(init), SupplyKind.Parameter) : [];

    public List<Instruction> ChooseInputs()
    {
        var inputs = new StepInputs(linker, names, step.Prototype.Position);
        return At(
            step,
            [new Instruction(Opcode.Step, IrType.Void, []) { Text = options.Step }, .. inputs.Choose(options.Inputs)]
        );
    }

    public List<Instruction> Assume()
    {
        var given =
            options.Inputs.Count == 0
                ? "no variable is an input (see --inputs)"
                : $"only {string.Join(", ", options.Inputs)} may be changed from outside";
        List<Instruction> code = [Assumption(new Number(IrType.Boolean, 1), $"between steps, {given}.")];
        foreach (var (number, text) in options.Assumptions.Index())
        {
            var holds = Call(UserExpressions.Assumption(linker, number));
            code.AddRange([holds, Assumption(holds, $"{text.ReplaceLineEndings(" ")} holds before each step.")]);
        }

        // They have no line of their own, so together they count as one assumption at the step function.
        if (options.Assumptions.Count > 0)
        {
            (code[0].Landmark, code[^1].Landmark) = (Landmark.BeforeAssumption, Landmark.AfterAssumption);
        }

        return At(step, code);
    }

    public List<Instruction> CallStep() => CallOnAnyArguments(step, SupplyKind.StepArgument);

    public List<Instruction> Tick() => At(step, TimePoints.Code(linker));

    private static Instruction Assumption(Value condition, string sentence) =>
        new(Opcode.Assume, IrType.Void, [condition]) { Text = sentence };

    public static List<Instruction> At(Function function, List<Instruction> code)
    {
        code.ForEach(instruction => instruction.Position = function.Prototype.Position);
        return code;
    }

    private List<Instruction> CallOnAnyArguments(Function function, SupplyKind kind)
    {
        List<Instruction> code = [];
        var arguments = AnyArguments(linker.Target, function, kind, code);
        return At(function, [.. code, Call(function, arguments)]);
    }
}
