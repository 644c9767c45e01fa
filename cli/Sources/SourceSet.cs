using Kinduct.Ir;

namespace Kinduct.Cli.Sources;

/// <summary>The files to compile, once folders and a compilation database have been read.</summary>
internal sealed record SourceSet(
    IReadOnlyList<string> Files,
    IReadOnlyList<string> HeaderFolders,
    IReadOnlyDictionary<string, IReadOnlyList<string>> FileFlags
)
{
    /// <summary>How the verified program may differ from the one that the database builds.</summary>
    public IReadOnlyList<string> Assumptions { get; init; } = [];

    public static SourceSet Of(IReadOnlyList<string> arguments, ProgramOptions options)
    {
        if (options.CompileCommands is { } database)
        {
            return CompilationDatabase.Read(database, arguments, keepsTarget: options is { Target: null, DataModel: null });
        }

        var (files, headerFolders) = (new List<string>(), new List<string>());
        foreach (var argument in arguments)
        {
            if (!Directory.Exists(argument))
            {
                files.Add(argument);
                continue;
            }

            var found = Walk(argument).ToLookup(Path.GetExtension, StringComparer.OrdinalIgnoreCase);
            files.AddRange(
                found[".c"].Any() ? found[".c"]
                : found[".h"].Any() && arguments.Count > 1 ? []
                : throw NoSource(argument)
            );
            headerFolders.AddRange(found[".h"].Select(header => Path.GetDirectoryName(header)!).Prepend(argument));
        }

        return new(
            files.Count > 0
                ? [.. files.DistinctBy(file => file.Length == 0 ? file : Path.GetFullPath(file))]
                : throw NoSource(arguments[0]),
            [.. headerFolders.Distinct()],
            new Dictionary<string, IReadOnlyList<string>>()
        );
    }

    private static InputException NoSource(string folder) => new($"{folder}: the folder has no .c file");

    /// <summary>In a fixed order, without hidden entries, and without links to folders, which may form a cycle.</summary>
    private static List<string> Walk(string root)
    {
        var (files, pending) = (new List<string>(), new Queue<string>([root]));
        while (pending.TryDequeue(out var folder))
        {
            try
            {
                var entries = Directory.GetFileSystemEntries(folder).Where(path => !Path.GetFileName(path).StartsWith('.'));
                foreach (var path in entries.Order(StringComparer.Ordinal))
                {
                    if (!Directory.Exists(path))
                    {
                        files.Add(path);
                    }
                    else if (new DirectoryInfo(path).LinkTarget is null)
                    {
                        pending.Enqueue(path);
                    }
                }
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                throw new InputException($"{folder}: cannot be read: {error.Message}");
            }
        }

        return files;
    }
}
