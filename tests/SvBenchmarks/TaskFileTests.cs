using System.Text;
using Kinduct.SvBenchmarks;

namespace Kinduct.Tests.SvBenchmarks;

internal sealed class TaskFileTests : SandboxTest
{
    private const string Definition = """
        format_version: '2.0'
        # A comment.
        input_files: [a.c, 'größe.c']
        properties:
          - property_file: unreach-call.prp
            expected_verdict: true
          - property_file: valid-memsafety.prp
            expected_verdict: false
            subproperty: valid-free
          - property_file: coverage.prp
        options:
          language: C
          data_model: ILP32
        """;

    [SetUp]
    public void WriteInputs()
    {
        Write("a.c", "");
        Write("größe.c", "");
    }

    [Test]
    public void ReadsTheSameHoweverItWasSaved(
        [Values("utf-8", "utf-16", "utf-16BE")] string encodingName,
        [Values] bool mark,
        [Values("\n", "\r\n")] string newline
    )
    {
        var encoding = Encoding.GetEncoding(encodingName);
        var path = PathOf("t.yml");
        var text = encoding.GetBytes(Definition.ReplaceLineEndings(newline));
        File.WriteAllBytes(path, [.. mark ? encoding.GetPreamble() : [], .. text]);

        var task = TaskFile.Load(path);

        Assert.That(task.InputFiles, Is.EqualTo([PathOf("a.c"), PathOf("größe.c")]));
        Assert.That(task.DataModel, Is.EqualTo("ILP32"));
        Assert.That(
            task.Properties,
            Is.EqualTo([
                new TaskProperty(PathOf("unreach-call.prp"), true, null),
                new TaskProperty(PathOf("valid-memsafety.prp"), false, "valid-free"),
                new TaskProperty(PathOf("coverage.prp"), null, null),
            ])
        );
    }

    [Test]
    public void HasADefaultPropertyOnlyWhereThereIsOne()
    {
        Assert.That(TaskFile.Load(Write("none.yml", "input_files: a.c")).DefaultPropertyFile(), Is.Null);
        Assert.That(TaskFile.Load(Box.AddTask("one", "")).DefaultPropertyFile(), Does.EndWith("unreach-call.prp"));
        AssertRejected(() => TaskFile.Load(Write("t.yml", Definition)).DefaultPropertyFile(), "choose one with --property");
    }

    [TestCase("", "t.yml: not an SV-COMP task")]
    [TestCase("int main() {}", "t.yml: not an SV-COMP task")]
    [TestCase("input_files: 'a.c", "not valid YAML")]
    [TestCase("input_files: [a.c\nproperties: x", "not valid YAML")]
    [TestCase("input_files: a.c\ninput_files: a.c", "t.yml:2: not valid YAML")]
    [TestCase("input_files:", "t.yml: the task has no input_files")]
    [TestCase("input_files: b.c", "t.yml:1: the input file b.c does not exist")]
    [TestCase("input_files: {a: b}", "t.yml:1: input_files must be plain text")]
    [TestCase("format_version: '3.0'", "t.yml:1: format_version 3.0 is not supported")]
    [TestCase("input_files: a.c\noptions: {data_model: LP32}", "t.yml:2: data_model must be ILP32 or LP64, not LP32")]
    [TestCase("input_files: a.c\noptions: {language: Java}", "t.yml:2: the language is Java")]
    [TestCase("input_files: a.c\nproperties: [x.prp]", "t.yml:2: each entry of properties needs a property_file")]
    [TestCase("input_files: a.c\nproperties: [{property_file: p, expected_verdict: maybe}]", "true or false, not maybe")]
    [TestCase("\u007fELF\0\0", "t.yml: not a text file")]
    public void NamesTheFileAndTheCause(string text, string message) =>
        AssertRejected(() => TaskFile.Load(Write("t.yml", text)), message);

    [TestCase("absent.yml", "absent.yml: cannot read: no such file")]
    [TestCase("bin", "bin: cannot read: it is a folder")]
    public void NamesAFileThatCannotBeRead(string name, string message) =>
        AssertRejected(() => TaskFile.Load(PathOf(name)), message);
}
