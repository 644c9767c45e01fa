using System.Text.RegularExpressions;
using Kinduct.Frontend.Calls;
using Kinduct.Frontend.Clang;

namespace Kinduct.Tests.RuntimeModels;

/// <summary>
/// Every function in the host's C17 headers has a model or a primitive, under the name that a call of it links to.
/// </summary>
[Parallelizable(ParallelScope.All)]
internal sealed partial class HeaderTests
{
    private const string Headers =
        "assert complex ctype errno fenv float inttypes iso646 limits locale math setjmp signal stdalign stdarg stdatomic stdbool "
        + "stddef stdint stdio stdlib stdnoreturn string tgmath threads time uchar wchar wctype";

    /// <summary>What the headers' macros call.</summary>
    private static readonly string[] BehindMacros = ["__errno_location", "__ctype_b_loc", "__ctype_get_mb_cur_max", "_setjmp"];

    [TestCase("")]
    [TestCase("-O2 -D_FORTIFY_SOURCE=2")]
    [TestCase("-m32 -D_FILE_OFFSET_BITS=64 -D_TIME_BITS=64 -idirafter /usr/include/x86_64-linux-gnu")]
    public void EveryFunctionHasAModel(string flags)
    {
        var index = new NameTable(Path.Combine(ModelCache.SourceFolder, "index.txt"));

        var names = LinkedNames(flags.Split(' ', StringSplitOptions.RemoveEmptyEntries));

        Assert.That(names, Has.Count.GreaterThan(500));
        Assert.That(names.Where(name => index.KeyOf(name) is null && Primitives.Named(name) is null), Is.Empty);
    }

    private static HashSet<string> LinkedNames(string[] flags)
    {
        string[] includes = [.. Headers.Split(' ').SelectMany(header => new[] { "-include", $"{header}.h" })];
        string[] options = ["-std=c17", "-fsyntax-only", "-fno-color-diagnostics", "-Xclang", "-ast-dump", .. flags];
        var tree = Toolchain.Run(Repository.Root, Toolchain.Clang, [.. options, .. includes, "-x", "c", "/dev/null"]);
        var labels = new Dictionary<string, string>();
        foreach (var groups in Declaration().Matches(tree).Select(match => match.Groups))
        {
            var name = groups["name"].Value;
            if (name == "_Exit" || !name.StartsWith('_') || Fortified().IsMatch(name) || BehindMacros.Contains(name))
            {
                var label = Label().Match(groups["children"].Value);
                labels[name] = label.Success ? label.Groups[1].Value : labels.GetValueOrDefault(name, name);
            }
        }

        return [.. labels.Values];
    }

    [GeneratedRegex(@"^[|`]-FunctionDecl [^'\n]* (?<name>\w+) '.*\n(?<children>(?:[| ] .*\n)*)", RegexOptions.Multiline)]
    private static partial Regex Declaration();

    [GeneratedRegex("AsmLabelAttr .*\"(\\w+)\"")]
    private static partial Regex Label();

    /// <summary>Not clang's builtins, which become calls of these.</summary>
    [GeneratedRegex(@"^__(?!builtin)\w+_chk$")]
    private static partial Regex Fortified();
}
