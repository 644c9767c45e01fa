using Kinduct.Certificates;
using Kinduct.Cli;
using Kinduct.Engines;
using Kinduct.Engines.Sites;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Passes;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Systems;
using Kinduct.Tests.Reports;

namespace Kinduct.Tests.Engines;

internal sealed class SiteVerifierTests : Workspace
{
    private const string Header = "#include <assert.h>\n#include <kinduct.h>\n#line 1\n";

    private const string Mixed = """
        int main(void) {
          unsigned x = nondet_uint(), n = 0, q;
          q = 100 / x;
          q = 7 / x;
          while (nondet_int()) {
            if (n < 50) n++;
            assert(n <= 50);
            assert(n != 20 || x * 3 != 370368);
          }
          return q;
        }
        """;

    private static readonly TimeSpan Ample = TimeSpan.FromSeconds(60);

    [Test]
    public void OnlyTheFirstFailureOfARunCounts([Values(EngineKind.Portfolio, EngineKind.Kind)] EngineKind engine) =>
        Assert.That(Verdicts(Decide(Load(Mixed), engine: engine)), Is.EqualTo("3 Failed, 4 Proved, 7 Proved, 8 Failed"));

    [Test]
    public void RunsCanGoOnThroughOtherSites() =>
        Assert.That(Verdicts(Decide(Load(Mixed), goOn: true)), Is.EqualTo("3 Failed, 4 Failed, 7 Proved, 8 Failed"));

    [Test]
    public void AnUnsupportedConstructInReachLeavesNothingProved()
    {
        var result = Decide(Load("int main(void) { int x = 1; if (nondet_int()) __asm__(\"int $3\" : \"=r\"(x)); assert(x); }"));

        Assert.That(Verdicts(result), Is.EqualTo("1 Unknown"));
        Assert.That(((Unknown)result.Outcome).Reason, Does.StartWith("unsupported"));
    }

    [Test]
    public void TheProofHasAPartForEverySiteOnASystemThatCanBeRebuilt()
    {
        var program = Load(
            """
            int main(void) {
              unsigned a = 1, b = 2, c = 3, n = 0;
              while (nondet_int()) {
                unsigned t = a; a = b; b = c; c = t;
                assert(a != b);
                if (n < 9) n++;
                assert(n < 10);
              }
            }
            """
        );
        var safe = (Safe)Decide(program, engine: EngineKind.Kind).Outcome;

        Assert.That(safe.Proof.Parts, Is.Not.Empty);
        Certified.Accept(Certified.Text(safe, program), program);
        var partial = safe with { Proof = safe.Proof with { Parts = [] } };
        Assert.Throws<RefusalException>(() => Certified.Accept(Certified.Text(partial, program), program));
    }

    /// <summary>The oracle runs every input.</summary>
    [Test]
    public void RandomProgramsAgreeWithRunningThem([Range(1, 4)] int seed)
    {
        var random = new Random(seed);
        var steps = Enumerable
            .Range(0, 12)
            .Select(_ => (Factor: random.Next(1, 9), Mask: random.Next(64, 512), Bad: random.Next(64)))
            .ToList();
        var lines = steps.Select(step => $"s = (s * {step.Factor} + x) & {step.Mask}; assert(s != {step.Bad});\n");
        var source =
            "int main(void) { unsigned x = nondet_uchar(), s = 0; for (unsigned i = 0; i < (x & 3); i++) {\n"
            + string.Concat(lines)
            + "} }";
        var firsts = Enumerable.Range(0, 256).Select(FirstFailure).ToHashSet();

        Assert.That(
            Decide(Load(source)).Sites.Select(result => result.Verdict),
            Is.EqualTo(steps.Select((_, i) => firsts.Contains(i) ? SiteVerdict.Failed : SiteVerdict.Proved))
        );

        int FirstFailure(int x)
        {
            for (var (n, s) = (0, 0); n < (x & 3) * steps.Count; n++)
            {
                var (factor, mask, bad) = steps[n % steps.Count];
                if ((s = ((s * factor) + x) & mask) == bad)
                {
                    return n % steps.Count;
                }
            }

            return -1;
        }
    }

    [Test]
    public void EmptyProofsAreWarnedOfAndOthersAreNot()
    {
        var program = Load(
            """
            int main(void) {
              int x = nondet_int(), debug = 0;
              if (debug) assert(x > 3);
              if (x > 5 && x < 3) assert(0);
              assert(!debug || x);
              kinduct_assume(x > 10);
              if (x * 7u == 864192) assert(x > 4 && x != 9);
              if (x * 2u == 7) kinduct_assert(x == 1);
              kinduct_assume(x < 5);
              kinduct_assume(x == 6);
              assert(x == 77);
            }
            """
        );
        List<SiteResult> proved = [.. program.Sites.Select(site => new SiteResult(site, SiteVerdict.Proved))];

        var found = EmptyProofs.Find(program, proved, new EngineOptions(), Ample, default);

        Assert.That(found.Assertions.Select(position => position.Line), Is.EquivalentTo([3, 8, 11]));
        Assert.That(found.Assumptions.Select(position => position.Line), Is.EqualTo([9]));
    }

    private static string Verdicts(SiteOutcome outcome) =>
        string.Join(", ", outcome.Sites.Select(result => $"{result.Site.Position.Line} {result.Verdict}").Distinct());

    private static SiteOutcome Decide(Program program, bool goOn = false, EngineKind engine = EngineKind.Portfolio)
    {
        using var deadline = new CancellationTokenSource(Ample);
        var heard = new List<SiteResult>();
        var query = new SiteQuery([.. program.Sites]) { RunsGoOn = goOn, OnResult = heard.Add };
        var outcome = SiteVerifier.Verify(program, query, new EngineOptions { Engine = engine, Jobs = 2 }, null, deadline.Token);
        Assert.That(heard, Is.EquivalentTo(outcome.Sites.Where(result => result.Verdict != SiteVerdict.Unknown)));
        return outcome;
    }

    private Program Load(string source) =>
        Problem
            .Load(new VerifyOptions { Files = [Write("program.c", Header + source)], Check = "assertion,division" }, [])
            .Program;
}
