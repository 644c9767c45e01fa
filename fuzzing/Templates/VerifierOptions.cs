using Kinduct.Frontend;
using Kinduct.Ir.Programs;

namespace Kinduct.Fuzzing.Templates;

/// <summary>The few options of the command line that templates use, and the flags that follow them for clang.</summary>
internal sealed record VerifierOptions(string[] Words, string[] Flags)
{
    public IReadOnlyList<string> Checks =>
        [
            .. (ValueOf("--check") ?? "default")
                .Split(',')
                .SelectMany(name => name == "default" ? CheckKinds.Default.Select(CheckKinds.Name) : [name]),
        ];

    public string[] TargetFlags => ValueOf("--data-model") == "ILP32" ? ["-m32", "-msse2", "-mfpmath=sse"] : [];

    public FrontendOptions ForFrontend(string file) =>
        new([file])
        {
            Checks = [.. Checks.Select(name => CheckKinds.Selectable.Single(kind => kind.Name() == name))],
            ClangFlags = [.. TargetFlags, .. Flags],
            Entry = ValueOf("--function") ?? "main",
            MallocNeverFails = Words.Contains("--malloc-never-fails"),
        };

    private string? ValueOf(string option) => Words.SkipWhile(word => word != option).Skip(1).FirstOrDefault();
}
