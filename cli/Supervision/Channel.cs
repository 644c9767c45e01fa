using System.Diagnostics;
using System.Text;
using Kinduct.Engines.Coordination;
using Microsoft.Win32.SafeHandles;

namespace Kinduct.Cli.Supervision;

/// <summary>
/// The child's line to its supervisor: tab-separated messages on standard output, of which the last carries the answer.
/// </summary>
internal sealed class Channel(Orders orders) : IProgressObserver, IDisposable
{
    public const string Turn = "turn",
        Depth = "depth",
        SafeDepth = "safe",
        Stage = "stage",
        Assumptions = "assumptions";
    public const string Conclusion = "conclusion",
        Product = "product",
        PartialAnswer = "partial",
        FinalAnswer = "answer";

    /// <summary>The last field, which tells a message from one that a crash cut short and from what a library prints.</summary>
    public const string EndMark = ".";

    private const int ChunkBytes = 1 << 15;

    private readonly FileStream output = new(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);

    public TimeSpan TimeLeft =>
        TimeSpan.FromTicks(Math.Max(0, Stopwatch.GetElapsedTime(Stopwatch.GetTimestamp(), orders.Deadline).Ticks));

    public IReadOnlyCollection<string> ExcludedWorkers => orders.Excluded;

    public bool IsSerial => orders.IsSerial;

    /// <summary>From the fields that follow the kind of a message with an answer.</summary>
    public static Answer Decode(string[] fields)
    {
        var texts = Array.ConvertAll(fields[1..], DecodeText);
        return new Answer(int.Parse(fields[0]), texts[0], texts[1..]);
    }

    public static string DecodeText(string field) => Encoding.UTF8.GetString(Convert.FromBase64String(field));

    /// <summary>Fires early enough for an answer to be written before the supervisor ends this process.</summary>
    public CancellationTokenSource EarlyDeadline()
    {
        var seconds = TimeLeft.TotalSeconds;
        return new(TimeSpan.FromSeconds(seconds - Math.Min(seconds / 4, Math.Clamp(seconds / 15, 0.4, 3))));
    }

    public void OnTurn(string worker, bool isRunning, TimeSpan used) => Send($"{Turn}\t{worker}\t{isRunning}\t{used.Ticks}");

    public void OnDepth(string worker, int depth) => Send($"{Depth}\t{worker}\t{depth}");

    public void OnSafeDepth(int depth) => Send($"{SafeDepth}\t{depth}");

    public void OnStage(string stage, TimeSpan time) => Send($"{Stage}\t{stage}\t{time.Ticks}");

    /// <summary>For the answer that the supervisor writes if this process gives none.</summary>
    public void OnAssumptions(IEnumerable<string> sentences) =>
        Send(string.Join('\t', sentences.Select(EncodeText).Prepend(Assumptions)));

    /// <summary>The search is over, and what is left is to write the answer down.</summary>
    public void OnConclusion() => Send(Conclusion);

    /// <summary>
    /// What the verb would answer if its time ran out now. The latest is printed if a signal, a limit or a crash ends the run.
    /// Where it is UNKNOWN, its last line then names that cause; its files are written as they are.
    /// </summary>
    public void OnPartialAnswer(Answer answer) => Send($"{PartialAnswer}\t{Encode(answer)}");

    /// <summary>The content of <see cref="RunOptions.ProductPath"/>, which is written if the verb then succeeds.</summary>
    public void OnProduct(ReadOnlySpan<byte> content)
    {
        for (var start = 0; start < content.Length; start += ChunkBytes)
        {
            Send($"{Product}\t{Convert.ToBase64String(content.Slice(start, Math.Min(ChunkBytes, content.Length - start)))}");
        }
    }

    /// <summary>Ends the process at once, without waiting for solvers to notice that they are done.</summary>
    public void Finish(Answer answer)
    {
        Send($"{FinalAnswer}\t{Encode(answer)}");
        Libc._exit(answer.ExitCode);
    }

    public void Dispose() => output.Dispose();

    private static string EncodeText(string text) => Convert.ToBase64String(Encoding.UTF8.GetBytes(text));

    private static string Encode(Answer answer)
    {
        var texts = answer.Files.Prepend(answer.Text).Select(EncodeText);
        return $"{answer.ExitCode}\t{string.Join('\t', texts)}";
    }

    private void Send(string message)
    {
        lock (output)
        {
            output.Write(Encoding.UTF8.GetBytes($"{message}\t{EndMark}\n"));
        }
    }
}
