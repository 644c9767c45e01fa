using System.Text.RegularExpressions;

namespace Kinduct.Tests.RuntimeModels;

/// <summary>The headers for targets without a C library declare every function that the host's declare under C17.</summary>
[Parallelizable(ParallelScope.All)]
internal sealed partial class StandInHeaderTests
{
    private const string Headers =
        "assert complex ctype errno fenv inttypes locale math setjmp signal stdio stdlib string threads time uchar wchar wctype";

    [TestCase("thumbv7m-none-eabi")]
    [TestCase("powerpc-unknown-linux-gnu")]
    [TestCase("msp430")]
    public void DeclareAllOfC17(string target)
    {
        var standard = Functions();
        var ours = Functions($"--target={target}", "-nostdlibinc", "-idirafter", Path.Combine(Toolchain.ModelFolder, "libc"));

        Assert.That(standard, Has.Count.GreaterThan(480));
        Assert.That(standard.Except(ours), Is.Empty);
    }

    private static HashSet<string> Functions(params string[] flags)
    {
        string[] includes = [.. Headers.Split(' ').SelectMany(header => new[] { "-include", $"{header}.h" })];
        string[] options = ["-std=c17", "-Werror", "-fsyntax-only", "-fno-color-diagnostics", "-Xclang", "-ast-dump"];
        var tree = Toolchain.Run(Repository.Root, Toolchain.Clang, [.. options, .. flags, .. includes, "-x", "c", "/dev/null"]);
        return [.. PublicFunction().Matches(tree).Select(match => match.Groups[1].Value)];
    }

    [GeneratedRegex(@"^[|`]-FunctionDecl [^'\n]* ([a-z]\w*) '", RegexOptions.Multiline)]
    private static partial Regex PublicFunction();
}
