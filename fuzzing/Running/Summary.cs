using Kinduct.Fuzzing.Judging;

namespace Kinduct.Fuzzing.Running;

/// <summary>The counts of a campaign. A case has a verdict if any configuration gave it one.</summary>
internal sealed class Summary(IReadOnlyList<Run> runs, TextWriter output)
{
    public void Write()
    {
        var cases = runs.GroupBy(run => (run.Family, run.Seed, run.Case))
            .Select(group => group.FirstOrDefault(run => !run.Answer!.IsUnknown) ?? group.Last())
            .ToList();
        Row("family", "seeds", "SAFE", "UNSAFE", "UNKNOWN", "disagreements", "internal errors");
        foreach (var family in cases.GroupBy(run => run.Family).OrderBy(group => group.Key))
        {
            Counts(
                family.Key.Name(),
                family.DistinctBy(run => run.Seed).Count(),
                family,
                runs.Where(run => run.Family == family.Key)
            );
        }

        output.WriteLine();
        Row("engine", "runs", "SAFE", "UNSAFE", "UNKNOWN", "disagreements", "internal errors");
        foreach (var engine in runs.GroupBy(run => run.Configuration.EngineName).OrderBy(group => group.Key))
        {
            Counts(engine.Key, engine.Count(), engine, engine);
        }

        output.WriteLine();
        List(cases.Where(run => run.Answer!.IsUnknown), "");
        List(runs.Where(run => run.Answer!.Fault == Fault.Disagreement), "wrongly ");

        if (runs.Count(run => run.Answer!.Details == Answer.UncheckedProof) is > 0 and var missed)
        {
            output.WriteLine($"Certificates whose check timed out: {missed}");
        }

        var programs = cases.Where(run => run.Family.IsC()).GroupBy(run => (run.Family, run.Seed)).ToList();
        var decided = programs.Count(program => program.All(run => !run.Answer!.IsUnknown));
        var others = cases.Count(run => !run.Family.IsC());
        output.WriteLine(
            $"{programs.Count} C programs, {decided} with a verdict; {others} systems and terms; "
                + $"{Faults(runs, Fault.Disagreement)} disagreements, {Faults(runs, Fault.InternalError)} internal errors"
        );
    }

    private static int Faults(IEnumerable<Run> some, Fault fault) => some.Count(run => run.Answer!.Fault == fault);

    private void List(IEnumerable<Run> some, string adverb)
    {
        var sorted = some.OrderBy(run => run.Family).ThenBy(run => run.Template, StringComparer.Ordinal);
        foreach (var group in sorted.GroupBy(run => (Name: $"{run.Family.Name()} {run.Template}".TrimEnd(), run.Answer!.Verdict)))
        {
            var seeds = string.Join(' ', group.Select(run => run.Seed).Distinct().Order().Take(10));
            output.WriteLine($"{group.Key.Name}: {group.Count()} {adverb}{group.Key.Verdict}; the first seeds are {seeds}");
        }
    }

    private void Counts(string name, int total, IEnumerable<Run> verdicts, IEnumerable<Run> all)
    {
        var kinds = verdicts.ToLookup(run => run.Answer!.Verdict.Split(' ')[0]);
        var (safe, failing, unknown) = (kinds["SAFE"].Count(), kinds["UNSAFE"].Count(), kinds["UNKNOWN"].Count());
        Row(name, total, safe, failing, unknown, Faults(all, Fault.Disagreement), Faults(all, Fault.InternalError));
    }

    private void Row(params object[] cells) => output.WriteLine("{0,-14}{1,7}{2,8}{3,8}{4,9}{5,15}{6,17}", cells);
}
