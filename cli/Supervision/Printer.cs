using Kinduct.Reports;

namespace Kinduct.Cli.Supervision;

/// <summary>All that the supervisor writes: the status line, the files, and last the text with the verdict.</summary>
internal sealed class Printer(RunOptions options, Progress progress)
{
    private static readonly TimeSpan StatusInterval = TimeSpan.FromMilliseconds(250);

    private readonly ReportFiles reports = new(options);
    private readonly string? productPath = options.ProductPath;
    private TimeSpan statusShown;

    public bool HasFiles => !reports.IsEmpty;

    /// <summary>Where standard error cannot be written, the exit code is all that is left to tell.</summary>
    public static void Note(string text)
    {
        try
        {
            Console.Error.Write(text);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException) { }
    }

    public void ShowStatus(TimeSpan elapsed)
    {
        if (!Console.IsErrorRedirected && elapsed - statusShown > StatusInterval && progress.StatusLine is { Length: > 0 } status)
        {
            statusShown = elapsed;
            Note($"\r\e[?7l{elapsed.TotalSeconds:0.0} s  {status}\e[K\e[?7h");
        }
    }

    /// <summary>The text comes even if a file cannot be written.</summary>
    public void Print(Answer answer, IEnumerable<string> notes, TimeSpan elapsed)
    {
        if (statusShown > TimeSpan.Zero)
        {
            Note("\r\e[K");
        }

        string[] statistics = options.Stats
            ? ["Time:", .. progress.Statistics(), $"  {"in all",-20}{elapsed.TotalSeconds,8:0.000} s"]
            : [];
        var text = string.Concat(notes.Concat(statistics).Select(line => line + "\n")) + answer.Text;
        try
        {
            reports.Write(answer.Files);
            if (productPath is not null && answer.ExitCode == ExitCodes.Success)
            {
                OutputFile.WriteBytes(productPath, stream => stream.Write(progress.Product.Span));
            }
        }
        finally
        {
            if (reports.TakesStandardOutput || productPath is not null)
            {
                Note(text);
            }
            else
            {
                OutputFile.WriteText(OutputFile.StandardOutput, text);
            }
        }
    }
}
