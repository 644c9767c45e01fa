using Kinduct.Cli.Sources;
using Kinduct.Encoder.Circuits;
using Kinduct.Encoder.Formats;
using Kinduct.Frontend;
using Kinduct.Ir;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;
using Kinduct.Reports;
using Kinduct.SvBenchmarks;

namespace Kinduct.Cli;

/// <summary>The program that the options describe, and what its checks are called.</summary>
internal sealed record Problem(Program Program, Func<CheckKind, string> NameOf)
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

    /// <summary>Null for a circuit.</summary>
    public Subject? Subject { get; init; }

    /// <exception cref="NotSupportedException">The property is one that we cannot check.</exception>
    public static Problem Load(ProgramOptions options, IReadOnlyList<string> clangFlags, IReadOnlyList<string>? atoms = null)
    {
        List<string> files = [.. options.Files];
        if (files.Count == 0 && options.CompileCommands is null)
        {
            throw new UsageException("no input file");
        }

        if (options is { Check: not null, Property: not null })
        {
            throw new UsageException("--check and --property exclude each other");
        }

        if (files is [var file] && ReadCircuit(file) is { } circuit)
        {
            return new Problem(CircuitProgram.Of(circuit, file, new TermFactory()), CheckKinds.Name);
        }

        var task =
            files is [var only] && Path.GetExtension(only).ToLowerInvariant() is ".yml" or ".yaml" ? TaskFile.Load(only) : null;
        var propertyPath = options.Property ?? (options.Check is null ? task?.DefaultPropertyFile() : null);
        var property = propertyPath is null ? null : PropertyFile.Load(propertyPath);
        var sources = SourceSet.Of(task?.InputFiles ?? files, options);
        var frontend = ForFrontend(options, sources, clangFlags, task, property) with { Atoms = atoms };
        if (frontend.Steps is not null && frontend.Checks.Contains(CheckKind.Termination))
        {
            throw new UsageException("a run of --step never ends; to check that one step does, use --function");
        }

        return new Problem(CFrontend.Load(frontend, new TermFactory()), kind =>
            property is null ? kind.Name() : CompetitionChecks.FirstOrDefault(entry => entry.Value == kind).Key ?? kind.Name()
        )
        {
            Subject = new Subject(frontend.Files)
            {
                ClangFlags = [.. sources.FileFlags.Values.SelectMany(flags => flags).Distinct(), .. frontend.ClangFlags],
                HeaderFolder = CFrontend.HeaderFolder,
                Checks = frontend.Checks,
                Property = propertyPath is null ? null : InputFile.ReadText(propertyPath),
            },
        };
    }

    public static FrontendOptions ForFrontend(
        ProgramOptions options,
        SourceSet sources,
        IReadOnlyList<string> clangFlags,
        TaskFile? task = null,
        PropertyFile? property = null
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
                ? Checks(options.Check ?? "default")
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

    private static Circuit? ReadCircuit(string file) =>
        Path.GetExtension(file).ToLowerInvariant() switch
        {
            ".aag" or ".aig" => AigerReader.Read(file),
            ".dimspec" => DimSpecReader.Read(file),
            _ => null,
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

    private static List<CheckKind> Checks(string list) =>
        [
            .. list.Split(',', StringSplitOptions.TrimEntries)
                .SelectMany(name =>
                    name switch
                    {
                        "default" => CheckKinds.Default,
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
