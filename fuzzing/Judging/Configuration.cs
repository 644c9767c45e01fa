using Kinduct.Encoder.Solving;
using Kinduct.Engines;
using Kinduct.Ir.Systems;

namespace Kinduct.Fuzzing.Judging;

/// <summary>One way to run the verifier.</summary>
/// <param name="ProversOnly">
/// The portfolio without the workers that look for failures. They usually win the race on an unsafe program, and so would hide a
/// wrong proof. The command line cannot ask for this.
/// </param>
internal sealed record Configuration(EngineKind Engine, SolverKind Solver, BlockSize Blocks, bool ProversOnly = false)
{
    private static readonly string[] FailureFinders = ["base case", "simulation", "enumeration", "acceleration"];

    public static Configuration Default { get; } = new(default, default, default);

    private static IReadOnlyList<Configuration> OfCommandLine { get; } =
    [
        .. from engine in Enum.GetValues<EngineKind>()
        from solver in Enum.GetValues<SolverKind>()
        from blocks in Enum.GetValues<BlockSize>()
        select new Configuration(engine, solver, blocks),
    ];

    private static IReadOnlyList<Configuration> Provers { get; } =
    [.. OfCommandLine.Where(other => other.Engine == EngineKind.Portfolio).Select(other => other with { ProversOnly = true })];

    public string[] Options =>
        [
            .. Option("engine", Engine, Default.Engine),
            .. Option("solver", Solver, Default.Solver),
            .. Option("blocks", Blocks, Default.Blocks),
        ];

    public string EngineName => ProversOnly ? "provers only" : Engine.ToString().ToLowerInvariant();

    public static IReadOnlyList<Configuration> AllFor(Truth truth) =>
        truth.IsSafe ? OfCommandLine : [.. OfCommandLine, .. Provers];

    public static Configuration Draw(Truth truth, Random random) =>
        random.Next(6) switch
        {
            0 or 1 => random.Pick(OfCommandLine),
            2 when !truth.IsSafe => random.OneIn(2) ? Provers[0] : random.Pick(Provers),
            _ => Default,
        };

    public EngineOptions ForEngines() =>
        new()
        {
            Engine = Engine,
            Solver = Solver,
            Blocks = Blocks,
            Jobs = 1,
            Excluded = ProversOnly ? FailureFinders : [],
        };

    public override string ToString() => $"{EngineName}, {Solver}, {Blocks} blocks".ToLowerInvariant();

    private static string[] Option(string name, Enum value, Enum standard) =>
        value.Equals(standard) ? [] : [$"--{name}", value.ToString().ToLowerInvariant()];
}
