using System.Runtime.InteropServices;
using System.Text.Json;
using CommandLine;
using Kinduct.Fuzzing.C;
using Kinduct.Fuzzing.Judging;
using Kinduct.Fuzzing.Running;
using Kinduct.Fuzzing.Suites;

namespace Kinduct.Fuzzing;

/// <summary>
/// Differential testing of the verifier (after Brummayer and Biere): generate cases whose verdicts are known by other means, run
/// the verifier on them, and reduce those where it differs.
/// </summary>
internal static class Campaign
{
    private const int Clean = 0;
    private const int Found = 1;
    private const int Failed = 2;
    private const int RunsBetweenReports = 500;

    public static int Main(string[] arguments)
    {
        try
        {
            switch (arguments)
            {
                case [Worker.Verb, var settings, var folder]:
                    new Worker(JsonSerializer.Deserialize<Settings>(settings)!, folder).Serve();
                    return 0;
                case [CReducer.Verb, var goal]:
                    return CReducer.IsInteresting(goal) ? 0 : 1;
            }

            using var parser = new Parser(parsing =>
            {
                (parsing.CaseInsensitiveEnumValues, parsing.AutoVersion) = (true, false);
                parsing.HelpWriter = Console.Error;
            });
            return parser.ParseArguments<Settings>(arguments).MapResult(Conduct, errors => errors.IsHelp() ? Clean : Failed);
        }
        catch (Exception error) when (error is CampaignException or IOException or UnauthorizedAccessException)
        {
            Console.Error.WriteLine($"fuzz: {error.Message}");
            return Failed;
        }
    }

    /// <summary>A signal ends the campaign early, with the summary and the findings so far.</summary>
    private static int Conduct(Settings settings)
    {
        settings.Validate();
        using var interruption = new CancellationTokenSource();
        using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
        using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);
        var folder = Directory.CreateTempSubdirectory("kinduct-fuzz-").FullName;
        try
        {
            var hasFindings = settings.Suite is null
                ? Search(settings, folder, interruption.Token)
                : new Suite(settings, Console.Out).Run(folder, interruption.Token);
            return hasFindings ? Found
                : interruption.IsCancellationRequested ? Failed
                : Clean;
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }

        void Interrupt(PosixSignalContext signal)
        {
            signal.Cancel = true;
            interruption.Cancel();
        }
    }

    /// <summary>Whether there is a finding.</summary>
    private static bool Search(Settings settings, string folder, CancellationToken interruption)
    {
        var runs = RunAll(settings, folder, interruption);
        var faulty = runs.FindAll(run => run.Answer!.Fault != Fault.None);
        new Summary(runs, Console.Out).Write();
        new Findings(settings, folder, interruption).Save(faulty);
        return faulty.Count > 0;
    }

    private static List<Run> RunAll(Settings settings, string folder, CancellationToken interruption)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(interruption);
        var runs = new List<Run>();
        new Dispatcher(settings, folder, Record, stop).RunAll();
        return runs;

        void Record(Run run)
        {
            var (fault, details) = (run.Answer!.Fault, run.Answer.Details.Split('\n')[0]);
            lock (runs)
            {
                runs.Add(run);
                if (run.Answer.Verdict == Answer.Unconfirmed)
                {
                    Console.Error.WriteLine($"{run}; {(settings.Verbose ? run.Answer.Details : details)}");
                }
                else if (fault != Fault.None || settings.Verbose)
                {
                    Console.Error.WriteLine(fault == Fault.None ? $"{run}" : $"FINDING {run}; {details}");
                }
                else if (runs.Count % RunsBetweenReports == 0)
                {
                    Console.Error.WriteLine($"{runs.Count} runs, now at {run.Family.Name()} {run.Seed}");
                }
            }

            if (fault == Fault.Disagreement && settings.UntilDisagreement)
            {
                stop.Cancel();
            }
        }
    }
}
