using Kinduct.Engines.Coordination;
using Kinduct.Ir.Analysis;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;

namespace Kinduct.Engines.Induction;

/// <summary>
/// The runs that are at one location. They have taken between <paramref name="Depth"/> and <paramref name="Longest"/> steps.
/// </summary>
internal sealed record Front(int Location, PathCondition Path, Term[] Values, int Depth, int Longest, long Spent)
{
    public Arrival[] Origins { get; init; } = [];
}

/// <summary>
/// When some run fails in the step that a front takes. That is the unrolling's step number <paramref name="Step"/>.
/// </summary>
internal readonly record struct Hazard(Term Condition, int Depth, int Step, Ir.Programs.CheckSite Site);

/// <summary>
/// Symbolic execution from the start, in rounds. A round finishes a loop before its sequel and a call before its caller, and only
/// then merges the runs that left at different times. So counters stay constants and dead branches vanish, which unrolling all
/// runs in lockstep would lose. Runs that use up the round's allowance are parked, and the next round takes them up.
/// </summary>
internal sealed class Unrolling
{
    /// <summary>What a step costs where runs part or may fail. Steps that only compute cost far less.</summary>
    private const int FullStep = 64;

    private readonly WorkerContext context;
    private readonly TransitionSystem system;
    private readonly int[] ranks;
    private readonly int[] depthSlots;
    private readonly int[][] callerSlots;
    private readonly List<(Term Path, Dictionary<Variable, Term>? Inputs, Arrival[] Origins)> steps = [];
    private readonly Dictionary<Place, List<Front>> arrivals = [];
    private readonly PriorityQueue<Place, (long Depth, int Rank)> agenda = new();

    public Unrolling(WorkerContext context)
    {
        (this.context, system) = (context, context.System);
        var loops = ControlFlow.LocalLoops(system.Program);
        var callers = system.Program.Procedures.Select(procedure => procedure.Caller).ToHashSet();
        ranks = [.. system.Locations.Select(location => loops.Rank(location.Block))];
        depthSlots = [.. system.Locations.Select(location => location.Variables.ToList().IndexOf(system.Program.Frames?.Depth!))];
        callerSlots =
        [
            .. system.Locations.Select(location =>
                location.Variables.Index().Where(slot => callers.Contains(slot.Item)).Select(slot => slot.Index).ToArray()
            ),
        ];
        Parked = [new Front(0, new PathCondition(system.Terms), [], 0, 0, 0)];
    }

    /// <summary>The runs that may go on. The caller can drop those that it finds infeasible.</summary>
    public List<Front> Parked { get; }

    /// <summary>No run that is not parked has more steps.</summary>
    public int Longest { get; private set; }

    /// <summary>Failures, by location and place in its list, that the caller knows to need no question.</summary>
    public HashSet<(int Location, int Failure)> Ignored { get; } = [];

    public Schedule Schedule => new(steps.ConvertAll(step => step.Origins));

    /// <summary>
    /// Takes every parked run about so many steps further, and stops early after <paramref name="mostSteps"/> in all.
    /// </summary>
    public List<Hazard> Advance(int allowance, int mostSteps)
    {
        var hazards = new List<Hazard>();
        var limit = steps.Count + mostSteps + Parked.Count;
        Parked.ForEach(front => Arrive(front with { Spent = 0 }));
        Parked.Clear();
        while (agenda.TryDequeue(out var place, out _))
        {
            context.Checkpoint();
            arrivals.Remove(place, out var fronts);
            var front = Merge(fronts!);
            if (
                front.Spent >= (long)allowance * FullStep
                || front.Depth > context.Options.MaxK
                || (steps.Count >= limit && front.Spent > 0)
            )
            {
                Parked.Add(front);
            }
            else
            {
                Take(front, hazards);
            }
        }

        return hazards;
    }

    /// <summary>The inputs of the run that a model describes, step by step, among the first so many steps.</summary>
    public List<IReadOnlyDictionary<Variable, Term>> InputsOf(Func<Term, Term> valueOf, int stepCount) =>
        [
            .. steps
                .Take(stepCount)
                .Where(step => valueOf(step.Path).IsTrue)
                .Select(step => Step.Evaluate(step.Inputs ?? [], valueOf)),
        ];

    private static Front Merge(List<Front> fronts)
    {
        if (fronts.Count == 1)
        {
            return fronts[0];
        }

        var (path, values) = PathCondition.Merge(fronts.Select(front => (front.Path, front.Values)), Step.Ite);
        return new Front(
            fronts[0].Location,
            path,
            values,
            fronts.Min(front => front.Depth),
            fronts.Max(front => front.Longest),
            fronts.Min(front => front.Spent)
        )
        {
            Origins = [.. fronts.SelectMany(front => front.Origins)],
        };
    }

    private void Take(Front front, List<Hazard> hazards)
    {
        var location = system.Locations[front.Location];
        var step = new Step(location, front.Values);
        var isPlain = true;
        Longest = Math.Max(Longest, front.Longest + 1);
        for (var i = 0; i < location.Failures.Count; i++)
        {
            var isOpen = !Ignored.Contains((location.Index, i)) && !context.Facts.IsImpossible(location.Index, i);
            if (isOpen && step[location.Failures[i].Condition] is { IsFalse: false } fails)
            {
                hazards.Add(new Hazard(front.Path.Term & fails, front.Depth, steps.Count, location.Failures[i].Site));
                isPlain = false;
            }
        }

        for (var i = 0; i < location.Exits.Count; i++)
        {
            var exit = location.Exits[i];
            if (step[exit.Guard] is { IsFalse: false } guard)
            {
                var cost = isPlain && guard.IsTrue ? 1 : FullStep;
                Arrive(
                    new Front(
                        exit.Target,
                        front.Path.And(guard),
                        step.Values(exit),
                        front.Depth + 1,
                        front.Longest + 1,
                        front.Spent + cost
                    )
                    {
                        Origins = [new Arrival(steps.Count, i)],
                    }
                );
            }
        }

        steps.Add((front.Path.Term, step.Inputs.Count == 0 ? null : step.Inputs, front.Origins));
    }

    /// <summary>
    /// Runs meet only if they are equally deep in calls from the same places, so that the call stack stays concrete.
    /// </summary>
    private void Arrive(Front front)
    {
        var depth =
            depthSlots[front.Location] is var slot and >= 0 && front.Values[slot] is Constant constant ? (long)constant.Value : 0;
        var callers = 0;
        foreach (var caller in callerSlots[front.Location])
        {
            callers = HashCode.Combine(callers, front.Values[caller].Id);
        }

        var place = new Place(front.Location, depth, callers);
        if (!arrivals.TryGetValue(place, out var fronts))
        {
            arrivals[place] = fronts = [];
            agenda.Enqueue(place, (-depth, ranks[front.Location]));
        }

        fronts.Add(front);
    }

    private readonly record struct Place(int Location, long CallDepth, int Callers);
}
