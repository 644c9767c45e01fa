using Kinduct.Ir;
using Kinduct.Ir.Evidence;

namespace Kinduct.Cli.Supervision;

/// <summary>The child process's side of a verb: it does the work, and the supervisor prints what it sends.</summary>
internal static class Child
{
    public static int Run(RunOptions options, Func<Channel, Answer> verb)
    {
        using var channel = new Channel(ChildProcess.TieToSupervisor());
        var answer = AnswerOf(options, () => verb(channel));
        channel.Finish(answer);
        return answer.ExitCode;
    }

    /// <summary>A fault of ours on one line, with enough of its place for a report.</summary>
    public static string Describe(Exception error)
    {
        var places = error.StackTrace?.Split('\n').Take(3).Select(line => line.Trim()) ?? [];
        return $"{error.Message} {string.Join(' ', places)}";
    }

    private static Answer AnswerOf(RunOptions options, Func<Answer> verb)
    {
        try
        {
            return verb();
        }
        catch (NotSupportedException error)
        {
            return options.GiveUp(new Unknown($"unsupported: {error.Message}", 0));
        }
        catch (OperationCanceledException)
        {
            return options.GiveUp(new Unknown(Unknown.Timeout, 0));
        }
        catch (OutOfMemoryException)
        {
            return options.GiveUp(new Unknown(Unknown.MemoryLimit, 0));
        }
        catch (Exception error) when (error is not (InputException or UsageException))
        {
            return options.GiveUp(new Unknown(Unknown.InternalError, 0) { Details = [Describe(error)] });
        }
    }
}
