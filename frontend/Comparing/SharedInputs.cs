using Kinduct.Frontend.Calls;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Frontend.Comparing;

/// <summary>When a block may run: before the first step (a single call counts as that), or in a step.</summary>
[Flags]
internal enum Phases
{
    None = 0,
    Start = 1,
    Step = 2,
}

/// <summary>What the sides get from outside. Each value is drawn when a phase begins, into a variable that both read.</summary>
internal sealed class SharedInputs(TermFactory terms)
{
    public const int CounterBits = 64;

    private readonly OrderedDictionary<(string Key, Sort Sort), Entry> entries = [];

    public TermFactory Terms => terms;

    /// <summary>The counters that start each step at zero.</summary>
    public List<Variable> PerStep { get; } = [];

    /// <summary>What was shared that a reader might not take for granted.</summary>
    public HashSet<string> Assumptions { get; } = [];

    public Variable Get(string key, Sort sort, Phases phases, Input? like = null)
    {
        if (!entries.TryGetValue((key, sort), out var entry))
        {
            entry = new Entry(
                terms.Variable(key.Replace(Startup.ParameterPrefix, "", StringComparison.Ordinal), sort),
                like,
                phases
            );
        }

        entries[(key, sort)] = entry with { Phases = entry.Phases | phases };
        return entry.Holder;
    }

    /// <summary>The block that begins the phase, without its edges.</summary>
    public Block Draw(Phases phase)
    {
        var drawn = entries
            .Values.Where(entry => entry.Phases.HasFlag(phase))
            .Select(entry =>
                (
                    entry.Holder,
                    Input: new Input(terms.Variable(entry.Holder.Name, entry.Holder.Sort), entry.Like?.Kind ?? InputKind.Integer)
                    {
                        HostFunction = entry.Like?.HostFunction,
                        Library = entry.Like?.Library,
                    }
                )
            )
            .ToList();
        var resets = phase == Phases.Step ? PerStep.Select(counter => new Assignment(counter, terms.Zero(counter.Sort))) : [];
        return Block.Empty with
        {
            Inputs = [.. drawn.Select(draw => draw.Input)],
            Assignments = [.. drawn.Select(draw => new Assignment(draw.Holder, draw.Input.Variable)), .. resets],
        };
    }

    private sealed record Entry(Variable Holder, Input? Like, Phases Phases);
}
