using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;
using Kinduct.Reports;

namespace Kinduct.Cli.Supervision;

/// <summary>What a supervised verb hands over to be printed.</summary>
/// <param name="ExitCode">The one that goes with the text's last line.</param>
/// <param name="Text">For people.</param>
/// <param name="Files">The contents of the report files, as <see cref="ReportFiles.Render"/> gives them.</param>
internal sealed record Answer(int ExitCode, string Text, IReadOnlyList<string> Files)
{
    public static Answer Of(Report report, RunOptions options)
    {
        var text = new StringWriter();
        var exitCode = new TextReport(text, report).Write();
        return new Answer(exitCode, text.ToString(), new ReportFiles(options).Render(report));
    }

    /// <summary>For a run that stopped before it had anything to say about the program.</summary>
    public static Answer Of(Unknown unknown, RunOptions options) =>
        Of(new Report(unknown, null, new Subject([.. options.Files]), CheckKinds.Name), options);
}
