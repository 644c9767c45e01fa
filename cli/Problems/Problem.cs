using Kinduct.Certificates.Format;
using Kinduct.Cli.Sources;
using Kinduct.Encoder.Circuits;
using Kinduct.Encoder.Formats;
using Kinduct.Engines;
using Kinduct.Engines.Coordination;
using Kinduct.Frontend;
using Kinduct.Ir;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;
using Kinduct.Reports;
using Kinduct.SvBenchmarks;
using Kinduct.Temporal.Branching;
using Kinduct.Temporal.Formulas;
using Kinduct.Temporal.Linear;

namespace Kinduct.Cli;

/// <summary>The program that the options describe, and what its checks are called.</summary>
internal sealed record Problem(Program Program, Func<CheckKind, string> NameOf)
{
    private const double MostSecondsForWarnings = 4;

    /// <summary>Null for a circuit.</summary>
    public Subject? Subject { get; init; }

    public bool IsCompetitionTask => Subject?.Property is not null;

    /// <summary>Where there is one, no check of the program stands for it, and only <see cref="Verify"/> decides it.</summary>
    public Requirement? Requirement { get; init; }

    public LtlProperty? Ltl { get; init; }

    /// <summary>Those that --only has left out.</summary>
    public IReadOnlyList<CheckSite> SkippedSites { get; init; } = [];

    public Report ReportOf(Outcome outcome, RunOptions options) =>
        new(outcome, Program, Subject ?? new Subject([.. options.Files]), NameOf) { SkippedSites = SkippedSites };

    public Outcome Verify(EngineOptions options, IProgressObserver? observer, CancellationToken deadline) =>
        Ltl is not null ? LtlChecker.Check(Program, Ltl, options, observer, deadline)
        : Requirement is var (formula, source, _) ? BranchingChecker.Check(Program, formula, source, options, observer, deadline)
        : Verifier.Verify(Program, options, observer, deadline);

    /// <summary>Why a formula that holds may say less than it seems to. It takes at most half the time that is left.</summary>
    public List<Warning> FormulaWarnings(Outcome outcome, EngineOptions options, TimeSpan timeLeft)
    {
        var budget = TimeSpan.FromSeconds(Math.Clamp(timeLeft.TotalSeconds / 2, 0, MostSecondsForWarnings));
        return outcome is Safe && Ltl is { Site.Position: var position }
            ? Vacuity.Find(Program, Ltl, options, budget).ConvertAll(message => new Warning("vacuity", message, position))
            : [];
    }

    /// <summary>The proof in a certificate, about the system that this problem gives.</summary>
    public Proof ProofIn(CertificateReader certificate) =>
        Ltl is not null ? certificate.Read(Program, bounds => Ltl.Reduce(Program, bounds))
        : Requirement is not null ? throw new NotSupportedException($"a certificate for {Requirement.Source.Name}")
        : certificate.Read(Program);

    /// <exception cref="NotSupportedException">The property is one that we cannot check.</exception>
    public static Problem Load(ProgramOptions options, IReadOnlyList<string> clangFlags, bool checksMayBeDropped = false)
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

        var requirement = Requirement.Of(options);
        if (files is [var file] && ReadCircuit(file) is { } circuit)
        {
            return requirement is null
                ? new Problem(CircuitProgram.Of(circuit, file, new TermFactory()), CheckKinds.Name)
                : throw new UsageException($"{requirement.Source.Name} needs a C program, and {file} is a circuit");
        }

        var task =
            files is [var only] && Path.GetExtension(only).ToLowerInvariant() is ".yml" or ".yaml" ? TaskFile.Load(only) : null;
        var propertyPath = options.Property
            ?? (options.Check is null && requirement is null ? task?.DefaultPropertyFile() : null);
        var property = propertyPath is null ? null : PropertyFile.Load(propertyPath);
        var sources = SourceSet.Of(task?.InputFiles ?? files, options);
        var frontend = FrontendSettings.For(options, sources, clangFlags, task, property);
        frontend = frontend with
        {
            Atoms = requirement?.Atoms,
            Coverage = (options as CoverOptions)?.Criterion,
            Checks = requirement is not null && options.Check is null ? [] : frontend.Checks,
            ChecksMayBeDropped = checksMayBeDropped,
        };
        if (frontend.Steps is not null && frontend.Checks.Contains(CheckKind.Termination))
        {
            throw new UsageException("a run of --step never ends; to check that one step does, use --function");
        }

        if (requirement is not null && frontend.Checks.Contains(CheckKind.Termination))
        {
            throw new UsageException($"{requirement.Source.Name} and --check termination need a run each");
        }

        var program = CFrontend.Load(frontend, new TermFactory());
        var ltl = requirement?.Dialect == Dialect.Ltl ? LtlProperty.Of(requirement.Formula, program, frontend.Files[0]) : null;
        return new Problem(
            ltl?.Declare(program) ?? program,
            property is null ? CheckKinds.Name : FrontendSettings.CompetitionName
        )
        {
            Requirement = requirement,
            Ltl = ltl,
            Subject = new Subject(frontend.Files)
            {
                ClangFlags = [.. sources.FileFlags.Values.SelectMany(flags => flags).Distinct(), .. frontend.ClangFlags],
                HeaderFolder = CFrontend.HeaderFolder,
                Checks = frontend.Checks,
                Property = propertyPath is null ? null : InputFile.ReadText(propertyPath),
            },
        };
    }

    private static Circuit? ReadCircuit(string file) =>
        Path.GetExtension(file).ToLowerInvariant() switch
        {
            ".aag" or ".aig" => AigerReader.Read(file),
            ".dimspec" => DimSpecReader.Read(file),
            _ => null,
        };
}
