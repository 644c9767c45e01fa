using System.Text;
using Kinduct.Ir;
using Kinduct.Reports.Sources;

namespace Kinduct.Tests.Parsers;

/// <summary>Files as people save them mean what the clean file means, and those beyond a limit are refused.</summary>
internal sealed class SavedFileTests : Samples
{
    [TestCaseSource(nameof(Formats))]
    public void EveryWayOfSavingReadsAlike(string format)
    {
        var text = Texts[format].Replace("@", "café");
        var variants = new Dictionary<string, byte[]>
        {
            ["BOM"] = Encoding.UTF8.GetBytes('\uFEFF' + text),
            ["CRLF"] = Encoding.UTF8.GetBytes(text.Replace("\n", "\r\n")),
            ["CR"] = Encoding.UTF8.GetBytes(text.Replace('\n', '\r')),
            ["no last newline"] = Encoding.UTF8.GetBytes(text.TrimEnd()),
            ["Latin-1"] = Encoding.Latin1.GetBytes(text),
            ["UTF-16"] = Encoding.Unicode.GetBytes('\uFEFF' + text.Replace("\n", "\r\n")),
            ["UTF-16 without a mark"] = Encoding.Unicode.GetBytes(text),
            ["UTF-16BE"] = Encoding.BigEndianUnicode.GetBytes('\uFEFF' + text),
            ["UTF-32"] = Encoding.UTF32.GetBytes('\uFEFF' + text),

            // These end in the bytes of Latin-1's "next line" and of a backslash.
            ["Shift-JIS"] = Encoding.Latin1.GetBytes(Texts[format].Replace("@", "\u0083\u0085 x \u008d\u0081\u0095\\")),
        };
        var clean = Read(format, Encoding.UTF8.GetBytes(text));
        Assert.That(clean, Is.Not.Empty);
        foreach (var (name, content) in variants)
        {
            Assert.That(Read(format, content), Is.EqualTo(clean), name);
        }
    }

    [Test]
    public void ASpreadsheetsQuotesAndCapitalsAreRead() =>
        Assert.That(
            Read("tsv", "Task\tTool\tVerdict\tSeconds\n\"task.yml\"\t\"other\"\tFALSE\t1.5\n"u8.ToArray()),
            Is.EqualTo(Read("tsv", Encoding.UTF8.GetBytes(Texts["tsv"])))
        );

    [Test]
    public void ASetMayNameAFileWithAHashSign()
    {
        Write("task #2.yml", Texts["yml"]);
        Assert.That(Read("set", "task #2.yml"u8.ToArray()), Does.Contain("task #2.yml"));
    }

    [Test]
    public void SourceLinesAreShownInAnyEncoding()
    {
        foreach (var encoding in (Encoding[])[Encoding.Latin1, Encoding.Unicode, Encoding.UTF8])
        {
            File.WriteAllText($"{Folder}/a.c", "/* é */\r\nint x;", encoding);
            Assert.That(new SourceFiles().Lines($"{Folder}/a.c").Select(SourceFiles.Decode), Is.EqualTo(["/* é */", "int x;"]));
        }
    }

    [TestCase("yml", "[", 100_000, "nested deeper than the limit of 64")]
    [TestCase("yml", "- ", 100_000, "nested deeper than the limit of 64")]
    [TestCase("yml", "&a {*a : b}", 1, "the alias *a must stand for plain text")]
    [TestCase("yml", "a: &a [x, x]\nb: [*a, *a]", 1, "the alias *a must stand for plain text")]
    [TestCase("yml", "# comment\n", 200_000, "larger than the limit of 1 MB")]
    [TestCase("set", "*/", 100_000, "longer than the limit of 4096")]
    [TestCase("set", "*?", 1000, "no file matches")]
    [TestCase("json", "[", 100_000, "not a results file")]
    [TestCase("aag", "aig 99999999 99999999 0 0 0", 1, "the header declares more than")]
    [TestCase("dimspec", "g cnf 1 1\n2147483647 0", 1, "beyond the limit of 268435456 variables")]
    [TestCase("prp", "COVER( init(main()), LTL(G ! overflow) )", 1, "unknown property")]
    public void WhatIsBeyondALimitIsRefused(string format, string piece, int count, string message) =>
        Assert.That(
            () => Read(format, Encoding.UTF8.GetBytes(string.Concat(Enumerable.Repeat(piece, count)))),
            Throws.TypeOf<InputException>().With.Message.Contains(message)
        );

    [Test]
    public void AFileWithoutAnEndIsRefused() =>
        Assert.That(() => InputFile.ReadBytes("/dev/zero", 1), Throws.TypeOf<InputException>().With.Message.Contains("1 MB"));
}
