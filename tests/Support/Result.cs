namespace Kinduct.Tests;

/// <summary>What a process has left.</summary>
internal sealed record Result(int ExitCode, string Output, string Errors)
{
    /// <summary>The last line without its prefix, after a check that the exit code goes with it.</summary>
    public string Verdict
    {
        get
        {
            var line = Output.TrimEnd('\n').Split('\n')[^1];
            Assert.That(line, Does.StartWith("VERDICT: "), Errors);
            var verdict = line["VERDICT: ".Length..];
            Assert.That(
                ExitCode,
                Is.EqualTo(
                    verdict == "SAFE" ? 0
                    : verdict.StartsWith("UNSAFE", StringComparison.Ordinal) ? 10
                    : 5
                ),
                Output
            );
            return verdict;
        }
    }

    /// <summary>Returns the standard output, and fails the test unless the process has succeeded.</summary>
    public string Succeeded()
    {
        Assert.That(ExitCode, Is.Zero, Output + Errors);
        return Output;
    }
}
