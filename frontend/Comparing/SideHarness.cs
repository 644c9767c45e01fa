using Kinduct.Frontend.Bitcode;
using Kinduct.Frontend.Calls;
using Kinduct.Frontend.Stepping;
using Kinduct.Ir.Programs;

namespace Kinduct.Frontend.Comparing;

/// <summary>
/// The start function of one of two programs that are compared. Each is compiled and lowered alone, so their names cannot clash.
/// Time points mark where a step starts, where its outputs are ready and where it calls the outside world; they are told apart
/// by the identity of their positions, and <see cref="Side"/> turns them into assignments.
/// </summary>
internal sealed class SideHarness(IReadOnlyList<string>? outputs, SideHarness? left)
{
    private ComparedCall? init;
    private ComparedCall? entry;

    /// <summary>
    /// A pointer parameter points to one element. Code that takes it for an array would have its accesses lost, and so pass as
    /// equal to anything; there, every access is checked.
    /// </summary>
    public bool GuardsMemory { get; private set; }

    public SourcePosition Entry { get; private set; } = null!;

    public SourcePosition StepMark { get; private set; } = null!;

    public SourcePosition OutputMark { get; private set; } = null!;

    public IReadOnlyList<Observation> Observations { get; private set; } = [];

    public Dictionary<SourcePosition, OutsideCall> Calls { get; } = new(ReferenceEqualityComparer.Instance);

    /// <summary>The functions without a body whose address is taken.</summary>
    public IReadOnlyList<string> CalledIndirectly { get; private set; } = [];

    public Body Build(Linker linker, SourceNames names, List<Instruction> prologue)
    {
        var steps = linker.Options.Steps;
        var function = names.RequireFunction(steps?.Step ?? linker.Options.Entry);
        (Entry, StepMark, OutputMark) = (
            function.Prototype.Position,
            function.Prototype.Position with
            { },
            function.Prototype.Position with
            { }
        );
        entry = new(linker, names, function, steps is null ? SupplyKind.Parameter : SupplyKind.StepArgument, left?.entry);
        init = steps?.Init is { } name ? new(linker, names, names.RequireFunction(name), SupplyKind.Parameter, left?.init) : null;
        GuardsMemory = entry.TakesPointer || init is { TakesPointer: true };
        List<Instruction> once = [.. entry.Allocations, .. init?.Allocations ?? [], .. prologue, .. init?.Code ?? []];
        var reach = new Reach(linker, once.Concat(entry.Code).SelectMany(code => code.Operands).OfType<Function>());
        MarkOutsideCalls(linker, reach);

        var observer = new Observer(linker.Target);
        entry.Observe(observer);
        ObserveGlobals(linker, names, function, reach, observer);
        Observations = [.. observer.Seen.Select(seen => seen.Observation)];
        List<Instruction> call =
        [
            .. StepLoop.At(function, [.. entry.Code, .. observer.Code]),
            Mark(OutputMark, observer.Seen.Select(seen => seen.Value)),
        ];
        StepLoop.At(function, once);
        if (steps is null)
        {
            return Synthesis.BodyOf([.. once, .. call]);
        }

        var loop = new StepLoop(linker, names, steps);
        return StepLoop.Forever(once, [Mark(StepMark, []), .. loop.ChooseInputs(), .. loop.Assume(), .. call]);
    }

    private static Instruction Mark(SourcePosition identity, IEnumerable<Value> values) =>
        new(Opcode.Tick, IrType.Void, [.. values]) { Position = identity };

    /// <summary>Clang itself calls the functions for atomics.</summary>
    private static bool IsOutside(Linker linker, Function function) =>
        linker.MeaningOf(function) == Primitive.Opaque && !function.Name.StartsWith("__atomic_", StringComparison.Ordinal);

    private void ObserveGlobals(Linker linker, SourceNames names, Function function, Reach reach, Observer observer)
    {
        if (outputs is not null)
        {
            var finder = new StepInputs(linker, names, Entry);
            foreach (var part in outputs.Select(output => finder.Find(output, "--outputs")))
            {
                observer.Read(part, ((Global)part.Start).Variable?.Position ?? Entry, Standing.Required);
            }

            return;
        }

        // Clearing the inputs at the start does not make them outputs.
        var inputs = (linker.Options.Steps?.Inputs ?? []).ToHashSet();
        var inStep = new Reach(linker, [function]);
        foreach (var (global, part) in GlobalOutputs.Of(linker.Module))
        {
            if (linker.Resolve(global) == global)
            {
                var isWritten = (inputs.Contains(global.Name) ? inStep : reach).Escaping.Contains(global);
                observer.Read(part, global.Variable?.Position ?? Entry, isWritten ? Standing.Written : Standing.Unwritten);
            }
        }
    }

    private void MarkOutsideCalls(Linker linker, Reach reach)
    {
        CalledIndirectly =
        [
            .. reach.Escaping.OfType<Function>().Where(taken => IsOutside(linker, taken)).Select(taken => taken.Name),
        ];
        foreach (var block in reach.Functions.SelectMany(function => function.Body.Blocks))
        {
            block.Instructions = [.. block.Instructions.SelectMany(Marked)];
        }

        Instruction[] Marked(Instruction call)
        {
            if (
                call is not { Opcode: Opcode.Call, Operands: [.., Function callee] }
                || !IsOutside(linker, (Function)linker.Resolve(callee))
            )
            {
                return [call];
            }

            var arguments = call.Operands[..^1];
            var numbers = arguments
                .Index()
                .Where(argument => argument.Item.Type.Kind is TypeKind.Integer or TypeKind.Float)
                .ToList();
            var identity = (call.Position ?? Entry) with { };
            Calls[identity] = new OutsideCall(
                callee.Name,
                [.. numbers.Select(number => (number.Index, Boundary.TypeOf(number.Item.Type, null)!))],
                numbers.Count < arguments.Length
            );
            return [Mark(identity, numbers.Select(number => number.Item)), call];
        }
    }
}
