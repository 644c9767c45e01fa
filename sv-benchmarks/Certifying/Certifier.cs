using System.Diagnostics;

namespace Kinduct.SvBenchmarks;

/// <summary>
/// Has a verdict confirmed by something other than the search that found it. Writing evidence takes time, so it comes from a
/// second run of the verifier, and the measured run is the same as without <c>--certify</c>.
/// </summary>
internal sealed class Certifier(VerifierProcess verifier, Conditions conditions, string folder)
{
    /// <summary>For each of checking a certificate, compiling a harness and running it.</summary>
    private const double StepSeconds = 60;

    /// <summary>The second run has more to do than the first, and the race between its workers may go another way.</summary>
    private const double SecondRunFactor = 2;

    /// <summary>The longest that one task's certification can take.</summary>
    public static double MostSeconds(Conditions conditions) => SecondRunFactor * conditions.TimeoutSeconds + 2 * StepSeconds;

    /// <summary>Null where the verdict has no evidence to check. A verdict that contradicts its label is checked too.</summary>
    public Certification? Certify(BenchTask task, TaskResult result, CancellationToken cancellation)
    {
        var isProof = result.Verdict == "VERDICT: SAFE";
        if (
            result.Outcome is not (Outcome.Solved or Outcome.Wrong)
            || !(isProof || result.Verdict == "VERDICT: UNSAFE (unreach-call)")
        )
        {
            return null;
        }

        var (kind, option, extension) = isProof
            ? (EvidenceKind.Certificate, "--certificate", "certificate")
            : (EvidenceKind.Harness, "--harness", "harness.c");
        var evidence = Path.GetFullPath(Path.Join(folder, Beside(extension)));
        File.Delete(evidence);
        var seconds = SecondRunFactor * conditions.TimeoutSeconds;
        var second = verifier.Verify(task, seconds, [option, evidence], Beside("evidence.out"), cancellation);
        if (second.LastLine != result.Verdict || !File.Exists(evidence))
        {
            return new Certification(kind, Confirmation.Missing, 0, $"the run with {option}: {Ending(second)}");
        }

        var start = Stopwatch.GetTimestamp();
        var objection = isProof
            ? Objection(verifier.Check(task, StepSeconds, evidence, Beside("check.out"), cancellation))
            : new HarnessRun(TimeSpan.FromSeconds(StepSeconds), conditions.MemoryMegabytes).Objection(evidence, cancellation);
        return new Certification(
            kind,
            objection is null ? Confirmation.Confirmed : Confirmation.Unconfirmed,
            Math.Round(Stopwatch.GetElapsedTime(start).TotalSeconds, 4),
            objection ?? ""
        );

        string Beside(string ending) => Path.ChangeExtension(result.Log, ending);
    }

    private static string? Objection(TaskRun check) => check.Measurement.ExitCode == 0 ? null : Ending(check);

    private static string Ending(TaskRun run)
    {
        string[] parts =
        [
            run.Measurement.Killed ? "out of time" : $"exit code {run.Measurement.ExitCode}",
            run.LastLine,
            run.Complaint,
        ];
        return string.Join("; ", parts.Where(part => part.Length > 0));
    }
}
