using Kinduct.Cli.Sources;
using Kinduct.Frontend;
using Kinduct.Ir.Programs;
using Kinduct.SvBenchmarks;

namespace Kinduct.Cli;

/// <summary>What the options, and an SV-COMP task and property where there are any, ask of the front end.</summary>
internal static class FrontendSettings
{
    private static readonly Dictionary<string, CheckKind> CompetitionChecks = new()
    {
        ["unreach-call"] = CheckKind.Assertion,
        ["no-overflow"] = CheckKind.Overflow,
        ["valid-deref"] = CheckKind.Deref,
        ["valid-free"] = CheckKind.Free,
        ["valid-memtrack"] = CheckKind.Leak,
        ["valid-memcleanup"] = CheckKind.Cleanup,
        ["termination"] = CheckKind.Termination,
    };

    /// <exception cref="NotSupportedException">The property is one that we cannot check.</exception>
    public static FrontendOptions For(
        ProgramOptions options,
        SourceSet sources,
        IReadOnlyList<string> clangFlags,
        TaskFile? task = null,
        PropertyFile? property = null
    )
    {
        var settings = Selected(options, sources, clangFlags, task, property);
        return settings with { BuildAssumptions = [.. FlagAssumptions.Of(settings), .. sources.Assumptions] };
    }

    public static string CompetitionName(CheckKind kind) =>
        CompetitionChecks.FirstOrDefault(entry => entry.Value == kind).Key ?? kind.Name();

    private static FrontendOptions Selected(
        ProgramOptions options,
        SourceSet sources,
        IReadOnlyList<string> clangFlags,
        TaskFile? task,
        PropertyFile? property
    ) =>
        new(sources.Files)
        {
            FileFlags = sources.FileFlags,
            Steps = EmbeddedOptions.Steps(options),
            VolatileIsAny = EmbeddedOptions.VolatileIsAny(options),
            DeviceRanges = [.. options.DeviceRanges.Select(EmbeddedOptions.Range)],
            ClangFlags =
            [
                .. TargetFlags(options.DataModel ?? task?.DataModel, options.Target),
                .. options.Includes.Concat(sources.HeaderFolders).Select(folder => $"-I{folder}"),
                .. options.Definitions.Select(macro => $"-D{macro}"),
                .. clangFlags,
            ],
            Checks = property is null
                ? Checks(options)
                :
                [
                    .. property.Properties.Select(name =>
                        CompetitionChecks.TryGetValue(name, out var kind)
                            ? kind
                            : throw new NotSupportedException($"the property {name}")
                    ),
                ],
            Entry = options.Function ?? property?.EntryFunction ?? "main",
            Stubs = [.. options.Stubs.SelectMany(names => names.Split(','))],
            ErrorLabels = [.. options.ErrorLabels],
            MallocNeverFails = options.MallocNeverFails || property is not null,
            CompetitionRules = property is not null,
            ErrorFunction = property?.ErrorFunction,
            DescribesLinkage = options is SearchOptions { Harness: not null } or SearchOptions { Witness: not null },
        };

    private static IEnumerable<string> TargetFlags(string? dataModel, string? target) =>
        (dataModel?.ToUpperInvariant(), target) switch
        {
            (not (null or "ILP32" or "LP64"), _) => throw new UsageException(
                $"unknown data model '{dataModel}'; choose ILP32 or LP64"
            ),
            (_, not null) => [$"--target={target}"],
            ("ILP32", _) => ["-m32", "-msse2", "-mfpmath=sse"],
            _ => [],
        };

    private static List<CheckKind> Checks(ProgramOptions options) =>
        [
            .. (options.Check ?? "default")
                .Split(',', StringSplitOptions.TrimEntries)
                .SelectMany(name =>
                    name switch
                    {
                        "default" => CheckKinds.Default,
                        "ltl" or "ctl" => (name == "ltl" ? options.Ltl : options.Ctl ?? options.Mu) is null
                            ? throw new UsageException($"the check {name} needs a formula; give it with --{name}")
                            : [],
                        _ => CheckKinds.Selectable.Where(kind => kind.Name() == name).ToList() is [var found]
                            ? [found]
                            : throw new UsageException(
                                $"unknown check '{name}'; choose from default, "
                                    + string.Join(", ", CheckKinds.Selectable.Select(CheckKinds.Name))
                            ),
                    }
                ),
        ];
}
