namespace Kinduct.Tests.RuntimeModels;

/// <summary>Links the models, renamed to <c>model_*</c>, into one program with glibc, and runs the suites in driver/.</summary>
[Parallelizable]
internal sealed class GlibcComparisonTests
{
    private const string Seed = "1";

    private string folder = "";

    [OneTimeSetUp]
    public void BuildDriver()
    {
        folder = Directory.CreateTempSubdirectory("kinduct-models-").FullName;

        // Renaming symbols in the objects would also catch the calls that __builtin_floor and its like compile to.
        var objects = CompileModels([]);
        var names = Toolchain
            .Run(folder, "nm", ["--extern-only", "--defined-only", "--format=just-symbols", .. objects])
            .Split('\n', StringSplitOptions.RemoveEmptyEntries);
        CompileModels([.. names.Select(name => $"-D{name}=model_{name}")]);

        var driver = Directory.GetFiles(Path.Combine(Repository.Root, "tests", "RuntimeModels", "driver"), "*.c");
        string[] flags = ["-D_GNU_SOURCE", "-fno-builtin", "-I", Toolchain.ModelFolder, "-o", "driver"];
        Toolchain.Run(folder, Toolchain.Clang, [.. flags, .. driver, .. objects, "-lm"]);
    }

    [OneTimeTearDown]
    public void RemoveDriver() => Directory.Delete(folder, recursive: true);

    [TestCase("getopt")]
    [TestCase("posix")]
    [TestCase("compiler")]
    [TestCase("strings")]
    [TestCase("characters")]
    [TestCase("integers")]
    [TestCase("sorting")]
    [TestCase("heap")]
    [TestCase("process")]
    [TestCase("printing")]
    [TestCase("scanning")]
    [TestCase("parsing")]
    [TestCase("streams")]
    [TestCase("wide-strings")]
    [TestCase("wide-characters")]
    [TestCase("calendar")]
    [TestCase("float")]
    [TestCase("double")]
    [TestCase("long-double")]
    public void ModelsCoverGlibc(string suite)
    {
        var comparisons = int.Parse(Toolchain.Run(folder, Path.Combine(folder, "driver"), suite, Seed));

        Assert.That(comparisons, Is.Positive);
    }

    private string[] CompileModels(string[] renames)
    {
        Toolchain.Run(folder, Toolchain.Clang, ["-c", "-fPIC", .. Toolchain.ModelFlags, .. renames, .. Toolchain.ModelSources]);
        return Directory.GetFiles(folder, "*.o");
    }
}
