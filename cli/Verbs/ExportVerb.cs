using CommandLine;
using Kinduct.Cli.Supervision;
using Kinduct.Encoder.Circuits;
using Kinduct.Encoder.Formats;
using Kinduct.Encoder.Lowering;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Passes;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Systems;
using FreePacer = Kinduct.Solvers.FreePacer;

namespace Kinduct.Cli;

internal enum ExportFormat
{
    Ir,
    Dot,
    Smt2,
    Btor2,
    Dimspec,
    Aiger,
}

internal sealed class ExportOptions : ProgramOptions
{
    [Option("format", Required = true, MetaValue = "F", HelpText = "dimspec, aiger, btor2, smt2, ir or dot.")]
    public ExportFormat Format { get; set; }

    [Option(
        'o',
        "output",
        Required = true,
        MetaValue = "OUT",
        HelpText = "The file to write, or - for standard output. AIGER is binary for a .aig file."
    )]
    public string Output { get; set; } = "";

    public override string ProductPath =>
        Files.Any(file => Paths.AreSame(file, Output))
            ? throw new UsageException($"-o would overwrite the input file {Output}")
            : Output;

    public override Answer GiveUp(Unknown unknown) =>
        new(
            unknown.Reason == Unknown.InternalError ? ExitCodes.InternalError : ExitCodes.Unknown,
            $"kinduct: {Files.FirstOrDefault()}: cannot be exported as {Format.ToString().ToLowerInvariant()}: {unknown.Reason}\n"
                + string.Concat(unknown.Details.Select(line => line + "\n")),
            []
        );
}

internal static class ExportVerb
{
    public static Answer Run(ExportOptions options, IReadOnlyList<string> clangFlags, Channel channel)
    {
        try
        {
            var program = Problem.Load(options, clangFlags).Program;
            if (program.MustEnd)
            {
                throw new InexpressibleException("termination is no set of bad states");
            }

            using var content = new MemoryStream();
            Write(Optimizer.Optimize(program), options, content);
            channel.OnProduct(content.GetBuffer().AsSpan(0, (int)content.Length));
            return new Answer(ExitCodes.Success, "", []);
        }
        catch (Exception error) when (error is InexpressibleException or NotSupportedException)
        {
            return options.GiveUp(new Unknown(error.Message, 0));
        }
    }

    private static void Write(Program program, ExportOptions options, Stream stream)
    {
        using var text = new StreamWriter(stream, leaveOpen: true);
        TransitionSystem System() => SystemBuilder.Build(program, options.Blocks);
        switch (options.Format)
        {
            case ExportFormat.Ir:
                ProgramPrinter.WriteText(program, text);
                break;
            case ExportFormat.Dot:
                ProgramPrinter.WriteDot(program, text);
                break;
            case ExportFormat.Smt2:
                SmtLibWriter.Write(System(), text);
                break;
            case ExportFormat.Btor2:
                Btor2Writer.Write(System(), text);
                break;
            case ExportFormat.Dimspec:
                DimSpecWriter.Write(CircuitOf(System()), stream);
                break;
            default:
                var isBinary = options.Output.EndsWith(".aig", StringComparison.OrdinalIgnoreCase);
                AigerWriter.Write(CircuitOf(System()), stream, isBinary);
                break;
        }
    }

    private static Circuit CircuitOf(TransitionSystem system) =>
        SystemCircuit.TryCreate(system, includeUnsupported: true, new FreePacer(), out var circuit, out var array)
            ? circuit.Circuit
            : throw new InexpressibleException($"its state is not finite, since {array} is an array");
}
