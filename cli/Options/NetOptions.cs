using CommandLine;
using Kinduct.Networks;
using Kinduct.Networks.Arithmetic;
using Kinduct.Networks.Formats;
using Kinduct.Networks.Properties;
using Kinduct.Reports;

namespace Kinduct.Cli;

/// <summary>The options of net, and the numbers that they spell. Whatever is wrong with one is wrong usage.</summary>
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

    /// <summary>The child's own standard output is its line to the supervisor, so it must not open it by name.</summary>
    public bool PrintsC => EmitC is OutputFile.StandardOutput or "/dev/stdout";

    public void Validate()
    {
        var count = Files.Count();
        var (verifies, prints) = (count == 2 || Around is not null, (Evaluate ?? Coverage) is not null);
        var mistake = this switch
        {
            _ when count is not (1 or 2) => "net needs a .nnet or .onnx file, and at most one .vnnlib file",
            _ when !Enum.IsDefined(Rounding) => "--rounding must be floor or nearest",
            { Around: not null } when count == 2 => "give either a property file or --around, not both",
            { Around: not null, Distance: null } => "--around needs --distance",
            { Around: null } when (Distance ?? Norm ?? Winner) is not null || Label is not null =>
                "--distance, --norm, --winner and --label need --around",
            { EmitC: null } when !verifies && !prints => "net needs a .vnnlib file, --around, --evaluate, --coverage or --emit-c",
            { Json: not null } when !verifies => "--json needs a .vnnlib file or --around",
            { PrintsC: true } when verifies || prints => "--emit-c - leaves no room for other output",
            { EmitC: "" } => "--emit-c needs a file name, or - for standard output",
            _ when Files.Append(Json).Any(file => Paths.AreSame(file, EmitC)) => $"--emit-c would overwrite {EmitC}",
            _ => null,
        };
        if (mistake is not null)
        {
            throw new UsageException(mistake);
        }
    }

    public FixedFormat Format() =>
        FixedFormat.Parse(Fixed, Rounding)
        ?? throw new UsageException(
            $"--fixed needs I.F such as 4.12, with I at least 1 and I + F at most {FixedFormat.MostBits}"
        );

    /// <summary>Null without --around.</summary>
    public Property? Robustness(FixedNetwork network)
    {
        if (Around is null)
        {
            return null;
        }

        var norm = Norm switch
        {
            null or "inf" => Networks.Properties.Norm.Maximum,
            "1" => Networks.Properties.Norm.Manhattan,
            "2" => Networks.Properties.Norm.Euclidean,
            _ => throw new UsageException("--norm must be inf, 1 or 2"),
        };
        var ball = new Ball(Point("--around", Around, network), Size("--distance", Distance!), norm);
        return network.Outputs < 2 ? throw new UsageException("--around compares outputs, and the network has only one")
            : Winner is not (null or "max" or "min") ? throw new UsageException("--winner must be max or min")
            : Label < 0 || Label >= network.Outputs ? throw new UsageException($"--label must be from 0 to {network.Outputs - 1}")
            : Property.Robustness(network, ball, Label, leastWins: Winner == "min");
    }

    /// <summary>Null without --evaluate.</summary>
    public Rational[]? EvaluatedInput(FixedNetwork network) => Evaluate is null ? null : Point("--evaluate", Evaluate, network);

    /// <summary>Null without --coverage.</summary>
    public (Rational[] First, Rational[] Second, Rational Ratio, Rational Distance)? CoveredPair(FixedNetwork network) =>
        Coverage?.Split(':') switch
        {
            null => null,
            [var first, var second] => (
                Point("--coverage", first, network),
                Point("--coverage", second, network),
                Size("--value-change", ValueChange),
                Size("--distance-change", DistanceChange)
            ),
            _ => throw new UsageException("--coverage needs two inputs with a colon between them, such as 1,-3:1,-1"),
        };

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
}
