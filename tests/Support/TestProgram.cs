using System.Text.RegularExpressions;

namespace Kinduct.Tests;

/// <summary>A C file that states its options and its verdict in its first lines.</summary>
internal sealed record TestProgram(string Path)
{
    public string[] Expected => Header("expect").Split(" or ");

    public string[] Arguments =>
        [Repository.PathOf(Path), .. Regex.Matches(Header("options"), @"'[^']*'|\S+").Select(word => word.Value.Trim('\''))];

    public static IEnumerable<TestProgram> In(params string[] folders) =>
        folders
            .SelectMany(folder => Directory.GetFiles(Repository.PathOf(folder), "*.c", SearchOption.AllDirectories))
            .Order()
            .Select(file => new TestProgram(System.IO.Path.GetRelativePath(Repository.Root, file)))
            .Where(program => program.Header("expect").Length > 0);

    public override string ToString() => Path;

    private string Header(string key) =>
        Regex.Match(File.ReadAllText(Repository.PathOf(Path)), $"^// {key}: (.*)$", RegexOptions.Multiline).Groups[1].Value;
}
