using Kinduct.Frontend;
using Kinduct.Fuzzing.Judging;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Fuzzing.Templates;

/// <summary>A program of a template, with the truth that its native runs have shown.</summary>
/// <param name="Doubt">Why those runs are not to be trusted, in which case the verifier is not asked.</param>
internal sealed record TemplateProgram(string Template, string Source, VerifierOptions Given, Truth Truth, string? Doubt = null)
    : ISourceCase
{
    public string[] Options => Given.Words;

    public string[] ClangFlags => Given.Flags;

    public string Write(string folder)
    {
        var path = Path.Combine(folder, "program.c");
        File.WriteAllText(path, Source);
        return path;
    }

    public Program Load(string folder) => CFrontend.Load(Given.ForFrontend(Write(folder)), new TermFactory());

    /// <summary>In the form of tests/programs.</summary>
    public string Describe(Configuration configuration)
    {
        string[] options = [.. Options, .. configuration.Options, .. ClangFlags.Length > 0 ? ClangFlags.Prepend("--") : []];
        return (options.Length > 0 ? $"// options: {string.Join(' ', options)}\n" : "") + $"// expect: {Truth}\n{Source}";
    }
}
