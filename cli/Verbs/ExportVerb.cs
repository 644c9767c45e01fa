using CommandLine;
using Kinduct.Ir.Passes;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Systems;
using Kinduct.Reports;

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

    [Option('o', "output", Required = true, MetaValue = "OUT", HelpText = "The file to write, or - for standard output. AIGER is binary for a .aig file.")]
    public string Output { get; set; } = "";
}

internal static class ExportVerb
{
    public static int Run(ExportOptions options, IReadOnlyList<string> clangFlags)
    {
        var program = Optimizer.Optimize(Problem.Load(options, clangFlags).Program);
        OutputFile.WriteText(options.Output, writer => ProgramPrinter.WriteText(program, writer));
        return ExitCodes.Success;
    }
}
