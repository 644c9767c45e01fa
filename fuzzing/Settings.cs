using CommandLine;

namespace Kinduct.Fuzzing;

internal sealed class Settings
{
    [Option("programs", MetaValue = "N", Default = 500, HelpText = "C programs. Systems and terms each add 5% more.")]
    public int Programs { get; set; }

    [Option(
        "family",
        MetaValue = "F",
        HelpText = "Only this family, and N cases of it: csmith, bounded, reactive, systems, terms, access, operations, "
            + "lifetimes, startup, library, leak, uninitialized or termination."
    )]
    public Family? Family { get; set; }

    [Option("template", MetaValue = "T", HelpText = "Only this template, and N programs of it.")]
    public string? Template { get; set; }

    [Option("suite", MetaValue = "DIR", HelpText = "Judge the self-checking C programs in this folder instead.")]
    public string? Suite { get; set; }

    [Option("seed", MetaValue = "S", Default = 1, HelpText = "The first seed of each family.")]
    public int Seed { get; set; }

    [Option("all-configurations", HelpText = "Run every engine, solver and block size on each case.")]
    public bool AllConfigurations { get; set; }

    [Option("timeout", MetaValue = "S", HelpText = "For the default portfolio; others get a tenth. Default: 2, in a suite 10.")]
    public double? Timeout { get; set; }

    [Option("jobs", MetaValue = "N", HelpText = "Worker processes. Default: one for each core.")]
    public int? Jobs { get; set; }

    [Option("no-check", HelpText = "Do not write and check certificates.")]
    public bool NoCheck { get; set; }

    [Option("in-process", HelpText = "Never run the executable.")]
    public bool InProcess { get; set; }

    [Option("executable", HelpText = "Run the executable on every C program.")]
    public bool OnlyExecutable { get; set; }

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

    public double Seconds => Timeout ?? (Suite is null ? 2 : 10);

    /// <summary>The one that is named, or that has the template.</summary>
    public Family? OnlyFamily => Template is null ? Family : Enum.GetValues<Family>().Cast<Family?>().FirstOrDefault(HasTemplate);

    public void Validate()
    {
        if (Template is not null && OnlyFamily is null)
        {
            throw new CampaignException($"{Family?.Name() ?? "fuzzing/Templates"} has no template named {Template}");
        }

        if (InProcess && (OnlyExecutable || Suite is not null))
        {
            throw new CampaignException("--executable and --suite run the executable, which --in-process forbids");
        }

        if (Suite is not null && !Directory.Exists(Suite))
        {
            throw new CampaignException($"{Suite}: no such folder");
        }

        if (Programs <= 0 || Jobs <= 0 || Seconds is not (> 0 and <= 3600) || Reduce is not (>= 0 and <= 86400))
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

    private bool HasTemplate(Family? family) =>
        family is { } some
        && (Family ?? some) == some
        && some.HasTemplates()
        && Templates.Template.Of(some).Any(template => template.Name == Template);
}
