using System.Text;
using Kinduct.Ir;
using Kinduct.Tests.Cli;

namespace Kinduct.Tests.Frontend;

/// <summary>C files as people save them give the clean file's verdict, line and caret.</summary>
internal sealed class SavedSourceTests : WithFolder
{
    private const string Header = "// NOTE\n#define ZERO 0\n";
    private const string Source = """
        #include "zero.h"
        int main(void) {
          int divisor = 1; // NOTE
          divisor = ZERO;
          /* NOTE */ return 1 / divisor;
        }

        """;

    [TestCase("utf-8", true, "\n", "Größe", 5)]
    [TestCase("utf-8", false, "\r\n", "表", 2)]
    [TestCase("utf-8", false, "\r", "plain", 5)]
    [TestCase("iso-8859-1", false, "\n", "Größe", 5)]
    [TestCase("shift_jis", false, "\r\n", "除数の表", 8)]
    [TestCase("utf-16", true, "\r\n", "Größe", 5)]
    [TestCase("utf-16BE", true, "\n", "表", 2)]
    [TestCase("utf-16", false, "\n", "plain", 5)]
    public void EncodingsAndLineEndings(string name, bool hasMark, string ending, string note, int width)
    {
        var encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        foreach (var (file, text) in new[] { ("zero.h", Header), ("main.c", Source) })
        {
            var saved = encoding.GetBytes(text.Replace("NOTE", note).Replace("\n", ending));
            File.WriteAllBytes(Path.Combine(Folder, file), [.. hasMark ? encoding.GetPreamble() : [], .. saved]);
        }

        AssertFailure(Executable.Run(Path.Combine(Folder, "main.c")), "main.c", note, width);
    }

    [TestCase("main.c", "")]
    [TestCase("main.c", "\r\n^Z")]
    [TestCase("MAIN.C", "\n")]
    [TestCase("a b;'é\"$(x)*\\.c", "^Z")]
    [TestCase("./-main.c", "\n")]
    [TestCase("@main.c", "^Z")]
    public void NamesAndEnds(string name, string end)
    {
        // The test runner drops a case whose name has a control character.
        end = end.Replace("^Z", "\u001a");
        Write("zero.h", Header.TrimEnd() + end);
        Write(name, Source.TrimEnd() + end);
        var run = Executable.Finish(Executable.Start("env", ["-C", Folder, Executable.Kinduct, name]));
        AssertFailure(run, Path.GetFileName(name), "NOTE", 4);
    }

    [Test]
    public void AMarkDoesNotMoveTheCaret() =>
        Assert.That(
            Executable.Run(Write("marked.c", "\uFEFFint z; int main(void) { return 1 / z; }")).Output,
            Does.Contain($"1 | int z; int main(void) {{ return 1 / z; }}\n      | {new string(' ', 33)}^")
        );

    [TestCase("// café\\\n")]
    [TestCase("// it’s “so”x\n")]
    [TestCase("// Größe\n")]
    public void WesternTextIsNotShiftJis(string text) =>
        Assert.That(InputFile.Decode(CodePagesEncodingProvider.Instance.GetEncoding(1252)!.GetBytes(text)), Is.EqualTo(text));

    [TestCase("-O0", 3, "SAFE")]
    [TestCase("-D_GNU_SOURCE", 4, "UNSAFE (assertion)")]
    public void GccPreprocessesTheStandardHeaders(string flag, int expected, string verdict)
    {
        var includes = "stdio stdlib math string pthread complex stdatomic assert".Split(' ').Select(h => $"#include <{h}.h>\n");
        var source = Write(
            "all.c",
            string.Concat(includes)
                + $$"""
                int main(void) {
                  atomic_int count = 0;
                  atomic_fetch_add(&count, 2);
                  atomic_store(&count, atomic_load(&count) + 1);
                  double complex z = 1.0 + 2.0 * I;
                  free(malloc(strlen("abc")));
                  assert(count == {{expected}} && !isnan(__imag__ z));
                }
                """
        );
        Executable.Finish(Executable.Start("gcc", ["-E", flag, source, "-o", $"{Folder}/all.i"]));
        Assert.That(Executable.Run($"{Folder}/all.i").Verdict, Is.EqualTo(verdict));
    }

    private static void AssertFailure(Result run, string file, string note, int width)
    {
        Assert.That(run.Verdict, Is.EqualTo("UNSAFE (division)"));
        Assert.That(run.Output, Does.Contain($"{file}:5"));
        Assert.That(run.Output, Does.Contain($"5 |   /* {note} */ return 1 / divisor;\n      | {new string(' ', 18 + width)}^"));
    }
}
