using System.Collections.Concurrent;
using System.Text.RegularExpressions;
using Kinduct.Fuzzing.Judging;

namespace Kinduct.Fuzzing.Suites;

/// <summary>Judges a folder of self-checking programs, such as a compiler's tests, and writes the counts.</summary>
internal sealed partial class Suite(Settings settings, TextWriter output)
{
    private const int ProgramsBetweenReports = 100;

    /// <summary>Whether there is a finding.</summary>
    public bool Run(string folder, CancellationToken stop)
    {
        var files = new ConcurrentQueue<string>(Directory.GetFiles(settings.Suite!, "*.c").Order(StringComparer.Ordinal));
        if (files.IsEmpty)
        {
            throw new CampaignException($"{settings.Suite}: has no .c file");
        }

        var results = new ConcurrentQueue<SuiteResult>();
        var jobs = Enumerable.Range(0, Math.Min(settings.Jobs ?? Environment.ProcessorCount, files.Count));
        Task.WhenAll(jobs.Select(job => Task.Factory.StartNew(() => Work(job), TaskCreationOptions.LongRunning)))
            .GetAwaiter()
            .GetResult();
        Write([.. results.OrderBy(result => result.Name, StringComparer.Ordinal)]);
        return results.SelectMany(result => result.Answers).Any(answer => answer.Fault != Fault.None);

        void Work(int job)
        {
            var judge = new SuiteJudge(settings, Directory.CreateDirectory(Path.Combine(folder, $"job{job}")).FullName);
            while (!stop.IsCancellationRequested && files.TryDequeue(out var file))
            {
                var result = judge.Judge(SuiteProgram.Read(file));

                // Ctrl-C also ends the processes that were at work on this program.
                if (!stop.IsCancellationRequested)
                {
                    results.Enqueue(result);
                    Announce(result, results.Count);
                }
            }
        }
    }

    private static string Cause(Ending ending) =>
        ending switch
        {
            Ending.DoesNotBuild => "clang does not build it",
            Ending.FailsItsCheck => "it fails its own check natively",
            Ending.TooSlow => "its native run takes too long",
            _ => "its native run crashes",
        };

    private static string Share(IReadOnlyCollection<Answer> answers)
    {
        var decided = answers.Count(answer => !answer.IsUnknown);
        return answers.Count == 0 ? "0 of 0" : $"{decided} of {answers.Count} ({100.0 * decided / answers.Count:F1}%)";
    }

    [GeneratedRegex(@" at \S+:\d+(:\d+)?")]
    private static partial Regex Place();

    private void Announce(SuiteResult result, int count)
    {
        var line = $"{result.Name}: {result.Original?.Verdict ?? $"left out, as {Cause(result.Ending)}"}";
        line += result.Ending == Ending.Undefined ? "; undefined behaviour" : "";
        line += result.Ending == Ending.FailsWhereOutputDoes ? "; it fails natively where output does" : "";
        line += result.Mutant is { } mutant ? $"; mutant: {mutant.Verdict}" : "";
        if (result.Answers.FirstOrDefault(answer => answer.Fault != Fault.None) is { } faulty)
        {
            Console.Error.WriteLine($"FINDING {line}; {faulty.Details.Split('\n')[0]}");
        }
        else if (settings.Verbose)
        {
            Console.Error.WriteLine(line);
        }
        else if (count % ProgramsBetweenReports == 0)
        {
            Console.Error.WriteLine($"{count} programs, now at {result.Name}");
        }
    }

    private void Write(List<SuiteResult> results)
    {
        List(results, "Left out", result => result.Original is null ? Cause(result.Ending) : null);
        List(results, "No verdict", result => Open(result.Original));
        List(results, "No verdict on the mutant", result => Open(result.Mutant));
        List(results, "Disagreement", result => Wrong(result.Original));
        List(results, "Disagreement on the mutant", result => Wrong(result.Mutant));
        var faults = results.SelectMany(result => result.Answers).ToLookup(answer => answer.Fault);
        output.WriteLine(
            $"{results.Count} files, {results.Count(result => result.Original is null)} left out, "
                + $"{results.Count(result => result.Ending == Ending.Undefined)} with undefined behaviour, "
                + $"{results.Count(result => result.Ending == Ending.FailsWhereOutputDoes)} that fail where output does"
        );
        var originals = Share([.. results.Select(result => result.Original).OfType<Answer>()]);
        var mutants = Share([.. results.Select(result => result.Mutant).OfType<Answer>()]);
        output.WriteLine(
            $"A verdict in {settings.Seconds} s: {originals} programs, {mutants} mutants; "
                + $"{faults[Fault.Disagreement].Count()} disagreements, {faults[Fault.InternalError].Count()} internal errors"
        );

        static string? Open(Answer? answer) => answer is { IsUnknown: true } ? Place().Replace(answer.Verdict, "") : null;

        static string? Wrong(Answer? answer) => answer is { Fault: Fault.Disagreement } ? answer.Verdict : null;
    }

    /// <summary>The programs that have a cause, the most common first.</summary>
    private void List(List<SuiteResult> results, string title, Func<SuiteResult, string?> cause)
    {
        foreach (var group in results.GroupBy(cause).Where(group => group.Key is not null).OrderBy(group => -group.Count()))
        {
            output.WriteLine($"{title}: {group.Count()}, {group.Key}");
            output.WriteLine($"  {string.Join(' ', group.Select(result => result.Name))}");
        }
    }
}
