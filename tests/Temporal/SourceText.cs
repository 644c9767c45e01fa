using Kinduct.Cli;
using Kinduct.Cli.Sources;
using Kinduct.Frontend;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;
using Kinduct.Reports;

namespace Kinduct.Tests.Temporal;

internal static class SourceText
{
    /// <summary>Loads C text, with time points if there are atoms.</summary>
    public static Problem Load(string code, IReadOnlyList<string>? atoms, params string[] arguments)
    {
        using var folder = new TemporaryFolder();
        var file = folder.Write("program.c", code);
        var options = InProcess.Options([file, .. arguments]);
        var frontend = FrontendSettings.For(options, SourceSet.Of([file], options), []) with { Atoms = atoms };
        return new Problem(CFrontend.Load(frontend, new TermFactory()), CheckKinds.Name) { Subject = new Subject([file]) };
    }
}
