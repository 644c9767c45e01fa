using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.Json;
using Kinduct.Fuzzing.Judging;

namespace Kinduct.Fuzzing.Running;

/// <summary>
/// Hands batches to worker processes. A worker that crashes or hangs in a run is an internal error of that run, and a new worker
/// takes the rest of its batch.
/// </summary>
internal sealed class Dispatcher(Settings settings, string folder, Action<Run> record, CancellationTokenSource stop)
{
    public const string Crash = "the process crashed or hung";

    private const int LargestBatch = 50;
    private const int Interrupted = 130;

    /// <summary>A worker is replaced once it holds this much memory.</summary>
    private const long MostBytes = 3L << 30;

    private readonly ConcurrentQueue<Batch> batches = new(Plan(settings));
    private readonly TimeSpan longestSilence = TimeSpan.FromSeconds(180 + (60 * settings.Seconds));

    public void RunAll()
    {
        var jobs = Math.Min(settings.Jobs ?? Environment.ProcessorCount, batches.Count);
        Task.WhenAll(Enumerable.Range(0, jobs).Select(KeepWorking)).GetAwaiter().GetResult();
    }

    /// <summary>The families take turns, so a campaign that is stopped early has seen them all.</summary>
    private static IEnumerable<Batch> Plan(Settings settings) =>
        from family in settings.OnlyFamily is { } only ? [only] : Enum.GetValues<Family>()
        let total = settings.OnlyFamily is null ? family.Share(settings.Programs) : settings.Programs
        let size = settings.UntilDisagreement ? LargestBatch / 5 : LargestBatch
        from seeds in Enumerable.Range(settings.Seed, total).Chunk(size)
        orderby (double)(seeds[0] - settings.Seed) / total
        select new Batch(family, seeds[0], seeds.Length);

    private async Task KeepWorking(int job)
    {
        var own = Directory.CreateDirectory(Path.Combine(folder, $"worker{job}")).FullName;
        string[] command = [.. Tool.Self, Worker.Verb, JsonSerializer.Serialize(settings), own];
        while (!batches.IsEmpty && !stop.IsCancellationRequested)
        {
            using var worker = Tool.Start(
                new ProcessStartInfo(command[0], command[1..])
                {
                    RedirectStandardInput = true,
                    RedirectStandardOutput = true,
                    RedirectStandardError = true,
                    Environment = { ["DOTNET_EnableDiagnostics"] = "0" },
                }
            );
            try
            {
                var errors = worker.StandardError.ReadToEndAsync();
                while (batches.TryDequeue(out var batch) && await Serve(worker, errors, batch) && worker.WorkingSet64 < MostBytes)
                {
                    worker.Refresh();
                }
            }
            catch (CampaignException)
            {
                await stop.CancelAsync();
                throw;
            }
            finally
            {
                worker.Kill(entireProcessTree: true);
                await worker.WaitForExitAsync();
            }
        }
    }

    /// <summary>Whether the worker can take another batch.</summary>
    private async Task<bool> Serve(Process worker, Task<string> errors, Batch batch)
    {
        await worker.StandardInput.WriteLineAsync(JsonSerializer.Serialize(batch));
        Run? last = null;
        while (await NextLine(worker) is { } line)
        {
            if (JsonSerializer.Deserialize<Run>(line) is not { } run)
            {
                return true;
            }

            if ((last = run).Answer is not null)
            {
                record(run);
            }
        }

        worker.Kill(entireProcessTree: true);
        var cause = await errors;
        await worker.WaitForExitAsync();

        // Ctrl-C reaches the workers too, and may do so first.
        if (stop.IsCancellationRequested || worker.ExitCode == Interrupted)
        {
            return false;
        }

        if (last is null)
        {
            throw new CampaignException($"cannot generate {batch.Family.Name()} from seed {batch.FirstSeed}\n{cause}");
        }

        record(last with { Answer = Answer.InternalError($"{Crash}\n{cause}") });
        if (batch.FirstSeed + batch.Count - (last.Seed + 1) is > 0 and var left)
        {
            batches.Enqueue(new Batch(batch.Family, last.Seed + 1, left));
        }

        return false;
    }

    private async Task<string?> NextLine(Process worker)
    {
        try
        {
            stop.Token.ThrowIfCancellationRequested();
            return await worker.StandardOutput.ReadLineAsync().WaitAsync(longestSilence, stop.Token);
        }
        catch (Exception error) when (error is TimeoutException or OperationCanceledException)
        {
            return null;
        }
    }
}
