using Kinduct.Fuzzing.C;
using Kinduct.Fuzzing.Judging;
using Kinduct.Fuzzing.Trees;

namespace Kinduct.Fuzzing.Running;

/// <summary>Saves the cases that went wrong, each made again from its seed, and reduces the first few.</summary>
internal sealed class Findings(Settings settings, string folder, CancellationToken stop)
{
    /// <summary>One fault in the verifier tends to show in many cases.</summary>
    private const int MostReduced = 5;

    public void Save(IEnumerable<Run> faulty)
    {
        var saved = new List<(Run Run, ICase Subject)>();
        var runs = faulty.OrderBy(run => run.Answer!.Fault).DistinctBy(run => (run.Family, run.Seed, run.Case));
        foreach (var family in runs.GroupBy(run => run.Family))
        {
            var cases = family.Key.Generate(family.Select(run => run.Seed).Distinct(), folder, settings.Template);
            saved.AddRange(family.Select(run => (run, cases[run.Seed][run.Case])));
        }

        saved.ForEach(finding => Write(finding.Run, finding.Subject, ""));

        // The programs of templates are small as they are.
        var large = saved.Where(finding => !finding.Run.Family.HasTemplates());
        var first = large.OrderBy(finding => finding.Run.Answer!.Fault).Take(settings.Reduce > 0 ? MostReduced : 0);
        foreach (var (run, subject) in first.TakeWhile(_ => !stop.IsCancellationRequested))
        {
            if (Reduce(run, subject) is { } smaller)
            {
                Write(run, smaller, "-reduced");
            }
            else
            {
                Console.Error.WriteLine($"cannot reduce {run}");
            }
        }
    }

    private ICase? Reduce(Run run, ICase subject)
    {
        if (subject is not TreeCase trees)
        {
            return CReducer.Reduce((CProgram)subject, run.Configuration, run.Answer!, settings, folder);
        }

        // A crash of a worker would be one of this process too.
        if (run.Answer!.Details.StartsWith(Dispatcher.Crash, StringComparison.Ordinal))
        {
            return null;
        }

        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(stop);
        deadline.CancelAfter(TimeSpan.FromSeconds(settings.Reduce));
        return trees.With(new TreeReducer(trees.Terms, ShowsFault, deadline.Token).Reduce(trees.Trees));

        bool ShowsFault(IReadOnlyList<Tree> others) =>
            trees.With(others) is { } candidate
            && new Judge(candidate, settings, folder).Run(run.Configuration, prefersExecutable: false) is var answer
            && (answer.Verdict, answer.Fault) == (run.Answer.Verdict, run.Answer.Fault);
    }

    private void Write(Run run, ICase subject, string suffix)
    {
        var name = Path.Combine(Directory.CreateDirectory(settings.Out).FullName, $"{run.Family.Name()}-{run.Seed}-{run.Case}");
        var path = $"{name}{suffix}{(subject is ISourceCase ? ".c" : ".txt")}";
        File.WriteAllText(path, $"// Found as {run}\n{subject.Describe(run.Configuration)}");
        var again = $"./fuzz --family {run.Family.Name()} --seed {run.Seed} --programs 1";
        again += settings.Template is { } template ? $" --template {template}" : "";
        again += settings.AllConfigurations ? " --all-configurations" : "";
        File.WriteAllText($"{name}.log", $"{again}\n{run}\n{run.Answer!.Details}\n");
        Console.Error.WriteLine($"saved {path}");
    }
}
