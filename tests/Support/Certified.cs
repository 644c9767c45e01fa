using Kinduct.Certificates;
using Kinduct.Certificates.Format;
using Kinduct.Certificates.Refuting;
using Kinduct.Encoder.Solving;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Systems;

namespace Kinduct.Tests;

/// <summary>The certificate checker as an oracle. Where it refuses, it throws.</summary>
internal static class Certified
{
    /// <summary>For a proof about any system.</summary>
    public static List<Means> Accept(Proof proof)
    {
        using var deadline = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        return new Checker(proof, jobs: 1, deadline.Token).Meet(SolverKind.Cadical);
    }

    /// <summary>As <c>kinduct check</c> does it.</summary>
    public static List<Means> Accept(string certificate, Program program) =>
        Accept(new CertificateReader("proof.json", certificate).Read(program));

    public static string Text(Safe safe, Program program, BlockSize blocks = default) =>
        CertificateWriter.Write(new Certificate(program, blocks, safe));
}
