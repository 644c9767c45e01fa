using CommandLine;
using Kinduct.Encoder.Circuits;
using Kinduct.Encoder.Formats;
using Kinduct.Encoder.Lowering;
using Kinduct.Ir.Passes;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Systems;
using Kinduct.Reports;
using Kinduct.Solvers;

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
}

internal static class ExportVerb
{
    public static int Run(ExportOptions options, IReadOnlyList<string> clangFlags)
    {
        try
        {
            Write(Optimizer.Optimize(Problem.Load(options, clangFlags).Program), options);
            return ExitCodes.Success;
        }
        catch (Exception error) when (error is InexpressibleException or NotSupportedException)
        {
            var format = options.Format.ToString().ToLowerInvariant();
            Console.Error.WriteLine($"kinduct: {options.Files.First()}: cannot be exported as {format}: {error.Message}");
            return ExitCodes.Unknown;
        }
    }

    private static void Write(Program program, ExportOptions options)
    {
        if (options.Format is ExportFormat.Ir or ExportFormat.Dot)
        {
            OutputFile.WriteText(options.Output, writer =>
                (
                    options.Format == ExportFormat.Ir
                        ? ProgramPrinter.WriteText
                        : (Action<Program, TextWriter>)ProgramPrinter.WriteDot
                )(program, writer)
            );
            return;
        }

        var system = SystemBuilder.Build(program, options.Blocks);
        switch (options.Format)
        {
            case ExportFormat.Smt2:
                OutputFile.WriteText(options.Output, writer => SmtLibWriter.Write(system, writer));
                break;
            case ExportFormat.Btor2:
                OutputFile.WriteText(options.Output, writer => Btor2Writer.Write(system, writer));
                break;
            case ExportFormat.Dimspec:
                OutputFile.WriteBytes(options.Output, stream => DimSpecWriter.Write(CircuitOf(system), stream));
                break;
            default:
                var isBinary = options.Output.EndsWith(".aig", StringComparison.OrdinalIgnoreCase);
                OutputFile.WriteBytes(options.Output, stream => AigerWriter.Write(CircuitOf(system), stream, isBinary));
                break;
        }
    }

    private static Circuit CircuitOf(TransitionSystem system) =>
        SystemCircuit.TryCreate(system, includeUnsupported: true, new FreePacer(), out var circuit, out var array)
            ? circuit.Circuit
            : throw new InexpressibleException($"its state is not finite, since {array} is an array");
}
