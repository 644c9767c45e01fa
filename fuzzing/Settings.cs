using CommandLine;

namespace Kinduct.Fuzzing;

internal sealed class Settings
{
    [Option("programs", MetaValue = "N", Default = 500, HelpText = "C programs. Systems and terms each add a fifth as many.")]
    public int Programs { get; set; }

    [Option("family", MetaValue = "F", HelpText = "Only csmith, bounded, reactive, systems or terms, and N cases of it.")]
    public Family? Family { get; set; }

    [Option("seed", MetaValue = "S", Default = 1, HelpText = "The first seed of each family.")]
    public int Seed { get; set; }

    [Option("all-configurations", HelpText = "Run every engine, solver and block size on each case.")]
    public bool AllConfigurations { get; set; }

    [Option("timeout", MetaValue = "S", Default = 2.0, HelpText = "For the default portfolio. The others get a tenth.")]
    public double Timeout { get; set; }

    [Option("jobs", MetaValue = "N", HelpText = "Worker processes. Default: one for each core.")]
    public int? Jobs { get; set; }

    [Option("no-check", HelpText = "Do not write and check certificates.")]
    public bool NoCheck { get; set; }

    [Option("in-process", HelpText = "Never run the executable.")]
    public bool InProcess { get; set; }

    [Option("until-disagreement", HelpText = "Stop at the first disagreement.")]
    public bool UntilDisagreement { get; set; }

    [Option("reduce", MetaValue = "S", Default = 120.0, HelpText = "Time for reducing each of the first findings; 0 for none.")]
    public double Reduce { get; set; }

    [Option("out", MetaValue = "DIR", Default = "artifacts/findings", HelpText = "Where findings are saved.")]
    public string Out { get; set; } = "";

    [Option("verbose", HelpText = "Print every run.")]
    public bool Verbose { get; set; }

    public string Executable { get; set; } =
        Path.GetFullPath(Environment.GetEnvironmentVariable("KINDUCT") ?? "artifacts/bin/kinduct");

    public void Validate()
    {
        if (Programs <= 0 || Jobs <= 0 || Timeout is not (> 0 and <= 3600) || Reduce is not (>= 0 and <= 86400))
        {
            throw new CampaignException(
                "--programs and --jobs must be positive, --timeout at most an hour, and --reduce at most a day"
            );
        }

        if (Seed < 0 || Seed > int.MaxValue - Programs)
        {
            throw new CampaignException($"seeds must be from 0 to {int.MaxValue}");
        }

        if (!InProcess && !File.Exists(Executable))
        {
            throw new CampaignException($"{Executable}: no such file; build it with ./kinduct, or name another in KINDUCT");
        }
    }
}
