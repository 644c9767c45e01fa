using Kinduct.Engines.Coordination;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;

namespace Kinduct.Engines.Invariants.Abstract;

/// <summary>
/// Branch and bound over the floats that a run starts from. Interval arithmetic loses most where a wide range occurs twice in a
/// formula, and little on narrow ones; so a box of inputs that it cannot show safe is cut in two. The boxes cover every value.
/// </summary>
internal sealed class Subdivision : IWorker
{
    private const int MostInputs = 4;

    public void Run(WorkerContext context)
    {
        var (system, start) = (context.System, context.System.Locations[0]);
        var inputs = start
            .Inputs.Where(input => input is { Kind: InputKind.Float, Variable.Width: 32 or 64 })
            .Select(input => input.Variable)
            .ToList();
        if (inputs.Count is 0 or > MostInputs)
        {
            return;
        }

        var (boxes, weight) = (new Stack<(Range[] Ranges, int Cuts)>([(new Range[inputs.Count], 0)]), context.Weight);
        var proved = new List<(Term, IReadOnlyList<IReadOnlyList<Term>>)>();
        while (boxes.TryPop(out var box))
        {
            context.Checkpoint();
            context.Weight = weight / (1 + context.Used.TotalSeconds);
            var inside = context.Terms.All(box.Ranges.Zip(inputs, (range, input) => range.Holds(input)));
            if (AbstractInterpreter.Analyze(Restricted(system, inside), context.Pacer) is { ProvesSafety: true } result)
            {
                proved.Add((inside, [.. result.Facts.Zip(result.CellFacts, (scalars, cells) => scalars.Concat(cells).ToList())]));
                continue;
            }

            var axes = Enumerable.Range(box.Cuts, inputs.Count).Select(turn => turn % inputs.Count);
            if (
                axes.Select(axis => (Axis: axis, Parts: box.Ranges[axis].Split(inputs[axis].Width)))
                    .FirstOrDefault(cut => cut.Parts.Length > 0)
                is not
                (var chosen, { } parts)
            )
            {
                return;
            }

            foreach (var part in parts)
            {
                boxes.Push(([.. box.Ranges[..chosen], part, .. box.Ranges[(chosen + 1)..]], chosen + 1));
            }
        }

        context.Facts.ReportProof(context.Name, ProofMethod.Subdivision, proved.Count, neededDepth: 0, new Cases(proved));
    }

    private static TransitionSystem Restricted(TransitionSystem system, Term inside) =>
        system with
        {
            Locations =
            [
                system.Locations[0] with
                {
                    Failures =
                    [
                        .. system
                            .Locations[0]
                            .Failures.Select(failure => failure with { Condition = inside & failure.Condition }),
                    ],
                    Exits = [.. system.Locations[0].Exits.Select(exit => exit with { Guard = inside & exit.Guard })],
                },
                .. system.Locations.Skip(1),
            ],
        };

    /// <summary>
    /// Anything, by default; just NaN; or the numbers between two places in the order of all floats, where 0 is zero.
    /// </summary>
    private readonly record struct Range(bool IsNaN, (long Low, long High)? Places)
    {
        public Term Holds(Variable input) =>
            IsNaN ? input.IsNaN()
            : Places is var (low, high)
                ? At(input, low).Test(Op.FloatLessOrEqual, input) & input.Test(Op.FloatLessOrEqual, At(input, high))
            : input.Factory.True;

        public Range[] Split(int width)
        {
            var infinity = (long)FloatFormat.Of(width).Infinity;
            return (IsNaN, Places) switch
            {
                (false, null) => [new(true, null), new(false, (-infinity, infinity))],
                (false, var (low, high)) when low < high && (long)(((Int128)low + high) >> 1) is var middle =>
                [
                    new(false, (low, middle)),
                    new(false, (middle + 1, high)),
                ],
                _ => [],
            };
        }

        private static Constant At(Variable input, long place) =>
            input.Like(place < 0 ? FloatFormat.Of(input.Width).SignBit - place : place);
    }
}
