using Kinduct.Fuzzing.Templates;
using Kinduct.Ir.Programs;

namespace Kinduct.Fuzzing.Judging;

/// <summary>Runs the verifier on one case, in any number of configurations, and compares each answer with the truth.</summary>
internal sealed class Judge(ICase subject, Settings settings, string folder)
{
    /// <summary>Many engines alone can never decide a given case, so they get only this part of the time.</summary>
    private const double ShareOfOtherConfigurations = 0.1;

    private readonly Lazy<Program> loaded = new(() => subject.Load(folder));

    public Answer Run(Configuration configuration, bool prefersExecutable)
    {
        if (subject is TemplateProgram { Doubt: { } doubt } unconfirmed)
        {
            return new Answer(Answer.Unconfirmed, Details: $"{doubt}\n{unconfirmed.Source}");
        }

        var full = TimeSpan.FromSeconds(settings.Seconds);
        var limit = configuration == Configuration.Default ? full : full * ShareOfOtherConfigurations;
        var answer =
            subject is ISourceCase program && prefersExecutable && !settings.InProcess && !configuration.ProversOnly
                ? new CommandLineRoute(settings.Executable, folder, !settings.NoCheck).Verify(program, configuration, limit, full)
                : InProcess.Verify(loaded, configuration, limit, subject.Truth.IsSafe && !settings.NoCheck ? full : null);
        return answer.ComparedWith(subject.Truth);
    }
}
