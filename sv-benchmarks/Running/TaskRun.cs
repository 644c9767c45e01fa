namespace Kinduct.SvBenchmarks;

/// <summary>A process that has run for a task.</summary>
/// <param name="Measurement">How the process ended, and what it cost.</param>
/// <param name="LastLine">The last line on standard output; empty where there is none.</param>
/// <param name="Complaint">The most telling line on standard error; empty where there is none.</param>
/// <param name="Log">The file with all of standard output, relative to the results folder.</param>
internal sealed record TaskRun(Measurement Measurement, string LastLine, string Complaint, string Log)
{
    /// <summary>Runs the command. Its standard error is kept beside the log, where there is any.</summary>
    public static TaskRun Of(string[] command, string folder, string log, TimeSpan limit, CancellationToken cancellation)
    {
        var outputFile = Path.Join(folder, log);
        var errorFile = Path.ChangeExtension(outputFile, ".err");
        var measurement = MeasuredProcess.Run(command, outputFile, errorFile, limit, cancellation);
        var complaint = Lines(errorFile).FirstOrDefault(line => line.Contains("error:", StringComparison.Ordinal))
            ?? Lines(errorFile).FirstOrDefault();
        if (complaint is null)
        {
            File.Delete(errorFile);
        }
        return new TaskRun(measurement, Lines(outputFile).LastOrDefault() ?? "", complaint ?? "", log);
    }

    private static IEnumerable<string> Lines(string file) =>
        File.ReadLines(file).Select(line => line.Trim()).Where(line => line.Length > 0);
}
