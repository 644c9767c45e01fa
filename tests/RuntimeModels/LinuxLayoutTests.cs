using System.Text.RegularExpressions;

namespace Kinduct.Tests.RuntimeModels;

/// <summary>The POSIX models are compiled without the host's headers, so they repeat their numbers and layouts.</summary>
[Parallelizable(ParallelScope.All)]
internal sealed partial class LinuxLayoutTests
{
    private static string Layouts => Repository.PathOf("tests/RuntimeModels/linux-layouts.c");

    [TestCase("-m64")]
    [TestCase("-m32")]
    [TestCase("-m32 -D_FILE_OFFSET_BITS=64")]
    [TestCase("-m32 -D_FILE_OFFSET_BITS=64 -D_TIME_BITS=64")]
    public void LayoutsAreThoseOfTheHeaders(string flags) => Compile([.. flags.Split(' '), Layouts]);

    [TestCase("-m64")]
    [TestCase("-m32")]
    public void NumbersAreThoseOfTheHeaders(string flag)
    {
        var header = File.ReadAllText(Path.Combine(Toolchain.ModelFolder, "posix", "linux.h"));
        var names = Constant().Matches(header).Select(match => match.Groups[1].Value).ToList();
        var file = Path.GetTempFileName();
        try
        {
            File.WriteAllLines(file, names.Select(name => $"_Static_assert((long)LINUX_{name} == (long){name}, \"{name}\");"));

            Assert.That(names, Is.Not.Empty);
            Compile([flag, "-include", Layouts, "-x", "c", file]);
        }
        finally
        {
            File.Delete(file);
        }
    }

    /// <summary>The kernel's headers serve both widths, but Debian keeps them in the 64-bit folder.</summary>
    private static void Compile(string[] arguments) =>
        Toolchain.Run(
            Repository.Root,
            Toolchain.Clang,
            ["-fsyntax-only", "-iquote", Toolchain.ModelFolder, "-idirafter", "/usr/include/x86_64-linux-gnu", .. arguments]
        );

    [GeneratedRegex(@"\bLINUX_(\w+) =")]
    private static partial Regex Constant();
}
