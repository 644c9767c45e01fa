using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Frontend.Comparing;

/// <summary>
/// Calls of functions without a body are effects, so both sides must make the same ones in the same order. No list of them is
/// kept: each side records only the call with one arbitrary number, and two sequences that agree at any number are equal.
/// </summary>
internal static class CallLog
{
    public static List<Difference> Add(Side left, Side right, SharedInputs shared)
    {
        var calls = left.Harness.Calls.Values.Concat(right.Harness.Calls.Values).ToList();
        if (calls.Count == 0)
        {
            return [];
        }

        List<string> functions = ["no call", .. calls.Select(call => $"{call.Function}()").Distinct()];
        var slots = calls.SelectMany(call => call.Arguments).Distinct().ToList();
        var (ours, theirs, position) = (Record(left), Record(right), left.Harness.Entry);
        return
        [
            Difference.Of("the number of calls of functions without a body", position, ours[0], theirs[0], ScalarKind.Unsigned),
            Difference.Of("the function without a body that is called", position, ours[1], theirs[1], ScalarKind.Unsigned) with
            {
                Format = number => functions[(int)number],
            },
            .. slots.Select(
                (slot, i) =>
                    Difference.Of(
                        $"argument {slot.Place + 1} of {Callees(slot)}",
                        position,
                        ours[i + 2],
                        theirs[i + 2],
                        slot.Type.Kind
                    )
            ),
        ];

        string Callees((int, ScalarType) slot) =>
            string.Join(
                " or ",
                calls.Where(call => call.Arguments.Contains(slot)).Select(call => $"{call.Function}()").Distinct()
            );

        // The count, then the function and the arguments of the watched call.
        Variable[] Record(Side side)
        {
            var terms = shared.Terms;
            Variable[] log =
            [
                terms.Variable("calls", SharedInputs.CounterBits),
                terms.Variable("callee", 32),
                .. slots.Select(slot => terms.Variable($"argument {slot.Place + 1}", slot.Type.Bits)),
            ];
            shared.PerStep.AddRange(log);
            side.MapBlocks(
                (block, phases) =>
                {
                    var values = log.ToArray<Term>();
                    foreach (var tick in block.Statements.OfType<Tick>())
                    {
                        if (!side.Harness.Calls.TryGetValue(tick.Position, out var call))
                        {
                            continue;
                        }

                        var isWatched = values[0].Equal(shared.Get("watched call", log[0].Sort, phases));
                        values[0] += 1;
                        values[1] = isWatched.Ite(log[1].Like(functions.IndexOf($"{call.Function}()")), values[1]);
                        foreach (var (slot, argument) in call.Arguments.Zip(tick.Atoms))
                        {
                            var place = slots.IndexOf(slot) + 2;
                            values[place] = isWatched.Ite(argument, values[place]);
                        }
                    }

                    var changed = log.Zip(values, (target, value) => new Assignment(target, value));
                    return block with { Assignments = [.. block.Assignments, .. changed.Where(set => set.Target != set.Value)] };
                }
            );
            return log;
        }
    }
}
