namespace Kinduct.Tests.RuntimeModels;

/// <summary>Finds the models and runs the native tools on them.</summary>
internal static class Toolchain
{
    public const string Clang = "clang-19";

    public static string ModelFolder => Repository.PathOf("runtime-models");

    public static string[] ModelSources => Directory.GetFiles(ModelFolder, "*.c", SearchOption.AllDirectories);

    public static string[] ModelFlags =>
        ["-ffreestanding", "-fno-builtin", "-nostdlibinc", "-fno-math-errno", "-ffp-contract=off", "-fwrapv"];

    /// <summary>Returns the standard output, and fails the test unless the program succeeds.</summary>
    public static string Run(string folder, string program, params string[] arguments) =>
        Executable.CallIn(folder, program, arguments).Succeeded();
}
