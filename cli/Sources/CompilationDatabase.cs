using System.Text;
using System.Text.Json;
using Kinduct.Ir;
using Kinduct.Reports.Formats;

namespace Kinduct.Cli.Sources;

/// <summary>Reads a compile_commands.json. Its commands are only taken apart, never run.</summary>
internal static class CompilationDatabase
{
    /// <summary>Response files may name each other, and so form a cycle.</summary>
    private const int MostResponseFiles = 1000;

    /// <summary>The C files that the selection names or contains, or all of them, each with its first command's flags.</summary>
    public static SourceSet Read(string path, IReadOnlyList<string> selection, bool keepsTarget)
    {
        path = Directory.Exists(path) ? Path.Join(path, "compile_commands.json") : path;
        var entries = Entries(path).DistinctBy(entry => entry.RealFile).ToList();
        var all = entries.FindAll(entry => entry.IsC);
        var wanted = selection.Select(name => (Name: name, Entries: Covered(all, name))).ToList();
        if (wanted.Find(part => part.Entries.Count == 0).Name is { } missing)
        {
            throw new InputException($"{missing}: has no entry in {path}");
        }

        var (files, flags) = (new List<string>(), new Dictionary<string, IReadOnlyList<string>>());
        var (targets, assumptions) = (new List<string>(), new List<string>());
        foreach (var entry in all.Where(entry => wanted.Count == 0 || wanted.Any(part => part.Entries.Contains(entry))))
        {
            files.Add(Shown(entry.File));
            try
            {
                var command = new CompilerCommand(Expanded(entry), entry.Folder);
                flags[files[^1]] = command.ClangFlags(keepsTarget);
                targets.AddRange(keepsTarget ? [command.Triple ?? "the host"] : []);
                assumptions.AddRange(command.Assumptions(keepsTarget));
            }
            catch (InputException error)
            {
                throw new InputException($"{path}: the entry for {files[^1]}: {error.Message}");
            }
        }

        var selected = selection.Count == 0 ? entries : selection.SelectMany(name => Covered(entries, name)).Distinct();
        if (selected.Where(entry => entry.IsOtherCode).Select(entry => Shown(entry.File)).ToList() is [_, ..] skipped)
        {
            assumptions.Add($"what is not C does not run, and overrides no weak function: {string.Join(", ", skipped)}.");
        }

        return files.Count == 0 ? throw new InputException($"{path}: has no entry for a C file")
            : targets.Distinct().Count() > 1
                ? throw new InputException(
                    $"{path}: has entries for {string.Join(" and ", targets.Distinct())}; name the files of one, or give --target"
                )
            : new SourceSet(files, [], flags) { Assumptions = [.. assumptions.Distinct()] };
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

    /// <summary>The database and the user may each reach the project through a symbolic link.</summary>
    private static HashSet<Entry> Covered(List<Entry> entries, string wanted)
    {
        if (wanted.Length == 0)
        {
            return [];
        }

        var (full, real) = (Path.GetFullPath(wanted), RealPath.Of(wanted));
        return [.. entries.Where(entry => Contains(full, entry.File) || Contains(real, entry.RealFile))];
    }

    private static bool Contains(string place, string file) =>
        $"{file}/".StartsWith($"{place.TrimEnd('/')}/", StringComparison.Ordinal);

    /// <summary>A link to a file is not followed, since its includes are sought beside the link.</summary>
    private static string Shown(string file)
    {
        string[] spellings = [file, Path.Join(RealPath.Of(Path.GetDirectoryName(file)!), Path.GetFileName(file))];
        return spellings.FirstOrDefault(spelling => Contains(Environment.CurrentDirectory, spelling)) is { } inside
            ? Path.GetRelativePath(".", inside)
            : file;
    }

    private static List<string> Expanded(Entry entry)
    {
        var (words, files) = (entry.Words.ToList(), 0);
        while (words.FindIndex(word => word is ['@', _, ..]) is var place and >= 0)
        {
            if (++files > MostResponseFiles)
            {
                throw new InputException($"{words[place]}: response files name each other without end");
            }

            var content = Split(InputFile.ReadText(Path.Combine(entry.Folder, words[place][1..])));
            words.RemoveAt(place);
            words.InsertRange(place, content);
        }

        return words.Any(word => word.Contains('\0')) ? throw new InputException("the command has a null character") : words;
    }

    private static List<Entry> Entries(string path)
    {
        var entries = new List<Entry>();
        try
        {
            using var document = JsonText.Read(path);
            var home = Path.GetDirectoryName(Path.GetFullPath(path))!;
            foreach (var entry in document.RootElement.EnumerateArray())
            {
                var folder = RealPath.Within(home, entry.TryGetProperty("directory", out var directory) ? Text(directory) : ".");
                var words = entry.TryGetProperty("arguments", out var arguments)
                    ? [.. arguments.EnumerateArray().Select(Text)]
                    : Split(Text(entry.GetProperty("command")));
                var file = RealPath.Within(folder, Text(entry.GetProperty("file")));
                entries.Add(new Entry(file, RealPath.Of(file), folder, words));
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

    private sealed record Entry(string File, string RealFile, string Folder, List<string> Words)
    {
        public bool IsC => Path.GetExtension(File) is ".c" or ".i";

        /// <summary>Some databases have entries for headers, which add no code.</summary>
        public bool IsOtherCode => !IsC && Path.GetExtension(File) is not (".h" or ".hpp" or ".hxx");
    }
}
