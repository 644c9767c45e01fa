using Kinduct.Cli.Supervision;
using Kinduct.Ir.Passes;
using Kinduct.Ir.Programs;
using Kinduct.Reports.Sites;

namespace Kinduct.Cli;

/// <summary>Lists the check sites, and narrows a problem to those that the user names.</summary>
internal static class SiteChoice
{
    private const int Suggestions = 3;

    public static Answer List(Problem problem, VerifyOptions options)
    {
        if (!new ReportFiles(options).IsEmpty)
        {
            throw new UsageException("--list-checks verifies nothing, and so writes no report");
        }

        var names = new SiteNames(problem.Program.Sites.Union(problem.SkippedSites), problem.NameOf);
        var sites = names.Sites.Except(problem.SkippedSites).ToList();
        var width = sites.Select(site => names[site].Length).DefaultIfEmpty().Max();
        var lines = sites.Select(site => $"{names[site].PadRight(width)}  {site.Position}  {site.Message}\n");
        return new Answer(ExitCodes.Success, string.Concat(lines), []);
    }

    /// <summary>The problem with only the named sites, if any are. The others are like checks that are not selected.</summary>
    public static Problem Load(ProgramOptions options, IEnumerable<string> only, IReadOnlyList<string> clangFlags)
    {
        var whole = Problem.Load(options, clangFlags);
        if (!only.Any())
        {
            return whole;
        }

        if (whole.Requirement is { } requirement)
        {
            throw new UsageException($"--only and {requirement.Source.Name} exclude each other");
        }

        var names = new SiteNames(whole.Program.Sites, whole.NameOf);
        var chosen = only.SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries))
            .SelectMany(name => names.Find(name) is [_, ..] found ? found : throw NoSuchSite(name, names))
            .ToHashSet();

        // The names are those of the usual lowering, which has no model of what follows a failed check.
        var program = Problem.Load(options, clangFlags, checksMayBeDropped: true).Program;
        program = CheckSelection.Replace(program, statement => statement is not Check check
            || check.Site.Kind == CheckKind.Unsupported
            || chosen.Contains(check.Site)
                ? statement
            : check.Site.Kind == CheckKind.Assertion ? new Assume(check.Condition)
            : null);
        return whole with
        {
            SkippedSites = [.. names.Sites.Except(chosen)],
            Program = program with
            {
                MustEnd = false,
                Assertions = [.. program.Assertions.Intersect(chosen.Select(site => site.Position))],
            },
        };
    }

    private static UsageException NoSuchSite(string name, SiteNames names) =>
        new(
            names.Sites.Any()
                ? $"no check site is named '{name}'; the nearest are {string.Join(", ", names.Nearest(name, Suggestions))}. "
                    + "--list-checks shows them all"
                : $"no check site is named '{name}'; the program has none for the selected checks"
        );
}
