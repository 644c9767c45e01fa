using Kinduct.Ir;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Frontend.Comparing;

/// <summary>Two C programs on the same inputs, and the names of the outputs in which they must agree.</summary>
public sealed record Comparison(ProgramPair Pair, IReadOnlyList<string> Outputs)
{
    /// <summary>Without <paramref name="outputs"/>, the globals that count are those of <see cref="GlobalOutputs"/>.</summary>
    public static Comparison Load(FrontendOptions leftOptions, FrontendOptions rightOptions, IReadOnlyList<string>? outputs)
    {
        var shared = new SharedInputs(new TermFactory());
        var left = Lower("left", leftOptions, new SideHarness(outputs, null), shared);
        var right = Lower("right", rightOptions, new SideHarness(outputs, left.Harness), shared);
        RequireSameInputs(left, right);
        var matching = new OutputMatching(left, right);
        var calls = CallLog.Add(left, right, shared);
        List<string> compared = [.. matching.Compared.Select(seen => seen.Whole).Distinct()];
        compared.AddRange(
            Calls(left, right).Select(call => $"{call.Function}()").Distinct().ToList() is [_, ..] callees
                ? [$"the calls of {Listed(callees)}"]
                : []
        );
        if (compared.Count == 0)
        {
            throw new InputException(
                $"{left.Harness.Entry}: there is nothing to compare: {left.Harness.Entry.Function}() has no result, and "
                    + "writes no parameter and no global that both sides export; name the outputs with --outputs"
            );
        }

        var stop = Difference.Of("whether they return", left.Harness.Entry, left.Stopped, right.Stopped, ScalarKind.Unsigned) with
        {
            Describe = (first, second) => $"the left side {first}, and the right side {second}",
            Format = stopped => stopped.IsZero ? "returns" : "aborts or exits",
        };
        string[] assumptions =
        [
            $"the outputs are {Listed(compared)}, and no other variable or stream.",
            .. Limits(left, right, matching),
            .. leftOptions.DeviceRanges.Count > 0 ? ["what is written to a device does not matter."] : Array.Empty<string>(),
            .. left.Program.Assumptions.Union(right.Program.Assumptions),
            .. shared.Assumptions,
        ];
        var pair = new Wiring(left, right, shared, [stop, .. calls, .. matching.Differences]).Build();
        return new(pair with { Product = pair.Product with { Assumptions = assumptions } }, compared);
    }

    private static Side Lower(string name, FrontendOptions options, SideHarness harness, SharedInputs shared) =>
        new(
            name,
            CFrontend.Load(options with { Side = harness }, shared.Terms),
            harness,
            shared,
            options.Checks.Contains(CheckKind.Deref)
        );

    private static IEnumerable<OutsideCall> Calls(Side left, Side right) =>
        left.Harness.Calls.Values.Concat(right.Harness.Calls.Values);

    private static void RequireSameInputs(Side left, Side right)
    {
        var known = left.Supplies.Where(Wiring.IsNamed).ToLookup(supply => (supply.Kind, supply.Name));
        foreach (var supply in right.Supplies)
        {
            foreach (var other in known[(supply.Kind, supply.Name)])
            {
                OutputMatching.RequireSameType($"the input {supply.Name}", other.Type, supply.Type, right.Harness.Entry);
            }
        }
    }

    /// <summary>What a verdict of equality does not cover.</summary>
    private static IEnumerable<string> Limits(Side left, Side right, OutputMatching matching)
    {
        if (matching.Unmatched.Count > 0)
        {
            var shared = matching.Compared.Select(seen => seen.Whole).ToHashSet();
            var names = matching.Unmatched.Select(seen => shared.Contains(seen.Whole) ? seen.Name : seen.Whole);
            yield return $"what only one side has is no output: {Listed(names)}.";
        }

        if (left.HasLoops || right.HasLoops)
        {
            yield return "each call ends on both sides; termination is not compared.";
        }

        if (left.MayStop && right.MayStop)
        {
            yield return "where both sides abort or exit in the same call, its outputs and the exit status do not matter.";
        }

        if (matching.Compared.Any(seen => seen.IsOfPointer))
        {
            yield return "of an output that is a pointer, only its offset and whether it is NULL matter, not its target.";
        }

        if (Calls(left, right).Where(call => call.TakesPointer).Select(call => $"{call.Function}()").ToList() is [_, ..] readers)
        {
            yield return $"the pointers and structs that are passed to {Listed(readers)} do not matter.";
        }

        if (left.Harness.CalledIndirectly.Concat(right.Harness.CalledIndirectly).ToList() is [_, ..] indirect)
        {
            yield return $"calls of {Listed(indirect)} through a pointer do not matter.";
        }

        if (left.Harness.GuardsMemory)
        {
            yield return "each pointer parameter points to one element of its own.";
        }
        else if (!left.ChecksMemory)
        {
            yield return "a write to an address outside the program's objects does not matter; --check deref finds one.";
        }

        if (left.Head < 0)
        {
            yield return "the call is the first: static variables have their initial values.";
        }

        yield return "undefined behaviour and uninitialized variables give both sides the same values.";
    }

    private static string Listed(IEnumerable<string> names) => string.Join(", ", names.Distinct());
}
