using Kinduct.Ir;

namespace Kinduct.SvBenchmarks;

/// <summary>An SV-COMP <c>.set</c> file: a task file or a pattern on each line, relative to the set's folder.</summary>
internal static class SetFile
{
    /// <summary>The full paths of the task files, each once, in the set's order.</summary>
    public static List<string> Load(string path)
    {
        var (tasks, folder) = (new List<string>(), Path.GetDirectoryName(path) ?? "");
        foreach (var (number, line) in InputFile.ReadLines(path))
        {
            // A file's name may hold what would otherwise start a comment.
            var pattern = File.Exists(Path.Combine(folder, line)) ? line : line.Replace('\t', ' ').Split(" #")[0].TrimEnd();
            var matches = Glob.Expand(folder, pattern);
            if (matches.Count == 0)
            {
                throw new InputException($"{path}:{number}: no file matches {pattern}");
            }
            tasks.AddRange(matches.Select(Path.GetFullPath));
        }
        return tasks.Count > 0 ? [.. tasks.Distinct()] : throw new InputException($"{path}: the set lists no task");
    }
}
