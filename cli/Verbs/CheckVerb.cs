using CommandLine;
using Kinduct.Certificates;
using Kinduct.Certificates.Format;
using Kinduct.Certificates.Refuting;
using Kinduct.Cli.Supervision;
using Kinduct.Encoder.Lowering;
using Kinduct.Encoder.Solving;
using Kinduct.Ir;
using Kinduct.Reports;
using static Kinduct.Reports.Wording;

namespace Kinduct.Cli;

internal sealed class CheckOptions : ProgramOptions
{
    [Option("solver", MetaValue = "cadical|z3", HelpText = "What decides the obligations. Default: cadical.")]
    public SolverKind Solver { get; set; }

    [Option("smt2", MetaValue = "FILE", HelpText = "Also write the obligations as SMT-LIB, for any other solver.")]
    public string? SmtLib { get; set; }

    [Option("drat", HelpText = "Also have the cadical program refute the obligations, and check its refutations.")]
    public bool Drat { get; set; }

    [Option("only", MetaValue = "SITE", HelpText = "The proof is about these sites alone.")]
    public IEnumerable<string> Only { get; set; } = [];

    /// <summary>The options that found a proof can be given again to check it. These three then have no effect.</summary>
    [Option("engine", Hidden = true)]
    public string? Engine { get; set; }

    [Option("all", Hidden = true)]
    public bool All { get; set; }

    [Option("max-k", Hidden = true)]
    public int? MaxK { get; set; }
}

internal static class CheckVerb
{
    public static Answer Run(CheckOptions options, IReadOnlyList<string> clangFlags, Channel channel)
    {
        if (options.Files.ToList() is not [var path, _, ..] files)
        {
            throw new UsageException("check needs a certificate, and then the program's files");
        }

        if (options.SmtLib == OutputFile.StandardOutput || files.Exists(file => Paths.AreSame(file, options.SmtLib)))
        {
            throw new UsageException("--smt2 needs a file of its own");
        }

        using var deadline = new CancellationTokenSource(channel.TimeLeft);
        var reader = new CertificateReader(path, InputFile.ReadText(path, mostMegabytes: 1024));
        options.Files = files[1..];
        var problem = SiteChoice.Load(options, options.Only, clangFlags);
        try
        {
            var checker = new Checker(problem.ProofIn(reader), options.Jobs ?? Environment.ProcessorCount, deadline.Token);
            string[] lines =
            [
                .. Check(checker, options),
                .. problem.Program.Assumptions.Select(sentence => $"Assumed: {sentence}"),
                "VERDICT: SAFE\n",
            ];
            return new Answer(ExitCodes.Success, string.Join('\n', lines), []);
        }
        catch (RefusalException refusal)
        {
            var text = $"""
                {path}: this obligation fails: {refusal.Message.ReplaceLineEndings(" ")}
                A certificate is for one program under one set of options. Where either has changed, verify it again.
                VERDICT: UNKNOWN (the certificate does not prove this program)

                """;
            return new Answer(ExitCodes.Unknown, text, []);
        }
        catch (InexpressibleException error)
        {
            throw new NotSupportedException($"--smt2 and --drat on this proof: {error.Message}");
        }
    }

    private static IEnumerable<string> Check(Checker checker, CheckOptions options)
    {
        if (options.SmtLib is { } path)
        {
            OutputFile.WriteText(path, checker.WriteSmtLib);
        }

        var used = checker.Meet(options.Solver);
        var shares = used.CountBy(means => means)
            .OrderBy(share => share.Key)
            .Select(share => $"{share.Value} by {NameOf(share.Key)}");
        yield return used.Count == 0
            ? "The certificate holds: simplification and evaluation leave nothing for a solver."
            : $"The certificate holds: {Count(used.Count, "obligation")} met, {string.Join(", ", shares)}.";
        if (options.Drat)
        {
            yield return $"CaDiCaL's refutations hold too: {Count(checker.CheckRefutations(), "step")} checked.";
        }

        string NameOf(Means means) =>
            means switch
            {
                Means.Algebra => "algebra",
                Means.Integers => "integer arithmetic",
                Means.Intervals => "interval arithmetic",
                _ => options.Solver == SolverKind.Z3 ? "Z3" : "CaDiCaL",
            };
    }
}
