using System.Globalization;
using Kinduct.Frontend;

namespace Kinduct.Cli;

/// <summary>Reads the options that describe the world around embedded code.</summary>
internal static class EmbeddedOptions
{
    public static StepOptions? Steps(ProgramOptions options)
    {
        if (options.Step is null)
        {
            return options is { Init: null, Inputs: null } && !options.Assumptions.Any()
                ? null
                : throw new UsageException("--init, --inputs and --assume need --step");
        }

        return options.Function is not null ? throw new UsageException("--step and --function exclude each other")
            : options.Assumptions.Any(string.IsNullOrWhiteSpace) ? throw new UsageException("--assume needs a C expression")
            : new StepOptions(options.Step)
            {
                Init = options.Init,
                Inputs = options.Inputs?.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries) ?? [],
                Assumptions = [.. options.Assumptions],
            };
    }

    public static bool VolatileIsAny(ProgramOptions options) =>
        options.Volatile switch
        {
            null or "memory" => false,
            "any" => true,
            var other => throw new UsageException($"unknown value '{other}' for --volatile; choose memory or any"),
        };

    public static AddressRange Range(string text) =>
        text.Split(':').Select(Number).ToList() is [{ } start, > 0 and { } size]
            ? new AddressRange(start, size)
            : throw new UsageException($"--mmio {text}: expected ADDRESS:SIZE with a size above 0, such as 0x40000000:0x400");

    private static ulong? Number(string text) =>
        (
            text.StartsWith("0x", StringComparison.OrdinalIgnoreCase)
                ? ulong.TryParse(text.AsSpan(2), NumberStyles.AllowHexSpecifier, null, out var value)
                : ulong.TryParse(text, NumberStyles.None, null, out value)
        )
            ? value
            : null;
}
