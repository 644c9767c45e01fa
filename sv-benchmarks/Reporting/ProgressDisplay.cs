using Spectre.Console;

namespace Kinduct.SvBenchmarks;

/// <summary>Shows a run as it goes: a bar on a terminal, and a line per task anywhere else.</summary>
internal sealed class ProgressDisplay(TextWriter output, bool isTerminal)
{
    /// <param name="total">How many tasks are selected.</param>
    /// <param name="earlier">The results that the run resumes from.</param>
    /// <param name="work">Runs the tasks, and calls its argument with each result, one call at a time.</param>
    public void Show(int total, IEnumerable<TaskResult> earlier, Action<Action<TaskResult>> work)
    {
        List<Outcome> outcomes = [.. earlier.Select(result => result.Outcome)];
        var console = isTerminal ? AnsiConsole.Create(new AnsiConsoleSettings { Out = new AnsiConsoleOutput(output) }) : null;
        if (console is not { Profile.Capabilities: { Ansi: true, Interactive: true } })
        {
            work(result => output.WriteLine(Count(result)));
            return;
        }
        console
            .Progress()
            .AutoClear(true)
            .Columns(new TaskDescriptionColumn(), new ProgressBarColumn { Width = 20 }, new ElapsedTimeColumn())
            .Start(context =>
            {
                var bar = context.AddTask(Status(), maxValue: total).Value(outcomes.Count);
                work(result =>
                {
                    var line = Count(result);
                    if (result.Outcome is Outcome.Wrong or Outcome.Error)
                    {
                        console.MarkupLine($"[red]{Markup.Escape(line)}[/]");
                    }
                    bar.Description(Status()).Value(outcomes.Count);
                });
            });

        string Count(TaskResult result)
        {
            outcomes.Add(result.Outcome);
            var done = $"{outcomes.Count}".PadLeft($"{total}".Length);
            return $"[{done}/{total}] {result.Outcome.ToString().ToLowerInvariant(),-7} {result.Seconds,7:F3} s  "
                + $"{result.Task} {result.Property}  {result.Description}";
        }

        string Status() =>
            $"{outcomes.Count}/{total}: {Number(Outcome.Solved)} solved, {Number(Outcome.Wrong)} wrong, "
            + $"{Number(Outcome.Error)} errors";

        int Number(Outcome wanted) => outcomes.Count(outcome => outcome == wanted);
    }
}
