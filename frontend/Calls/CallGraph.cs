using Kinduct.Frontend.Bitcode;

namespace Kinduct.Frontend.Calls;

/// <summary>
/// Finds the functions that can run, and decides which are inlined. Inlining makes the pointer analysis exact per call, so
/// it is the rule; a function keeps one shared copy where it is recursive, or where its copies would outgrow the budget.
/// </summary>
internal sealed class CallGraph
{
    private const long MostInstructionsPerFunction = 150_000;
    private const long MostInstructions = 600_000;
    private const int AlwaysInlined = 60;
    private const int CostOfACopy = 30;

    /// <summary>So few instructions, with those of all callees, cost no more than a call of a shared copy would.</summary>
    private const int NeverShared = 32;

    private readonly Dictionary<Function, Node> nodes = [];
    private readonly HashSet<Function> addressTaken = [];
    private readonly HashSet<Global> globals = [];
    private readonly Queue<Node> pending = [];

    public CallGraph(Linker linker, Function start)
    {
        (Linker, Start) = (linker, start);
        Reach(start);
        while (pending.TryDequeue(out var node))
        {
            Scan(node);
        }

        foreach (var node in nodes.Values)
        {
            node.Callees.AddRange(
                node.IndirectCalls.SelectMany(call => addressTaken.Where(callee => CanCall(call, callee)))
                    .Select(nodes.GetValueOrDefault)
                    .OfType<Node>()
            );
        }

        var groups = new List<List<Node>>();
        FindCycles(nodes[start], [], groups);
        foreach (var node in groups.SelectMany(group => group).Where(node => node.Cycle is null))
        {
            node.Weight = Math.Min(node.Weight, node.Routine.LocalCount + node.Callees.Sum(callee => callee.Weight));
        }

        groups.Reverse();
        ChooseInlining(groups);
    }

    public Linker Linker { get; }

    public Function Start { get; }

    /// <summary>Whether a call through a pointer may go to the function. A call with other arguments is unsupported.</summary>
    public static bool CanCall(Instruction call, Function callee) =>
        callee.IsVariadic ? callee.ParameterCount == call.Mode : callee.ParameterCount == call.Arguments.Length;

    public Routine RoutineOf(Function function) => nodes[function].Routine;

    public bool IsShared(Function function) => nodes[function].IsShared;

    public bool IsRecursive(Function function) => nodes[function].Cycle is not null;

    public bool CanReenter(Function caller, Function callee) => IsRecursive(callee) && nodes[caller].Cycle == nodes[callee].Cycle;

    private static void ChooseInlining(List<List<Node>> callersFirst)
    {
        var total = 0L;
        callersFirst[0][0].Copies = 1;
        foreach (var node in callersFirst.SelectMany(group => group))
        {
            var size = node.Routine.LocalCount + CostOfACopy;
            node.IsShared =
                node.Cycle is not null
                || (
                    node.Copies > 1
                    && node.Weight > NeverShared
                    && (
                        node.Copies * size > MostInstructionsPerFunction
                        || (total + (node.Copies * size) > MostInstructions && size > AlwaysInlined)
                    )
                );
            var copies = node.IsShared ? 1 : node.Copies;
            total += copies * size;
            node.Callees.ForEach(callee => callee.Copies += copies);
        }
    }

    /// <summary>Tarjan's algorithm, with places on its stack for discovery times. Groups come out callees first.</summary>
    private static int FindCycles(Node node, List<Node> open, List<List<Node>> groups)
    {
        var start = open.Count;
        open.Add(node);
        var low = node.Time = start + 1;
        foreach (var callee in node.Callees)
        {
            low = Math.Min(low, callee.Time == 0 ? FindCycles(callee, open, groups) : callee.Time);
        }

        if (low < node.Time)
        {
            return low;
        }

        var group = open[start..];
        open.RemoveRange(start, group.Count);
        group.ForEach(member =>
            (member.Time, member.Cycle) = (int.MaxValue, group.Count > 1 || node.Callees.Contains(node) ? group : null)
        );
        groups.Add(group);
        return int.MaxValue;
    }

    private Node? Reach(Function function)
    {
        if (Linker.MeaningOf(function) == Primitive.Body && !nodes.ContainsKey(function))
        {
            pending.Enqueue(nodes[function] = new Node(new Routine(function, Linker)));
        }

        return nodes.GetValueOrDefault(function);
    }

    private void Scan(Node node)
    {
        foreach (var instruction in node.Routine.Body.Instructions)
        {
            foreach (var operand in instruction.Opcode == Opcode.Call ? instruction.Arguments : instruction.Operands)
            {
                Mention(operand);
            }

            if (instruction.Opcode != Opcode.Call)
            {
                continue;
            }

            if (instruction.Operands[^1] is not Function callee)
            {
                Mention(instruction.Operands[^1]);
                node.IndirectCalls.Add(instruction);
            }
            else if (Reach((Function)Linker.Resolve(callee)) is { } target)
            {
                node.Callees.Add(target);
            }
        }
    }

    private void Mention(Value value)
    {
        switch (value is Symbol symbol ? Linker.Resolve(symbol) : value)
        {
            case Function function when addressTaken.Add(function):
                Reach(function);
                break;
            case Global global when globals.Add(global) && global.Initializer is { } initializer:
                Mention(initializer);
                break;
            case Aggregate aggregate:
                aggregate.Elements.ToList().ForEach(Mention);
                break;
            case Instruction { Index: < 0 } expression:
                Array.ForEach(expression.Operands, Mention);
                break;
        }
    }

    private sealed class Node(Routine routine)
    {
        public Routine Routine => routine;

        /// <summary>One entry per call.</summary>
        public List<Node> Callees { get; } = [];

        public List<Instruction> IndirectCalls { get; } = [];

        public int Time { get; set; }

        public List<Node>? Cycle { get; set; }

        public long Copies { get; set; }

        /// <summary>Its instructions with all calls inlined, up to the budget.</summary>
        public long Weight { get; set; } = MostInstructions;

        public bool IsShared { get; set; }
    }
}
