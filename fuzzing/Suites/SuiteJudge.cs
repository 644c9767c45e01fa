using System.Text.RegularExpressions;
using Kinduct.Fuzzing.Judging;
using Kinduct.Fuzzing.Native;

namespace Kinduct.Fuzzing.Suites;

/// <summary>What became of one program.</summary>
/// <param name="Original">Null for a program that is left out.</param>
/// <param name="Mutant">Null where no native run confirms one.</param>
internal sealed record SuiteResult(string Name, Ending Ending, Answer? Original = null, Answer? Mutant = null)
{
    public IEnumerable<Answer> Answers => new[] { Original, Mutant }.OfType<Answer>();
}

/// <summary>Compares the executable's verdicts on a self-checking program, and on a mutant of it, with native runs.</summary>
internal sealed partial class SuiteJudge(Settings settings, string folder)
{
    private const int Unreadable = 2;
    private const string NotJudged = "UNKNOWN (UNSAFE, which may hold where its objects lie elsewhere)";

    public SuiteResult Judge(SuiteProgram program)
    {
        var native = program.RunNatively(NativeCompiler.Clang, folder);

        // Old C that never declares malloc relies on the compiler to know its type.
        if (native.Ending == Ending.Undefined && program.LeavesLibraryUndeclared(folder))
        {
            native = program.RunNatively(NativeCompiler.Clang, folder, "-fbuiltin");
        }

        if (native.Ending is not (Ending.Passes or Ending.Undefined))
        {
            return new SuiteResult(program.Name, native.Ending);
        }

        var answer = Verify(program);
        if (native.Ending == Ending.Passes && answer.Verdict.StartsWith("UNSAFE", StringComparison.Ordinal))
        {
            if (OtherFailure(program) is { } ending)
            {
                return new SuiteResult(program.Name, ending, answer);
            }

            if (program.TruncatesAnAddress(folder))
            {
                return new SuiteResult(program.Name, native.Ending, new Answer(NotJudged));
            }
        }

        if (native.Ending == Ending.Undefined)
        {
            var mustFail = native.Report!.Checks.Except(["termination", "uninitialized"]).Any();
            answer = mustFail ? Refute(answer, "SAFE", native.Report.Line) : answer;
            return new SuiteResult(program.Name, native.Ending, Saved(answer, program, ""));
        }

        answer = Saved(Refute(answer, "UNSAFE", "the native run passes"), program, "");
        return new SuiteResult(program.Name, native.Ending, answer, answer.Verdict == "SAFE" ? JudgeMutant(program) : null);
    }

    private static Answer Refute(Answer answer, string wrongVerdict, string reason) =>
        answer.Verdict.StartsWith(wrongVerdict, StringComparison.Ordinal)
            ? answer with
            {
                Fault = Fault.Disagreement,
                Details = $"{reason}\n{answer.Details}",
            }
            : answer;

    [GeneratedRegex(@"^VERDICT: (.*)$", RegexOptions.Multiline | RegexOptions.RightToLeft)]
    private static partial Regex VerdictLine();

    /// <summary>How a program that has passed one native run fails another: under other sanitizers, or without output.</summary>
    private Ending? OtherFailure(SuiteProgram program)
    {
        if (
            program.RunNatively(NativeCompiler.Gcc, folder).Ending == Ending.Undefined
            || program.RunNatively(NativeCompiler.Memory, folder).Ending == Ending.Undefined
            || program.RunNatively(NativeCompiler.Clang, folder, "-fsanitize=pointer-subtract").Ending == Ending.Undefined
        )
        {
            return Ending.Undefined;
        }

        var failingOutput = Path.Combine(AppContext.BaseDirectory, "Native", "failing-output.c");
        var ending = program.RunNatively(NativeCompiler.Plain, folder, failingOutput).Ending;
        return ending is Ending.FailsItsCheck or Ending.Crashes ? Ending.FailsWhereOutputDoes : null;
    }

    private Answer? JudgeMutant(SuiteProgram program) =>
        Mutants
            .Of(program.Text, new Random(settings.Seed))
            .Select(text => program with { Text = text })
            .Where(mutant => mutant.RunNatively(NativeCompiler.Plain, folder).Ending == Ending.FailsItsCheck)
            .Select(mutant => Saved(Refute(Verify(mutant), "SAFE", "the mutant's native run fails"), mutant, "-mutant"))
            .FirstOrDefault();

    private Answer Verify(SuiteProgram program)
    {
        var result = program.Verify(settings.Executable, settings.Seconds, folder);
        var (verdict, said) = (VerdictLine().Match(result.Output).Groups[1].Value, result.Output + result.Errors);
        return (verdict.Split(' ')[0], result.ExitCode) switch
        {
            ("SAFE", 0) or ("UNSAFE", 10) or ("UNKNOWN", 5) => new Answer(verdict, Details: said),
            (_, Unreadable) => new Answer("UNKNOWN (the input is refused)", Details: said),
            _ => Answer.InternalError(said),
        };
    }

    private Answer Saved(Answer answer, SuiteProgram program, string suffix)
    {
        if (answer.Fault != Fault.None)
        {
            var stem = Path.GetFileNameWithoutExtension(program.Name);
            var name = Path.Combine(Directory.CreateDirectory(settings.Out).FullName, $"suite-{stem}{suffix}");
            program.Write($"{name}.c");
            File.WriteAllText($"{name}.log", $"{program.Location}: {answer.Verdict}\n{answer.Details}\n");
        }

        return answer;
    }
}
