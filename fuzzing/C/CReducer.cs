using System.Text.Json;
using Kinduct.Fuzzing.Judging;

namespace Kinduct.Fuzzing.C;

/// <summary>
/// Has C-Vise shrink the body of a program while the fault stays. The truth is not kept but found again for each candidate, which
/// must compile, have a native search that ends, and read nothing uninitialized. The passes only delete, so they cannot move
/// state to where the oracle does not look for it.
/// </summary>
internal static class CReducer
{
    /// <summary>The first argument with which C-Vise's test starts this program.</summary>
    public const string Verb = "is-interesting";

    private const string BodyFile = "body.c";

    /// <summary>Null where not even the program itself passes the test in time.</summary>
    public static CProgram? Reduce(CProgram program, Configuration configuration, Answer answer, Settings settings, string folder)
    {
        var goal = new Goal(program, configuration, answer, settings, folder);
        File.WriteAllText(Path.Combine(folder, "goal.json"), JsonSerializer.Serialize(goal));
        File.WriteAllText(Path.Combine(folder, BodyFile), program.Body);
        File.Delete(goal.Smallest);
        string[] test = [.. Tool.Self, Verb, Path.Combine(folder, "goal.json")];
        var passes = Path.Combine(AppContext.BaseDirectory, "C", "cvise-passes.json");
        var command = string.Join(' ', test.Select(word => $"'{word.Replace("'", @"'\''")}'"));

        // The oracle's folder is shared by all tests, so they run one at a time.
        string[] cvise =
        [
            "cvise",
            "--n",
            "1",
            "--tidy",
            "--skip-key-off",
            "--pass-group-file",
            passes,
            "--commands",
            command,
            BodyFile,
        ];
        Tool.Run(cvise, folder, TimeSpan.FromSeconds(settings.Reduce));
        return File.Exists(goal.Smallest) ? JsonSerializer.Deserialize<CProgram>(File.ReadAllText(goal.Smallest)) : null;
    }

    /// <summary>
    /// Tests the candidate in the current folder. It keeps the smallest that passes, since C-Vise may be stopped at any moment.
    /// </summary>
    public static bool IsInteresting(string goalFile)
    {
        var goal = JsonSerializer.Deserialize<Goal>(File.ReadAllText(goalFile))!;
        var (body, oracle) = (File.ReadAllText(BodyFile), new NativeOracle(goal.Folder));
        if (oracle.Search([body]) is not [{ } behaviour])
        {
            return false;
        }

        var candidate = goal.Program.With(body, behaviour);
        var answer = new Judge(candidate, goal.Settings, goal.Folder).Run(
            goal.Configuration,
            goal.Answer.Fault == Fault.Disagreement
        );
        if ((answer.Verdict, answer.Fault) != (goal.Answer.Verdict, goal.Answer.Fault) || oracle.UsesUninitializedValue(body))
        {
            return false;
        }

        File.WriteAllText($"{goal.Smallest}.new", JsonSerializer.Serialize(candidate));
        File.Move($"{goal.Smallest}.new", goal.Smallest, overwrite: true);
        return true;
    }

    private sealed record Goal(CProgram Program, Configuration Configuration, Answer Answer, Settings Settings, string Folder)
    {
        public string Smallest => Path.Combine(Folder, "smallest.json");
    }
}
