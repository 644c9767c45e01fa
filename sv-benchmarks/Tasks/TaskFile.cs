using Kinduct.Ir;

namespace Kinduct.SvBenchmarks;

/// <summary>
/// An SV-COMP task definition (<c>.yml</c>). Its paths are resolved against its folder. The expected verdicts are
/// internal to this assembly, so the compiler keeps them from the verifier.
/// </summary>
public sealed class TaskFile
{
    private readonly string path;

    internal TaskFile(string path, IReadOnlyList<string> inputFiles, string? dataModel, IReadOnlyList<TaskProperty> properties)
    {
        this.path = path;
        InputFiles = inputFiles;
        DataModel = dataModel;
        Properties = properties;
    }

    /// <summary>At least one file; all of them exist.</summary>
    public IReadOnlyList<string> InputFiles { get; }

    /// <summary><c>ILP32</c> or <c>LP64</c>; null where the task does not say.</summary>
    public string? DataModel { get; }

    public IReadOnlyList<string> PropertyFiles => [.. Properties.Select(property => property.File)];

    internal IReadOnlyList<TaskProperty> Properties { get; }

    /// <exception cref="InputException">The file is unreadable or malformed, or an input file is missing.</exception>
    public static TaskFile Load(string path) => new TaskFileReader(path).Read();

    /// <summary>The property file to use where the user names none; null where the task lists none.</summary>
    /// <exception cref="InputException">The task lists several, so the user must choose.</exception>
    public string? DefaultPropertyFile() =>
        PropertyFiles switch
        {
            [] => null,
            [var only] => only,
            var all => throw new InputException(
                $"{path}: the task has several properties; choose one with --property: {string.Join(", ", all)}"
            ),
        };
}

/// <param name="File">The <c>.prp</c> file.</param>
/// <param name="ExpectedVerdict">Whether the property holds; null where the task does not say.</param>
/// <param name="Subproperty">Which of the file's properties is the one that fails.</param>
internal sealed record TaskProperty(string File, bool? ExpectedVerdict, string? Subproperty);
