using Kinduct.SvBenchmarks;

namespace Kinduct.Tests.SvBenchmarks;

internal sealed class ScoringTests
{
    [TestCase(true, "VERDICT: SAFE", 0, 1, Outcome.Solved, 2)]
    [TestCase(false, "VERDICT: UNSAFE (valid-free)", 10, 1, Outcome.Solved, 1)]
    [TestCase(false, "VERDICT: SAFE", 0, 1, Outcome.Wrong, -32)]
    [TestCase(true, "VERDICT: UNSAFE (valid-free)", 10, 1, Outcome.Wrong, -16)]
    [TestCase(false, "VERDICT: UNSAFE (valid-deref)", 10, 1, Outcome.Wrong, -16)]
    [TestCase(true, "VERDICT: UNKNOWN (unsupported: fork() at a.c:3)", 5, 1, Outcome.Unknown, 0)]
    [TestCase(true, "VERDICT: SAFE", 0, 11, Outcome.Unknown, 0)]
    [TestCase(false, "VERDICT: SAFE", 0, 11, Outcome.Wrong, -32)]
    [TestCase(true, "VERDICT: UNKNOWN (internal error)", 6, 1, Outcome.Error, 0)]
    [TestCase(true, "VERDICT: SAFE", 139, 1, Outcome.Error, 0)]
    [TestCase(true, "", 0, 1, Outcome.Error, 0)]
    public void FollowsSvComp(bool holds, string line, int exitCode, double seconds, Outcome outcome, int score)
    {
        var task = new BenchTask("t.yml", "/t.yml", "/p.prp", holds, ["valid-free"], "");
        var run = new TaskRun(new Measurement(exitCode, false, seconds, 1), line, "", "");

        var result = Scoring.Judge(task, run, timeoutSeconds: 10);

        Assert.That((result.Outcome, result.Score), Is.EqualTo((outcome, score)));
    }
}
