namespace Kinduct.Fuzzing.Judging;

/// <summary>Runs the executable as a user would, and has it check the certificate of each proof.</summary>
internal sealed class CommandLineRoute(string executable, string folder, bool checksProofs)
{
    private const string Prefix = "VERDICT: ";

    /// <summary>Its limit is on the clock, and includes starting and compiling.</summary>
    private static readonly TimeSpan StartUp = TimeSpan.FromSeconds(0.3);

    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(30);

    public Answer Verify(ISourceCase program, Configuration configuration, TimeSpan limit, TimeSpan checkLimit)
    {
        var (file, certificate) = (program.Write(folder), Path.Combine(folder, "certificate"));
        File.Delete(certificate);
        string[] request = checksProofs ? ["--certificate", certificate] : [];
        var answer = Run([file, .. program.Options, .. configuration.Options, .. request], program, limit, out var result);
        if (!checksProofs || answer is not { Verdict: "SAFE", Fault: Fault.None })
        {
            return answer;
        }

        string[] blocks = (Configuration.Default with { Blocks = configuration.Blocks }).Options;
        var check = Run(["check", certificate, file, .. program.Options, .. blocks], program, checkLimit, out result);
        return result.ExitCode == 0 ? answer
            : check is { Verdict: "UNKNOWN (timeout)", Fault: Fault.None } ? answer with { Details = Answer.UncheckedProof }
            : new Answer("SAFE", Fault.Disagreement, $"the certificate is refused\n{result.Output}{result.Errors}");
    }

    private Answer Run(string[] arguments, ISourceCase program, TimeSpan limit, out ToolResult result)
    {
        limit += StartUp;
        string[] limits = ["--jobs", "1", "--timeout", $"{limit.TotalSeconds}"];
        string[] flags = program.ClangFlags.Length > 0 ? ["--", .. program.ClangFlags] : [];
        result = Tool.Run([executable, .. arguments, .. limits, .. flags], folder, limit + Grace);
        var last = result.Output.TrimEnd().Split('\n')[^1];
        var verdict = last.StartsWith(Prefix, StringComparison.Ordinal) ? last[Prefix.Length..] : "";
        var ending = result.ExitCode is { } code ? $"exit code {code}" : "it ignores its timeout";
        return (verdict.Split(' ')[0], result.ExitCode) is ("SAFE", 0) or ("UNSAFE", 10) or ("UNKNOWN", 5)
            ? new Answer(verdict, Details: result.Output)
            : Answer.InternalError($"{ending}\n{result.Output}{result.Errors}");
    }
}
