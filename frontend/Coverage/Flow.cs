using Kinduct.Frontend.Bitcode;

namespace Kinduct.Frontend.Coverage;

/// <summary>
/// One way out of a branch, a switch or a counted select, with how often it is taken. <paramref name="Target"/> is null for a
/// select, whose place is the call that counts it.
/// </summary>
internal sealed record Arm(BasicBlock Block, Instruction Place, BasicBlock? Target, bool IsFirst, ulong Count);

/// <summary>
/// Finds the edges that a count of the coverage mapping stands for. Clang counts only some blocks, and writes the other counts as
/// sums and differences, which holds because as much flows into each block as out of it. So we send a random flow through the
/// function. A count then has the value of an edge if the two are equal on all runs, and otherwise only with a chance of 2^-64.
/// </summary>
internal sealed class Flow
{
    private readonly Random random = new(0);
    private readonly List<Arm[]> forks = [];
    private readonly ILookup<ulong, Arm[]> forksByCount;

    public Flow(Body body)
    {
        var (order, parents) = (new List<BasicBlock> { body.Blocks[0] }, new Dictionary<BasicBlock, BasicBlock>());
        for (var i = 0; i < order.Count; i++)
        {
            var block = order[i];
            order.AddRange(Successors(block).Where(next => parents.TryAdd(next, block)));
        }

        // Any values will do outside a spanning tree. They determine the tree's, from the leaves up.
        var edges = new Dictionary<(BasicBlock, BasicBlock), ulong>();
        var needed = order.ToDictionary(block => block, _ => 0UL);
        var visits = order.ToDictionary(block => block, block => block.Terminator.Blocks.Length == 0 ? Any() : 0);
        EndlessLoops(body, order).ForEach(head => needed[head] = Any());
        foreach (var block in order)
        {
            foreach (var next in Successors(block).Where(next => parents[next] != block))
            {
                visits[block] += edges[(block, next)] = Any();
                needed[next] -= edges[(block, next)];
            }
        }

        foreach (var block in order.Skip(1).Reverse())
        {
            visits[parents[block]] += edges[(parents[block], block)] = visits[block] + needed[block];
        }

        foreach (var block in body.Blocks.Where(visits.ContainsKey))
        {
            Count(block, visits[block]);
            if (block.Terminator is { Opcode: Opcode.Switch } or { Opcode: Opcode.Br, Blocks.Length: 2 })
            {
                var arms = Successors(block)
                    .Select((next, i) => new Arm(block, block.Terminator, next, i == 0, edges[(block, next)]));
                forks.Add([.. arms]);
            }
        }

        forksByCount = forks.SelectMany(fork => fork.Select(arm => (arm.Count, fork))).ToLookup(x => x.Count, x => x.fork);
    }

    public Dictionary<long, ulong> Counters { get; } = [];

    public static bool IsCall(Instruction instruction, string prefix) =>
        instruction is { Opcode: Opcode.Call, Operands: [.., Function callee] }
        && callee.Name.StartsWith(prefix, StringComparison.Ordinal);

    /// <summary>
    /// The arms of the outcome that has the first count, where the opposite one has the second. There are none for code that
    /// clang has dropped. Null where the count is that of no arms.
    /// </summary>
    public IReadOnlyList<Arm>? ArmsOf(ulong count, ulong opposite)
    {
        if (count == 0)
        {
            return [];
        }

        var fork = forksByCount[count].Concat(forksByCount[opposite]).FirstOrDefault(arms => Sum(arms) == count + opposite);
        return fork is null ? Converging(count)
            : Array.Find(fork, arm => arm.Count == count) is { } only ? [only]
            : [.. fork.Where(arm => arm.Count != opposite)];
    }

    private static ulong Sum(IEnumerable<Arm> arms) => arms.Aggregate(0UL, (sum, arm) => sum + arm.Count);

    private static IEnumerable<BasicBlock> Successors(BasicBlock block) => block.Terminator.Blocks.Distinct();

    private static HashSet<BasicBlock> Closure(IEnumerable<BasicBlock> roots, Func<BasicBlock, IEnumerable<BasicBlock>> next)
    {
        var seen = roots.ToHashSet();
        for (var pending = new Stack<BasicBlock>(seen); pending.TryPop(out var block);)
        {
            next(block).Where(seen.Add).ToList().ForEach(pending.Push);
        }

        return seen;
    }

    /// <summary>The heads of the loops that have no way out. Flow has to end there, or none could enter them.</summary>
    private static List<BasicBlock> EndlessLoops(Body body, List<BasicBlock> live)
    {
        var before = live.SelectMany(block => Successors(block).Select(next => (next, block)))
            .ToLookup(x => x.next, x => x.block);
        var ending = Closure(live.Where(block => block.Terminator.Blocks.Length == 0), block => before[block]);
        var heads = new List<BasicBlock>();
        foreach (var block in body.Blocks.Where(block => before[block].Any(from => from.Address >= block.Address)))
        {
            if (!ending.Contains(block) && Closure([block], at => before[at]) is var leading)
            {
                if (Closure([block], Successors).IsSubsetOf(leading))
                {
                    heads.Add(block);
                    ending.UnionWith(leading);
                }
            }
        }

        return heads;
    }

    /// <summary>A condition such as <c>a ? b : c</c> has several branches in a row, which share their targets.</summary>
    private List<Arm>? Converging(ulong count)
    {
        foreach (var arms in forks.SelectMany(fork => fork).GroupBy(arm => arm.Target).Select(group => group.ToList()))
        {
            for (var first = 0; first < arms.Count; first++)
            {
                for (var (last, sum) = (first, 0UL); last < arms.Count; last++)
                {
                    if ((sum += arms[last].Count) == count)
                    {
                        return arms[first..(last + 1)];
                    }
                }
            }
        }

        return null;
    }

    private void Count(BasicBlock block, ulong visits)
    {
        foreach (var call in block.Instructions.Where(instruction => IsCall(instruction, "llvm.instrprof.increment")))
        {
            var (counter, isSelect) = ((long)((Number)call.Operands[3]).Bits, call.Arguments.Length > 4);
            var count = isSelect ? Any() : visits;
            Counters[counter] = Counters.GetValueOrDefault(counter) + count;
            if (isSelect)
            {
                forks.Add([new Arm(block, call, null, true, count), new Arm(block, call, null, false, visits - count)]);
            }
        }
    }

    private ulong Any() => (ulong)random.NextInt64(long.MinValue, long.MaxValue);
}
