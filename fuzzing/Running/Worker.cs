using System.Text.Json;
using Kinduct.Encoder.Solving;
using Kinduct.Engines;
using Kinduct.Fuzzing.Judging;
using Kinduct.Fuzzing.Templates;

namespace Kinduct.Fuzzing.Running;

/// <summary>Seeds in a row, whose programs are compiled together.</summary>
internal sealed record Batch(Family Family, int FirstSeed, int Count);

/// <summary>One configuration on one case. A seed of Csmith has two cases. The answer is null while the run lasts.</summary>
internal sealed record Run(Family Family, int Seed, int Case, Configuration Configuration, Answer? Answer = null)
{
    public string? Template { get; init; }

    public override string ToString() =>
        $"{Family.Name()} {Seed} ({(Template is null ? "" : $"{Template}; ")}{Configuration}): {Answer?.Verdict}";
}

/// <summary>
/// A long-lived process that generates and judges batches. It reads them on standard input, and writes each run before and after
/// it is made, so that a crash can be laid at the right case. A line with <c>null</c> ends a batch.
/// </summary>
internal sealed class Worker(Settings settings, string folder)
{
    /// <summary>The first argument with which the campaign starts this program.</summary>
    public const string Verb = "worker";

    private const int OneInManyUsesExecutable = 10;

    public void Serve()
    {
        while (Console.ReadLine() is { } line)
        {
            var batch = JsonSerializer.Deserialize<Batch>(line)!;
            var cases = batch.Family.Generate(Enumerable.Range(batch.FirstSeed, batch.Count), folder, settings.Template);
            foreach (var seed in cases.Keys.Order())
            {
                foreach (var (index, subject) in cases[seed].Index())
                {
                    var template = (subject as TemplateProgram)?.Template;
                    Try(subject, new Run(batch.Family, seed, index, Configuration.Default) { Template = template });
                }
            }

            Send(null);
        }
    }

    private static void Send(Run? run) => Console.WriteLine(JsonSerializer.Serialize(run));

    private IReadOnlyList<Configuration> Configurations(ICase subject, Family family, Random random) =>
        family switch
        {
            _ when settings.AllConfigurations => Configuration.AllFor(subject.Truth),

            // The portfolio would try a term's few inputs before any solver sees it.
            Family.Terms =>
            [
                .. Enum.GetValues<SolverKind>().Select(solver => new Configuration(EngineKind.Bmc, solver, default)),
            ],

            // These test the front end and the models, which all configurations share.
            _ when family.HasTemplates() => [Configuration.Default],
            _ => [Configuration.Draw(subject.Truth, random)],
        };

    /// <summary>The default portfolio has the last word on a case that the others leave open.</summary>
    private void Try(ICase subject, Run run)
    {
        var random = new Random(Seeds.Derive(run.Seed, ~((2 * (int)run.Family) + run.Case)));
        var (judge, prefersExecutable) = (new Judge(subject, settings, folder), random.OneIn(OneInManyUsesExecutable));
        var configurations = Configurations(subject, run.Family, random);
        var answers = configurations.Select(Make).ToList();
        if (answers.All(answer => answer.IsUnknown) && !configurations.Contains(Configuration.Default))
        {
            Make(Configuration.Default);
        }

        Answer Make(Configuration configuration)
        {
            Send(run with { Configuration = configuration });
            var answer = judge.Run(configuration, prefersExecutable || settings.OnlyExecutable);
            Send(run with { Configuration = configuration, Answer = answer });
            return answer;
        }
    }
}
