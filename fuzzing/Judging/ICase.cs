using Kinduct.Ir.Programs;

namespace Kinduct.Fuzzing.Judging;

/// <summary>Something to verify, whose verdict is known.</summary>
internal interface ICase
{
    Truth Truth { get; }

    Program Load(string folder);

    /// <summary>The text of the file that a finding is saved in.</summary>
    string Describe(Configuration configuration);
}

/// <summary>A case that is a C file, and so can go to the executable.</summary>
internal interface ISourceCase : ICase
{
    string[] Options { get; }

    string[] ClangFlags { get; }

    /// <summary>Returns the path.</summary>
    string Write(string folder);
}

/// <summary>The checks that can be the first to fail in a run.</summary>
internal sealed record Truth(IReadOnlyList<string> Failures)
{
    public static Truth Safe { get; } = new([]);

    public bool IsSafe => Failures.Count == 0;

    private IEnumerable<string> Verdicts => IsSafe ? ["SAFE"] : Failures.Select(check => $"UNSAFE ({check})");

    public bool Allows(string verdict) => Verdicts.Contains(verdict);

    public override string ToString() => string.Join(" or ", Verdicts);
}

internal enum Fault
{
    None,
    Disagreement,
    InternalError,
}

/// <summary>A verdict as the command line prints it, and what is wrong with it.</summary>
internal sealed record Answer(string Verdict, Fault Fault = Fault.None, string Details = "")
{
    public const string UncheckedProof = "SAFE, but the check timed out";
    public const string Unconfirmed = "UNKNOWN (the native runs do not bear out the template)";

    public bool IsUnknown => Verdict.StartsWith("UNKNOWN", StringComparison.Ordinal);

    public static Answer InternalError(string details) => new("UNKNOWN (internal error)", Fault.InternalError, details);

    public Answer ComparedWith(Truth truth) =>
        Fault != Fault.None || IsUnknown || truth.Allows(Verdict)
            ? this
            : this with
            {
                Fault = Fault.Disagreement,
                Details = $"the truth is {truth}\n{Details}",
            };
}
