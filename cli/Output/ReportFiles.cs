using Kinduct.Certificates;
using Kinduct.Certificates.Format;
using Kinduct.Ir;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Systems;
using Kinduct.Reports;

namespace Kinduct.Cli;

/// <summary>
/// The report files that the options ask for. The child makes their contents and the supervisor writes them, so that a child that
/// is killed leaves no part of one behind.
/// </summary>
internal sealed class ReportFiles
{
    private readonly List<(ReportFormat Format, string Path)> files = [];
    private readonly IEnumerable<string> inputs;
    private readonly BlockSize blocks;

    public ReportFiles(RunOptions options)
    {
        inputs = options.Files;
        blocks = (options as ProgramOptions)?.Blocks ?? default;
        foreach (var (format, path) in options.ReportPaths())
        {
            Add(format, path);
        }
    }

    public bool IsEmpty => files.Count == 0;

    public bool TakesStandardOutput => files.Exists(file => file.Path == OutputFile.StandardOutput);

    /// <summary>In the order of the files. Empty where the verdict has no such evidence.</summary>
    public string[] Render(Report report) => [.. files.Select(file => Render(file.Format, report, file.Path) ?? "")];

    public void Write(IReadOnlyList<string> contents)
    {
        for (var i = 0; i < files.Count; i++)
        {
            var (format, path) = files[i];
            if (contents[i].Length > 0)
            {
                OutputFile.WriteText(path, contents[i]);
                continue;
            }

            Console.Error.WriteLine($"kinduct: {path} is not written: {format.Option()} needs {Needs(format)}");
        }
    }

    private static string Needs(ReportFormat format) =>
        format switch
        {
            ReportFormat.Certificate => "the verdict SAFE, and has no form for a proof of --ctl or --mu",
            ReportFormat.Harness => "a C program that is UNSAFE, and cannot show a run without end or a temporal formula",
            _ => "a C program that is SAFE or UNSAFE, and cannot show termination, a run without end or a temporal formula",
        };

    private string? Render(ReportFormat format, Report report, string path) =>
        format != ReportFormat.Certificate ? format.Render(report, path)
        : report is { Outcome: Safe { Proof.Method: not ProofMethod.Fixpoint } safe, Program: { } program }
            ? CertificateWriter.Write(new Certificate(program, blocks, safe))
        : null;

    /// <summary>Mistakes are found now, and not after a long search.</summary>
    private void Add(ReportFormat format, string? path)
    {
        if (path is null)
        {
            return;
        }

        if (path.Length == 0)
        {
            throw new UsageException($"{format.Option()} needs a file name, or - for standard output");
        }

        if (files.Find(file => Paths.AreSame(file.Path, path)) is (var other, not null))
        {
            throw new UsageException($"{other.Option()} and {format.Option()} cannot both write to {path}");
        }

        if (inputs.Any(input => Paths.AreSame(input, path)))
        {
            throw new UsageException($"{format.Option()} would overwrite the input file {path}");
        }

        var full = Path.GetFullPath(path);
        if (Directory.Exists(full) || !Directory.Exists(Path.GetDirectoryName(full)))
        {
            var cause = Directory.Exists(full) ? "it is a folder" : "its folder does not exist";
            throw new InputException($"{path}: cannot write: {cause}");
        }

        files.Add((format, path));
    }
}
