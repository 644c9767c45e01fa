using System.Runtime.InteropServices;
using CommandLine;
using Kinduct.SvBenchmarks;

namespace Kinduct.Cli;

[Verb("bench", HelpText = "Run and score SV-COMP tasks. Options after -- are passed to the verifier.")]
internal sealed class BenchOptions
{
    [Value(0, MetaName = "SET_OR_YML", HelpText = "SV-COMP .set and .yml files.")]
    public IEnumerable<string> Inputs { get; set; } = [];

    [Option("timeout", MetaValue = "S", Default = BenchSettings.DefaultTimeoutSeconds, HelpText = "Wall-clock limit per task.")]
    public double Timeout { get; set; }

    [Option("memory", MetaValue = "MB", Default = BenchSettings.DefaultMemoryMegabytes, HelpText = "Memory limit per task.")]
    public int Memory { get; set; }

    [Option(
        "out",
        MetaValue = "DIR",
        Default = BenchSettings.DefaultOutputFolder,
        HelpText = "Folder for results and logs. A run resumes from the results in it."
    )]
    public string Out { get; set; } = BenchSettings.DefaultOutputFolder;

    [Option("compare", MetaValue = "PEERS.tsv", HelpText = "Other tools' results to compare with.")]
    public string? Compare { get; set; }

    [Option("parallel", MetaValue = "N", Default = 1, HelpText = "Tasks to run at once.")]
    public int Parallel { get; set; }

    [Option("certify", HelpText = "Re-check each proof's certificate, and reproduce each failure of unreach-call natively.")]
    public bool Certify { get; set; }

    [Option("slurm", HelpText = "Run the tasks on a Slurm cluster, as job arrays.")]
    public bool Slurm { get; set; }

    [Option("sbatch", MetaValue = "'OPTIONS'", HelpText = "Further options for sbatch, in one word: '-p short --exclusive'.")]
    public string? Sbatch { get; set; }

    [Option("array-folder", Hidden = true)]
    public string? ArrayFolder { get; set; }

    [Option("array-index", Hidden = true)]
    public int ArrayIndex { get; set; }
}

internal static class BenchVerb
{
    public static int Run(BenchOptions options, IReadOnlyList<string> passThrough)
    {
        var settings = new BenchSettings(Environment.ProcessPath!, [.. options.Inputs])
        {
            TimeoutSeconds = options.Timeout,
            MemoryMegabytes = options.Memory,
            OutputFolder = options.Out,
            PeersFile = options.Compare,
            Parallel = options.Parallel,
            VerifyOptions = passThrough,
            Certify = options.Certify,
            Slurm = options.Slurm,
            Sbatch = options.Sbatch,
        };
        using var stop = new CancellationTokenSource();
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Stop);
        using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Stop);
        using var hangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, Stop);
        if (options.ArrayFolder is { } folder)
        {
            return ArrayElement.Run(folder, options.ArrayIndex, stop.Token) ? ExitCodes.Success : ExitCodes.Unknown;
        }
        return new Bench(settings, Console.Out, Console.Error, !Console.IsErrorRedirected).Run(stop.Token);

        void Stop(PosixSignalContext signal)
        {
            // A second signal ends the process at once, in case the first finds it blocked.
            signal.Cancel = !stop.IsCancellationRequested;
            stop.Cancel();
        }
    }
}
