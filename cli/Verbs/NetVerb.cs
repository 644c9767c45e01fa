using System.Diagnostics;
using CommandLine;
using Kinduct.Cli.Supervision;
using Kinduct.Ir.Evidence;
using Kinduct.Networks;
using Kinduct.Networks.Arithmetic;
using Kinduct.Networks.Formats;
using Kinduct.Networks.Output;
using Kinduct.Networks.Properties;
using Kinduct.Networks.Search;
using Kinduct.Reports;

namespace Kinduct.Cli;

internal sealed class NetOptions : RunOptions
{
    [Option(
        "fixed",
        MetaValue = "I.F",
        Required = true,
        HelpText = "Integer bits, with the sign, and fraction bits: 32 at most."
    )]
    public string Fixed { get; set; } = "";

    [Option("rounding", MetaValue = "floor|nearest", HelpText = "Default: nearest, with ties to even.")]
    public Rounding Rounding { get; set; }

    [Option("around", MetaValue = "INPUT", HelpText = "Check robustness around this input: 0.5,-1 or @FILE.")]
    public string? Around { get; set; }

    [Option("distance", MetaValue = "D", HelpText = "How far from --around the winning output must not change.")]
    public string? Distance { get; set; }

    [Option("norm", MetaValue = "inf|1|2", HelpText = "How --distance is measured. Default: inf, the largest difference.")]
    public string? Norm { get; set; }

    [Option("winner", MetaValue = "max|min", HelpText = "Which output wins. Default: max.")]
    public string? Winner { get; set; }

    [Option("label", MetaValue = "N", HelpText = "The output that must win. Default: the one that wins at --around.")]
    public int? Label { get; set; }

    [Option("evaluate", MetaValue = "INPUT", HelpText = "Print the outputs for this input.")]
    public string? Evaluate { get; set; }

    [Option("coverage", MetaValue = "INPUT:INPUT", HelpText = "Print the neuron coverage of this pair of inputs.")]
    public string? Coverage { get; set; }

    [Option("value-change", MetaValue = "R", Default = "1", HelpText = "For --coverage, the ratio by which a neuron changes.")]
    public string ValueChange { get; set; } = "1";

    [Option("distance-change", MetaValue = "D", Default = "0.1", HelpText = "For --coverage, how far a layer must move.")]
    public string DistanceChange { get; set; } = "0.1";

    [Option("emit-c", MetaValue = "FILE.c", HelpText = "Write the fixed-point network as C.")]
    public string? EmitC { get; set; }

    [Option("json", MetaValue = "FILE", HelpText = "Write the answer as JSON; - is standard output.")]
    public string? Json { get; set; }

    public override IEnumerable<(ReportFormat Format, string? Path)> ReportPaths() => [(ReportFormat.Json, Json)];
}

internal static class NetVerb
{
    /// <summary>The search stops this early, so that its own account of a timeout arrives before the supervisor's.</summary>
    private const double ShareOfTime = 0.98;

    public static Answer Run(NetOptions options, IReadOnlyList<string> clangFlags, Channel channel)
    {
        using var deadline = new CancellationTokenSource(channel.TimeLeft * ShareOfTime);
        string[] files = [.. options.Files];
        CheckUsage(options, files, clangFlags);
        var format = FixedFormat.Parse(options.Fixed, options.Rounding)
            ?? throw new UsageException(
                $"--fixed needs I.F such as 4.12, with I at least 1 and I + F at most {FixedFormat.MostBits}"
            );
        var start = Stopwatch.GetTimestamp();
        var source = NetworkFiles.ReadNetwork(files[0]);
        var network = new FixedNetwork(source, format);
        var property =
            files is [_, var path] ? NetworkFiles.ReadProperty(path, source)
            : options.Around is null ? null
            : Robustness(options, network);
        channel.OnStage("reading", Stopwatch.GetElapsedTime(start));
        if (IsStandardOutput(options.EmitC))
        {
            return new Answer(ExitCodes.Success, new CWriter(network, files[0]).Write(), []);
        }

        var lines = Inspect(options, network, files[0]);
        if (property is null)
        {
            return new Answer(ExitCodes.Success, Join(lines), []);
        }

        start = Stopwatch.GetTimestamp();
        var findings = NetworkVerifier.Verify(network, property, options.ForEngines(channel).Jobs, deadline.Token);
        channel.OnStage("search", Stopwatch.GetElapsedTime(start));
        channel.OnConclusion();
        var answer = new NetworkReport(network, findings, files);
        var report = answer.ToReport();
        var exitCode = report.Outcome switch
        {
            Safe => ExitCodes.Success,
            Unsafe => ExitCodes.Unsafe,
            _ => ExitCodes.Unknown,
        };
        return new Answer(exitCode, Join(lines.Concat(answer.Lines())), new ReportFiles(options).Render(report));
    }

    private static void CheckUsage(NetOptions options, string[] files, IReadOnlyList<string> clangFlags)
    {
        var verifies = files.Length == 2 || options.Around is not null;
        var prints = (options.Evaluate ?? options.Coverage) is not null;
        var mistake = options switch
        {
            _ when files.Length is not (1 or 2) => "net needs a .nnet or .onnx file, and at most one .vnnlib file",
            _ when clangFlags.Count > 0 => "net compiles nothing, so it takes no flags after --",
            _ when !Enum.IsDefined(options.Rounding) => "--rounding must be floor or nearest",
            { Around: not null } when files.Length == 2 => "give either a property file or --around, not both",
            { Around: not null, Distance: null } => "--around needs --distance",
            { Around: null } when (options.Distance ?? options.Norm ?? options.Winner) is not null || options.Label is not null =>
                "--distance, --norm, --winner and --label need --around",
            { EmitC: null } when !verifies && !prints => "net needs a .vnnlib file, --around, --evaluate, --coverage or --emit-c",
            { Json: not null } when !verifies => "--json needs a .vnnlib file or --around",
            _ when IsStandardOutput(options.EmitC) && (verifies || prints) => "--emit-c - leaves no room for other output",
            { EmitC: "" } => "--emit-c needs a file name, or - for standard output",
            { EmitC: { } target } when files.Append(options.Json).Any(file => IsSameFile(file, target)) =>
                $"--emit-c would overwrite {target}",
            _ => null,
        };
        if (mistake is not null)
        {
            throw new UsageException(mistake);
        }
    }

    /// <summary>Does what was asked for besides a verdict, and returns the lines to print.</summary>
    private static List<string> Inspect(NetOptions options, FixedNetwork network, string path)
    {
        var text = new NetworkText(network, path);
        List<string> lines = [text.Heading];
        if (options.Evaluate is { } input)
        {
            lines.AddRange(text.Evaluate(Point("--evaluate", input, network)).Select(line => $"  {line}"));
        }

        if (options.Coverage is { } pair)
        {
            var points = pair.Split(':') is [_, _] both
                ? Array.ConvertAll(both, one => Point("--coverage", one, network))
                : throw new UsageException("--coverage needs two inputs with a colon between them, such as 1,-3:1,-1");
            var (ratio, distance) = (
                Size("--value-change", options.ValueChange),
                Size("--distance-change", options.DistanceChange)
            );
            lines.AddRange(text.Coverage(points[0], points[1], ratio, distance));
        }

        if (options.EmitC is { } target)
        {
            OutputFile.WriteText(target, new CWriter(network, path).Write());
            lines.Add($"Wrote {target}.");
        }

        return lines;
    }

    private static Property Robustness(NetOptions options, FixedNetwork network)
    {
        var norm = options.Norm switch
        {
            null or "inf" => Norm.Maximum,
            "1" => Norm.Manhattan,
            "2" => Norm.Euclidean,
            _ => throw new UsageException("--norm must be inf, 1 or 2"),
        };
        var ball = new Ball(Point("--around", options.Around!, network), Size("--distance", options.Distance!), norm);
        return network.Outputs < 2 ? throw new UsageException("--around compares outputs, and the network has only one")
            : options.Winner is not (null or "max" or "min") ? throw new UsageException("--winner must be max or min")
            : options.Label < 0 || options.Label >= network.Outputs
                ? throw new UsageException($"--label must be from 0 to {network.Outputs - 1}")
            : Property.Robustness(network, ball, options.Label, leastWins: options.Winner == "min");
    }

    private static Rational[] Point(string option, string text, FixedNetwork network) =>
        NetworkFiles.ReadPoint(text) is { } point && point.Length == network.Inputs
            ? point
            : throw new UsageException(
                $"{option} needs {Wording.Count(network.Inputs, "number")} for an input, in place or in @FILE"
            );

    private static Rational Size(string option, string text) =>
        Rational.Parse(text) is { Sign: >= 0 } size
            ? size
            : throw new UsageException($"{option} needs a number that is not negative");

    /// <summary>This process's own standard output is its line to the supervisor.</summary>
    private static bool IsStandardOutput(string? path) => path is OutputFile.StandardOutput or "/dev/stdout";

    private static bool IsSameFile(string? a, string b) => a is { Length: > 0 } && Path.GetFullPath(a) == Path.GetFullPath(b);

    private static string Join(IEnumerable<string> lines) => string.Concat(lines.Select(line => line + "\n"));
}
