using Kinduct.Ir.Programs;
using Kinduct.Ir.Runs;

namespace Kinduct.Tests.Engines.Termination;

/// <summary>All the states of a program without arrays, whose blocks draw at most one narrow input each.</summary>
internal sealed class StateGraph : IInputSource
{
    private readonly List<List<int>> successors = [];
    private UInt128 choice;

    public StateGraph(Program program)
    {
        var variables = program.Blocks.SelectMany(block => block.Assignments).Select(entry => entry.Target).Distinct().ToList();
        var interpreter = new Interpreter(program);
        var (numbers, states) = (new Dictionary<string, int>(), new List<Snapshot> { interpreter.Save() });
        for (var next = 0; next < states.Count; next++)
        {
            successors.Add([]);
            var width = program.Blocks[states[next].Block].Inputs.SingleOrDefault()?.Variable.Width ?? 0;
            for (choice = 0; choice < UInt128.One << width; choice++)
            {
                interpreter.Restore(states[next]);
                var outcome = interpreter.Step(this);
                Failures.UnionWith(outcome == StepOutcome.Failed ? [interpreter.FailedCheck!.Site.Kind] : []);
                if (outcome == StepOutcome.Continued)
                {
                    var key = $"{interpreter.Block} {string.Join(' ', variables.Select(interpreter.ReadBits))}";
                    states.AddRange(numbers.TryAdd(key, states.Count) ? [interpreter.Save()] : []);
                    successors[next].Add(numbers[key]);
                }
            }
        }
    }

    public HashSet<CheckKind> Failures { get; } = [];

    /// <summary>Whether any state is left after those without a predecessor have been taken away, over and over.</summary>
    public bool HasCycle()
    {
        var entering = new int[successors.Count];
        successors.ForEach(targets => targets.ForEach(target => entering[target]++));
        var free = new Stack<int>([0]);
        while (free.TryPop(out var state))
        {
            successors[state].Where(target => --entering[target] == 0).ToList().ForEach(free.Push);
        }

        return entering.Any(count => count > 0);
    }

    public UInt128 NextScalar(Input input) => choice;

    public InputArray NextArray(Input input) => throw new NotSupportedException();
}
