using Kinduct.Encoder.Circuits;
using Kinduct.Encoder.Formats;
using Kinduct.SvBenchmarks;

namespace Kinduct.Tests.Parsers;

/// <summary>A sound file of each format that we parse, and what is read from it.</summary>
internal abstract class Samples : WithFolder
{
    /// <summary>The mark @ stands where a comment may have any text.</summary>
    protected static readonly Dictionary<string, string> Texts = new()
    {
        ["aag"] = "aag 5 1 1 0 2 1 1\n2\n4 8 4\n6\n3\n6 2 4\n8 7 5\ni0 enable\nc\n@\n",
        ["dimspec"] = "c @\ni cnf 2 1\n-1 -2 0\nu cnf 2 1\n1 2 0\ng cnf 2 1\n1 0\nt cnf 4 2\n1 3 0\n-2 4 0\n",
        ["prp"] = "# @\nCHECK( init(main()), LTL(G ! call(fail())) )\nCHECK( init(main()), LTL(G valid-free) )\n",
        ["set"] = "# @\n*.[y]m?\ntask.yml # @\n",
        ["tsv"] = "# @\ntask\ttool\tverdict\tseconds\ntask.yml\tother\tfalse\t1.5\n",
        ["yml"] =
            "# @\nformat_version: '2.0'\ninput_files: [&a 'déjà $(vu).c', *a]\nproperties:\n  - property_file: task.prp\n"
            + "    expected_verdict: true # @\noptions:\n  data_model: ILP32\n",
    };

    protected static IEnumerable<string> Formats => Texts.Keys;

    [SetUp]
    public void WriteTask()
    {
        Write("déjà $(vu).c", "");
        Write("task.prp", Texts["prp"]);
        Write("task.yml", Texts["yml"]);
    }

    protected string Read(string format, byte[] content)
    {
        var path = Path.Join(Folder, $"sample é;'.{format.ToUpperInvariant()}");
        File.WriteAllBytes(path, content);
        return format switch
        {
            "aag" => Describe(AigerReader.Read(path)),
            "dimspec" => Describe(DimSpecReader.Read(path)),
            "prp" => Describe(PropertyFile.Load(path)),
            "tsv" => Describe(path, Selection.Load([$"{Folder}/task.yml"]).Tasks),
            "json" => $"{ResultsFile.Load(path)?.Results.Count}",
            "yml" => Describe(TaskFile.Load(path)),
            _ => string.Join(' ', Selection.Load([path]).Tasks.Select(task => task.Key)),
        };
    }

    private static string Describe(Circuit circuit)
    {
        using var stream = new MemoryStream();
        AigerWriter.Write(circuit, stream, false);
        return System.Text.Encoding.UTF8.GetString(stream.ToArray());
    }

    private static string Describe(PropertyFile file) =>
        $"{file.EntryFunction} {file.ErrorFunction} {string.Join(' ', file.Properties)}";

    private static string Describe(TaskFile task) =>
        $"{string.Join(' ', task.InputFiles)} {task.DataModel} {string.Join(' ', task.Properties)}";

    private static string Describe(string peers, IReadOnlyList<BenchTask> tasks) =>
        string.Join(' ', PeerResults.Load(peers, tasks).On(tasks[0]));
}
