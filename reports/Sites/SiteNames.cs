using Kinduct.Ir.Programs;

namespace Kinduct.Reports.Sites;

/// <summary>
/// Calls a site function.check.N, where N counts that function's sites of that check in source order. No line number is part of
/// it, so it changes only with the function itself. Functions of one name in several files get their file in front.
/// A site that <see cref="CheckSite.IsNumberedLast"/> marks is counted after the others.
/// </summary>
public sealed class SiteNames
{
    private readonly OrderedDictionary<CheckSite, string> names = [];

    public SiteNames(IEnumerable<CheckSite> sites, Func<CheckKind, string> nameOf)
    {
        var ordered = sites.Where(site => site.Kind != CheckKind.Unsupported).InSourceOrder().ToList();
        var files = ordered
            .Select(site => (site.Position.Function, site.Position.File))
            .Distinct()
            .ToLookup(place => place.Function, place => place.File);
        var counts = new Dictionary<string, int>();
        ordered.ForEach(site => names.Add(site, ""));
        foreach (var site in ordered.OrderBy(site => site.IsNumberedLast))
        {
            var (file, _, _, function) = site.Position;
            var stem = $"{Prefix(file, [.. files[function]])}{(function.Length > 0 ? function : "global")}.{nameOf(site.Kind)}";
            names[site] = $"{stem}.{counts[stem] = counts.GetValueOrDefault(stem) + 1}";
        }
    }

    /// <summary>In source order.</summary>
    public IEnumerable<CheckSite> Sites => names.Keys;

    public string this[CheckSite site] => names[site];

    /// <summary>The site of that name, or all those of a function or of a function's check.</summary>
    public List<CheckSite> Find(string name) =>
        [.. names.Where(entry => $"{entry.Value}.".StartsWith($"{name}.", StringComparison.Ordinal)).Select(entry => entry.Key)];

    public IEnumerable<string> Nearest(string name, int count) =>
        names.Values.OrderBy(other => Distance(name, other)).Take(count);

    private static string Prefix(string file, List<string> namesakes) =>
        namesakes.Count == 1 ? ""
        : namesakes.Count(other => Path.GetFileName(other) == Path.GetFileName(file)) == 1 ? $"{Path.GetFileName(file)}:"
        : $"{file}:";

    /// <summary>Levenshtein's, a row at a time.</summary>
    private static int Distance(string a, string b)
    {
        var row = Enumerable.Range(0, b.Length + 1).ToArray();
        foreach (var letter in a)
        {
            var diagonal = row[0]++;
            for (var j = 1; j <= b.Length; j++)
            {
                (diagonal, row[j]) = (
                    row[j],
                    Math.Min(Math.Min(row[j], row[j - 1]) + 1, diagonal + (letter == b[j - 1] ? 0 : 1))
                );
            }
        }

        return row[^1];
    }
}
