using System.Text.RegularExpressions;

namespace Kinduct.Tests;

/// <summary>Follows the README and the manual as a new user would.</summary>
internal sealed class DocumentationTests : WithFolder
{
    private static IEnumerable<string> Pages =>
        ((string[])["", "docs"])
            .SelectMany(folder => Directory.GetFiles(Repository.PathOf(folder), "*.md"))
            .Select(file => Path.GetRelativePath(Repository.Root, file))
            .Order();

    private static IEnumerable<string> PagesWithCommands => Pages.Where(page => Commands(Text(page)).Count > 0);

    /// <summary>
    /// They run in order, in a folder that has only the examples. A verdict that the page shows next must be theirs.
    /// </summary>
    [TestCaseSource(nameof(PagesWithCommands))]
    public void TheCommandsOnExamplesWork(string page)
    {
        Assert.That(Shell("cp -r \"$ROOT/examples\" .").ExitCode, Is.Zero);
        var text = Text(page);
        foreach (var command in Commands(text))
        {
            var result = Shell($"\"$KINDUCT\" {command.Groups["arguments"].Value}");
            Assert.That(result.ExitCode, Is.AnyOf(0, 10), $"{command}\n{result.Output}{result.Errors}");
            var shown = Regex.Match(
                text[(command.Index + command.Length)..],
                @"\A(?:(?!```|\$ |kinduct ).*\n|```\n+```.*\n)*?(VERDICT: .*)"
            );
            Assert.That(result.Output, Does.Contain(shown.Groups[1].Value), command.Value);
        }
    }

    [TestCaseSource(nameof(Pages))]
    public void TheLinksLeadSomewhere(string page)
    {
        foreach (var link in Regex.Matches(Text(page), @"\]\((?!https?:)([^)#\s]*)#?([^)\s]*)\)").Select(match => match.Groups))
        {
            var target = link[1].Length == 0 ? page : Path.Combine(Path.GetDirectoryName(page)!, link[1].Value);
            Assert.That(Repository.PathOf(target), Does.Exist);
            Assert.That(link[2].Length == 0 || Anchors(target).Contains(link[2].Value), link[0].Value);
        }
    }

    private static string Text(string page) => File.ReadAllText(Repository.PathOf(page));

    private static List<Match> Commands(string text) =>
        [
            .. Regex
                .Matches(text, @"^(?:\$ )?(?:\./)?kinduct (?<arguments>(?:.*\\\n)*.*)\n", RegexOptions.Multiline)
                .Where(command => command.Value.Contains("examples/")),
        ];

    private static IEnumerable<string> Anchors(string page) =>
        Regex
            .Matches(Text(page), "^#+ (.*)$", RegexOptions.Multiline)
            .Select(heading => Regex.Replace(heading.Groups[1].Value.ToLowerInvariant(), @"[^\w -]", "").Replace(' ', '-'));

    private Result Shell(string command) =>
        Executable.Call(
            "bash",
            ["-c", $"cd \"$HERE\" && {command}"],
            ("HERE", Folder),
            ("ROOT", Repository.Root),
            ("KINDUCT", Executable.Kinduct)
        );
}
