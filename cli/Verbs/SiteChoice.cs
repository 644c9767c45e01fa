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
        var program = WithFewerChecks(whole, chosen, options, clangFlags);
        program = CheckSelection.Replace(program, statement => statement is not Check check
            || check.Site.Kind == CheckKind.Unsupported
            || chosen.Contains(check.Site)
                ? statement
            : check.Site.Kind == CheckKind.Assertion ? new Assume(check.Condition)
            : IsReliedOn(check.Site.Kind) ? new Check(Unsupported(check.Site), check.Condition)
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

    /// <summary>Where such a check is selected, lowering has no model of what follows its failure.</summary>
    private static bool IsReliedOn(CheckKind kind) =>
        kind is CheckKind.Division or CheckKind.Shift or CheckKind.Deref or CheckKind.Free or CheckKind.FloatCast;

    private static CheckSite Unsupported(CheckSite site) =>
        new(CheckKind.Unsupported, $"going on after a failure that --only leaves out ({site.Message})", site.Position);

    private static Program WithFewerChecks(
        Problem whole,
        HashSet<CheckSite> chosen,
        VerifyOptions options,
        IReadOnlyList<string> clangFlags
    )
    {
        var kinds = chosen.Select(site => site.Kind).ToHashSet();
        if (
            whole.Subject is not { Property: null }
            || !whole.Program.Sites.Any(site => IsReliedOn(site.Kind) && !kinds.Contains(site.Kind))
        )
        {
            return whole.Program;
        }

        options.Check = string.Join(',', kinds.Select(CheckKinds.Name));
        var fewer = Problem.Load(options, clangFlags).Program;
        return chosen.IsSubsetOf(fewer.Sites) ? fewer : whole.Program;
    }

    private static UsageException NoSuchSite(string name, SiteNames names) =>
        new(
            names.Sites.Any()
                ? $"no check site is named '{name}'; the nearest are {string.Join(", ", names.Nearest(name, Suggestions))}. "
                    + "--list-checks shows them all"
                : $"no check site is named '{name}'; the program has none for the selected checks"
        );
}
