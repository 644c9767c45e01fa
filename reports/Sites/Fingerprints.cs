using System.Security.Cryptography;
using System.Text;
using Kinduct.Ir.Programs;
using Kinduct.Reports.Sources;

namespace Kinduct.Reports.Sites;

/// <summary>
/// Recognizes a finding in another version of the source: by its file within the repository, its function, its check, the text
/// of its line without spaces and comments, and its place in that text. Nothing in it depends on other lines or other checks.
/// </summary>
internal sealed class Fingerprints(SourceFiles sources)
{
    private const int Reach = 200;

    private readonly string root = SourceRoot.Find();

    public string Of(CheckSite site) => Of(site.Kind.Name(), site.Position, site.Message);

    /// <summary>The message stands in for a line that cannot be read.</summary>
    public string Of(string check, SourcePosition position, string message)
    {
        var line = sources.Line(position);
        var column = Math.Clamp(position.Column - 1, 0, line.Length);
        var (before, after) = (line[Math.Max(0, column - Reach)..column], line[column..Math.Min(line.Length, column + Reach)]);
        var text = line.Length == 0 ? message : $"{Code(before)}\n{Code(after)}";
        var file = Path.GetRelativePath(root, Path.GetFullPath(position.File, Environment.CurrentDirectory));
        var identity = $"{file}\n{position.Function}\n{check}\n{text}";
        return Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(identity)), 0, 16);
    }

    private static string Code(ReadOnlySpan<char> text)
    {
        var (code, isQuoted) = (new StringBuilder(), false);
        for (; !text.IsEmpty && (isQuoted || !text.StartsWith("//")); text = text[1..])
        {
            isQuoted ^= text[0] == '"';
            if (!isQuoted && text.StartsWith("/*"))
            {
                text = text[2..].IndexOf("*/") is var end and >= 0 ? text[(end + 3)..] : " ";
            }
            else if (!char.IsWhiteSpace(text[0]))
            {
                code.Append(text[0]);
            }
        }

        return code.ToString();
    }
}
