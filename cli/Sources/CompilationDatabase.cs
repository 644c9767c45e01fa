using System.Text;
using System.Text.Json;
using Kinduct.Ir;
using Kinduct.Reports.Formats;

namespace Kinduct.Cli.Sources;

/// <summary>Reads a compile_commands.json. Its commands are only taken apart, never run.</summary>
internal static class CompilationDatabase
{
    /// <summary>The C files that the selection names or contains, or all of them, each with its first command's flags.</summary>
    public static List<(string File, IReadOnlyList<string> Flags)> Read(
        string path,
        IReadOnlyList<string> selection,
        bool keepsTarget
    )
    {
        path = Directory.Exists(path) ? Path.Join(path, "compile_commands.json") : path;
        var all = Entries(path)
            .Where(entry => Path.GetExtension(entry.File) is ".c" or ".i")
            .DistinctBy(entry => entry.File)
            .ToList();
        if (selection.FirstOrDefault(wanted => !all.Any(entry => Covers(wanted, entry.File))) is { } missing)
        {
            throw new InputException($"{missing}: has no entry in {path}");
        }

        var chosen = all.Where(entry => selection.Count == 0 || selection.Any(wanted => Covers(wanted, entry.File)))
            .Select(entry =>
                (
                    entry.File,
                    Command: new CompilerCommand([.. entry.Words.SelectMany(word => Expand(word, entry.Folder))], entry.Folder)
                )
            )
            .ToList();
        var targets = chosen.Select(entry => entry.Command.Triple ?? "the host").Distinct().ToList();
        return chosen.Count == 0 ? throw new InputException($"{path}: has no entry for a C file")
            : keepsTarget && targets.Count > 1
                ? throw new InputException(
                    $"{path}: has entries for {string.Join(" and ", targets)}; name the files of one, or give --target"
                )
            : [.. chosen.Select(entry => (Shown(entry.File), entry.Command.ClangFlags(keepsTarget)))];
    }

    /// <summary>Splits a command as a shell does, without any expansion.</summary>
    public static List<string> Split(string command)
    {
        var (words, word, quote, isOpen) = (new List<string>(), new StringBuilder(), '\0', false);
        for (var i = 0; i <= command.Length; i++)
        {
            if (i == command.Length || (quote == '\0' && char.IsWhiteSpace(command[i])))
            {
                words.AddRange(isOpen ? [word.ToString()] : []);
                (word.Length, isOpen) = (0, false);
                continue;
            }

            var letter = command[i];
            isOpen = true;
            if (
                letter == '\\'
                && i + 1 < command.Length
                && (quote == '\0' || (quote == '"' && command[i + 1] is '"' or '\\' or '$' or '`'))
            )
            {
                word.Append(command[++i]);
            }
            else if (letter == quote || (quote == '\0' && letter is '"' or '\''))
            {
                quote = letter == quote ? '\0' : letter;
            }
            else
            {
                word.Append(letter);
            }
        }

        return words;
    }

    private static bool Covers(string wanted, string file) =>
        wanted.Length > 0 && $"{file}/".StartsWith($"{Path.GetFullPath(wanted).TrimEnd('/')}/", StringComparison.Ordinal);

    private static string Shown(string file) => Covers(".", file) ? Path.GetRelativePath(".", file) : file;

    private static List<string> Expand(string word, string folder) =>
        word is ['@', _, ..] ? Split(InputFile.ReadText(Path.Combine(folder, word[1..]))) : [word];

    private static List<(string File, string Folder, List<string> Words)> Entries(string path)
    {
        var entries = new List<(string, string, List<string>)>();
        try
        {
            using var document = JsonText.Read(path);
            var home = Path.GetDirectoryName(Path.GetFullPath(path))!;
            foreach (var entry in document.RootElement.EnumerateArray())
            {
                var folder = Path.GetFullPath(entry.TryGetProperty("directory", out var directory) ? Text(directory) : ".", home);
                var words = entry.TryGetProperty("arguments", out var arguments)
                    ? [.. arguments.EnumerateArray().Select(Text)]
                    : Split(Text(entry.GetProperty("command")));
                entries.Add((Path.GetFullPath(Text(entry.GetProperty("file")), folder), folder, words));
            }

            return entries;
        }
        catch (JsonException error)
        {
            throw new InputException($"{path}:{error.LineNumber + 1}: is not valid JSON");
        }
        catch (Exception error) when (error is InvalidOperationException or KeyNotFoundException or ArgumentException)
        {
            throw new InputException(
                $"{path}: entry {entries.Count + 1}: expected a list of objects with \"file\", and \"command\" or \"arguments\""
            );
        }

        static string Text(JsonElement element) => element.GetString() ?? throw new InvalidOperationException();
    }
}
