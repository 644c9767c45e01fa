using Kinduct.Tests.Cli;

namespace Kinduct.Tests.Frontend;

/// <summary>Neither clang nor the front end runs out of stack. Each program divides by zero at its deepest point.</summary>
internal sealed class DeepSourceTests : WithFolder
{
    private const int Depth = 10_000;

    [TestCase("parentheses")]
    [TestCase("blocks")]
    [TestCase("else-if")]
    [TestCase("structs")]
    [TestCase("calls")]
    [TestCase("constant")]
    public void TheFailureIsFound(string shape)
    {
        var (declarations, body) = shape switch
        {
            "parentheses" => ("", $"return {Each(_ => "(")}1 / zero{Each(_ => ")")};"),
            "blocks" => ("", $"{Each(_ => "{")} return 1 / zero; {Each(_ => "}")}"),
            "else-if" => ("", $"{Each(i => $"if (zero == {i}) return 0;\nelse ")} return 1 / zero;"),
            "structs" => (
                $"struct s0 {{ int m; }};\n{Each(i => $"struct s{i} {{ struct s{i - 1} m; }};\n")} struct s{Depth} s;",
                $"return 1 / s.m{Each(_ => ".m")};"
            ),
            "calls" => (
                $"int f0(int x) {{ return 1 / x; }}\n{Each(i => $"int f{i}(int x) {{ return f{i - 1}(x); }}\n")}",
                $"return f{Depth}(zero);"
            ),
            _ => ($"int sum = {Each(_ => "1 + ")}-{Depth};", "return 1 / sum;"),
        };
        var source = Write("deep.c", $"int zero;\n{declarations}\nint main(void) {{ {body} }}\n");
        Assert.That(Executable.Run(source, "--timeout", "200").Verdict, Is.EqualTo("UNSAFE (division)"));
    }

    private static string Each(Func<int, string> text) => string.Concat(Enumerable.Range(1, Depth).Select(text));
}
