using Kinduct.Frontend.Bitcode;
using Kinduct.Frontend.Checks;
using Kinduct.Ir.Analysis;

namespace Kinduct.Frontend.Calls;

/// <summary>A function's body in the form that analysis and lowering work on, with what they need to know about it.</summary>
internal sealed class Routine
{
    private readonly HashSet<Value> promoted;
    private readonly Dictionary<Value, Instruction> lifetimeStarts = [];
    private readonly Dictionary<Value, Instruction?> onlyStores = [];
    private readonly HashSet<Instruction> overwrittenStarts = [];
    private readonly HashSet<Value> renewed = [];
    private readonly BasicBlock[] blockOf;

    public Routine(Function function, Linker linker)
    {
        Function = function;
        var isUsers = !function.IsModel && !Stepping.UserExpressions.IsObserver(function);
        if (Body.IsInstrumented)
        {
            SanitizerChecks.Extract(Body);
        }

        if (isUsers)
        {
            DerivedChecks.Add(function, linker);
        }

        if (isUsers && linker.Options.VolatileIsAny)
        {
            VolatileArguments.Mark(function, linker.Sources);
        }

        foreach (var instruction in linker.Options.ChecksMayBeDropped ? Body.Instructions : [])
        {
            instruction.CheckedBound = null;
        }

        new Desugaring(linker, function).Run();
        promoted = Promotable(Body);
        FindLoops();
        if (isUsers && Body.IsInstrumented)
        {
            new UnmarkedScopes(function, linker, promoted).Mark();
        }

        foreach (var local in Body.Parameters.Concat<Local>(Body.Instructions))
        {
            local.Index = LocalCount++;
        }

        blockOf = new BasicBlock[LocalCount];
        foreach (var block in Body.Blocks)
        {
            foreach (var instruction in block.Instructions)
            {
                Record(instruction, block);
            }
        }

        FindOverwrittenStarts();
    }

    public Function Function { get; }

    public Body Body => Function.Body;

    public int LocalCount { get; }

    public List<Instruction> Allocas { get; } = [];

    /// <summary>Whether a jump can enter a loop elsewhere than at its head.</summary>
    public bool IsIrreducible { get; private set; }

    /// <summary>The scalar allocas whose address is never taken. They become plain variables.</summary>
    public static HashSet<Value> Promotable(Body body)
    {
        var candidates = body.Blocks[0]
            .Instructions.Where(alloca =>
                alloca is { Opcode: Opcode.Alloca, ElementType.IsScalar: true, Operands: [Number { Bits.IsOne: true }] }
            )
            .ToHashSet<Value>();
        foreach (var user in body.Instructions)
        {
            for (var i = 0; i < user.Operands.Length; i++)
            {
                if (
                    user.Operands[i] is Instruction { Opcode: Opcode.Alloca } alloca
                    && !(
                        user.Opcode switch
                        {
                            Opcode.Load => user.Type == alloca.ElementType,
                            Opcode.Store => i == 1 && user.Operands[0].Type == alloca.ElementType,
                            _ => user.Opcode == Opcode.Declare || user.IsLifetimeMarker,
                        }
                    )
                )
                {
                    candidates.Remove(alloca);
                }
            }
        }

        return candidates;
    }

    /// <summary>The source variable that a parameter is copied to.</summary>
    public static Declaration? VariableOf(Body body, Parameter parameter) =>
        (
            body.Blocks[0]
                .Instructions.FirstOrDefault(store => store.Opcode == Opcode.Store && store.Operands[0] == parameter)
                ?.Operands[1] as Local
        )?.Variable;

    public bool IsPromoted(Value value) => promoted.Contains(value);

    /// <summary>
    /// Whether markers say when the alloca's lifetime starts. Clang leaves them out where a jump may pass the declaration.
    /// </summary>
    public bool HasLifetimeMarkers(Value alloca) => lifetimeStarts.ContainsKey(alloca);

    /// <summary>Whether one call can start the alloca's lifetime more than once.</summary>
    public bool Restarts(Instruction alloca) =>
        renewed.Contains(alloca) || IsInLoop(lifetimeStarts.GetValueOrDefault(alloca, alloca));

    /// <summary>Whether the alloca or marker starts a plain variable that is assigned before anything can read it.</summary>
    public bool IsOverwritten(Instruction start) => overwrittenStarts.Contains(start);

    public bool IsInLoop(Instruction instruction) => blockOf[instruction.Index].IsInLoop;

    public bool IsInEntryBlock(Instruction instruction) => blockOf[instruction.Index] == Body.Blocks[0];

    /// <summary>The one value that is ever stored where the load reads, if that is a promoted alloca.</summary>
    public Value? OnlyStored(Instruction load) =>
        IsPromoted(load.Operands[0]) ? onlyStores.GetValueOrDefault(load.Operands[0])?.Operands[0] : null;

    /// <summary>The value that the load is certain to get, as for a parameter that is never assigned.</summary>
    public Value? CertainlyLoaded(Instruction load) =>
        !load.IsVolatile
        && OnlyStored(load) is { } value
        && onlyStores[load.Operands[0]] is { } store
        && IsInEntryBlock(store)
        && store.Index < load.Index
            ? value
            : null;

    private void Record(Instruction instruction, BasicBlock block)
    {
        blockOf[instruction.Index] = block;
        if (instruction.Opcode == Opcode.Alloca)
        {
            Allocas.Add(instruction);
        }
        else if (instruction.Opcode == Opcode.Store && IsPromoted(instruction.Operands[1]))
        {
            onlyStores[instruction.Operands[1]] = onlyStores.ContainsKey(instruction.Operands[1]) ? null : instruction;
        }
        else if (instruction.StartsLifetime)
        {
            lifetimeStarts[instruction.Operands[1]] = instruction;
        }
        else if (instruction is { Opcode: Opcode.LeaveScope, Mode: 1 })
        {
            renewed.Add(instruction.Operands[0]);
        }
    }

    /// <summary>Looks ahead as far as the code runs straight on.</summary>
    private void FindOverwrittenStarts()
    {
        var untouched = new Dictionary<Value, Instruction>();
        BasicBlock? next = null;
        foreach (var block in Body.Blocks)
        {
            untouched = block == next || untouched.Count == 0 ? untouched : [];
            foreach (var instruction in block.Instructions)
            {
                var started = instruction.StartsLifetime ? instruction.Operands[1] : instruction;
                if (started is Instruction { Opcode: Opcode.Alloca } && IsPromoted(started))
                {
                    untouched[started] = instruction;
                }
                else if (
                    instruction.Opcode is Opcode.Load or Opcode.Store
                    && untouched.Remove(instruction.Operands[^1], out var start)
                    && instruction.Opcode == Opcode.Store
                )
                {
                    overwrittenStarts.Add(start);
                }
            }

            next = block.Terminator.Blocks is [var only] ? only : null;
        }
    }

    private void FindLoops()
    {
        var numbers = Body.Blocks.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        var successors = Body.Blocks.Select(block => block.Terminator.Blocks.Select(next => numbers[next]).ToArray()).ToArray();
        var loops = LoopNest.Of(successors.Length, block => successors[block]);
        foreach (var (order, number) in loops.ReversePostOrder.Index())
        {
            Body.Blocks[number].Order = order;
        }

        foreach (var (number, block) in Body.Blocks.Index())
        {
            block.IsLoopHead = loops.IsHead(number);
            block.IsInLoop = loops.IsReachable(number) && loops.Innermost(number) != LoopNest.None;
            foreach (var next in block.Terminator.Blocks.Distinct())
            {
                next.PredecessorCount++;
                IsIrreducible |=
                    loops.IsReachable(number)
                    && loops.Parent(numbers[next]) is var around and not LoopNest.None
                    && !loops.Contains(around, number);
            }
        }
    }
}
