using Kinduct.Cli.Supervision;
using Kinduct.Ir.Passes;
using Kinduct.Ir.Programs;
using Kinduct.Reports.Sites;

namespace Kinduct.Cli;

/// <summary>Lists the check sites, and narrows a problem to those that the user names.</summary>
internal static class SiteChoice
{
    private const int Suggestions = 3;

    public static Answer List(Program program, SiteNames names, VerifyOptions options)
    {
        if (!new ReportFiles(options).IsEmpty)
        {
            throw new UsageException("--list-checks verifies nothing, and so writes no report");
        }

        var sites = names.Sites.Intersect(program.Sites).ToList();
        var width = sites.Select(site => names[site].Length).DefaultIfEmpty().Max();
        var lines = sites.Select(site => $"{names[site].PadRight(width)}  {site.Position}  {site.Message}\n");
        return new Answer(ExitCodes.Success, string.Concat(lines), []);
    }

    /// <summary>The other sites are then like checks that are not selected.</summary>
    public static Problem Narrow(Problem whole, SiteNames names, VerifyOptions options, IReadOnlyList<string> clangFlags)
    {
        if (!options.Only.Any())
        {
            return whole;
        }

        var chosen = options
            .Only.SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries))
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
