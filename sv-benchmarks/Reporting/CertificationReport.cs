namespace Kinduct.SvBenchmarks;

/// <summary>The share of proofs and of failures whose evidence was confirmed, and the tasks whose evidence was not.</summary>
internal static class CertificationReport
{
    public static void Write(TextWriter output, RunResults results)
    {
        output.WriteLine();
        output.WriteLine($"Proofs confirmed by kinduct check: {Share(results, EvidenceKind.Certificate)}");
        output.WriteLine($"Failures of unreach-call seen natively: {Share(results, EvidenceKind.Harness)}");
        TextTable.WriteList(
            output,
            "Not confirmed",
            results
                .Total.Results.Where(result => result.Certification is { Outcome: not Confirmation.Confirmed })
                .Select(result => $"{result.Task} {result.Property}: {result.Certification!.Note}")
        );
    }

    private static string Share(RunResults results, EvidenceKind kind)
    {
        var all = results.Total.Results.Select(result => result.Certification).Where(check => check?.Evidence == kind).ToList();
        var confirmed = all.Count(check => check!.Outcome == Confirmation.Confirmed);
        return all.Count == 0
            ? "0 of 0"
            : $"{confirmed} of {all.Count} ({100.0 * confirmed / all.Count:F1}%), in {all.Sum(check => check!.Seconds):F2} s";
    }
}
