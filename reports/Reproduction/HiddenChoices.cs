using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Runs;

namespace Kinduct.Reports.Reproduction;

/// <summary>
/// Finds the choices that a failure rests on among those that a harness cannot make. Nearly every run draws some, such as the
/// contents of a fresh block, and few matter. So each is given other values, to see whether the failure stays.
/// </summary>
internal static class HiddenChoices
{
    private const int RandomVariations = 5,
        StoredVariations = 8;

    private static readonly TimeSpan Budget = TimeSpan.FromSeconds(2);

    public static IEnumerable<string> Find(Program program, Trace trace, long steps, Func<Input, bool> isSupplied)
    {
        var trials = new Trials(program, trace, Budget);
        var hidden = program
            .Blocks.SelectMany(block => block.Inputs)
            .Where(input => input.HostFunction is null && !isSupplied(input));
        var variations = Variations(trace);
        foreach (var group in hidden.GroupBy(Describe).Where(group => group.Key is not null))
        {
            var inputs = group.Select(input => input.Origin).ToHashSet();
            if (
                variations
                    .Index()
                    .Any(variation =>
                        TrialResult.Different
                        == trials.Run(new Varied(trace.Run!, inputs, variation.Item, variation.Index), (4 * steps) + 10_000)
                    )
            )
            {
                yield return $"The run rests on {group.Key}, which C cannot supply.";
            }
        }
    }

    /// <summary>Null stands for random values. What the run stored last is what a native run's stale memory may hold.</summary>
    private static List<UInt128?> Variations(Trace trace)
    {
        var stored = trace
            .Events.Reverse()
            .Where(step => step.Kind == NoteKind.Assignment)
            .Select(step => Int128.TryParse(step.Text.Split(" = ")[^1], out var value) ? (UInt128?)value : null)
            .Where(value => value > 1)
            .Distinct()
            .Take(StoredVariations);
        return [UInt128.Zero, UInt128.One, UInt128.MaxValue, .. new UInt128?[RandomVariations], .. stored];
    }

    /// <summary>Null for the leak check's choice of a block to watch, which is no part of the program.</summary>
    private static string? Describe(Input input) =>
        (input.Library, input.Variable.Name) switch
        {
            (_, "watch") when input.Kind == InputKind.Indeterminate => null,
            (_, "undefined" or "invalid read" or "missing") => "the result of undefined behaviour",
            (_, var name) when name.EndsWith("$address", StringComparison.Ordinal) => "the addresses of objects",
            (_, var name) when name.EndsWith("$linked", StringComparison.Ordinal) => $"whether {name.Split('$')[0]} is defined",
            (_, "object") when input.Kind == InputKind.Indeterminate => null,
            ("__kinduct_arguments", _) or (_, "argv$length") => "the command line",
            ("__kinduct_environment" or "__kinduct_start_environ", _) or (_, "envp$length") => "the environment",
            ({ } library, _) => $"what {library}() returns or leaves in memory",
            (_, "hardware") => "what a volatile object or a device register reads as",
            (_, "size") => "the size of an object from outside",
            (_, "keeps pointer") => "what a function without a body writes",
            (_, var name) when input.Kind != InputKind.Indeterminate => $"what {name}() returns",
            (_, var name) => $"the contents of {name.Split('@', '$', '+', '.', '[')[0]}, uninitialized or set from outside",
        };

    /// <summary>The run, with some inputs all the same value, or random.</summary>
    private sealed class Varied(Run run, HashSet<Input> varied, UInt128? value, int seed) : IInputSource
    {
        private readonly RunReader reader = new(run);
        private readonly Random random = new(seed);

        public UInt128 NextScalar(Input input) =>
            !varied.Contains(input.Origin)
                ? reader.NextScalar(input)
                : value ?? new UInt128((ulong)random.NextInt64(), (ulong)random.NextInt64(long.MinValue, long.MaxValue));

        public InputArray NextArray(Input input) =>
            !varied.Contains(input.Origin) ? reader.NextArray(input)
            : value is { } cell ? InputArray.Uniform(cell)
            : InputArray.Seeded((ulong)random.NextInt64());
    }
}
