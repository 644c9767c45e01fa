using Kinduct.Ir;
using Kinduct.Ir.Evidence;

namespace Kinduct.Cli.Supervision;

/// <summary>The child process's side of a verb: it does the work, and the supervisor prints what it sends.</summary>
internal static class Child
{
    public static int Run(RunOptions options, Func<Channel, Answer> verb)
    {
        using var channel = Channel.ToSupervisor();
        var answer = AnswerOf(options, () => verb(channel));
        channel.Finish(answer.ExitCode, [answer.Text, .. answer.Files]);
        return answer.ExitCode;
    }

    private static Answer AnswerOf(RunOptions options, Func<Answer> verb)
    {
        try
        {
            return verb();
        }
        catch (NotSupportedException error)
        {
            return Answer.Of(new Unknown($"unsupported: {error.Message}", 0), options);
        }
        catch (OperationCanceledException)
        {
            return Answer.Of(new Unknown(Unknown.Timeout, 0), options);
        }
        catch (Exception error) when (error is not (InputException or UsageException))
        {
            var places = error.StackTrace?.Split('\n').Take(3).Select(line => line.Trim()) ?? [];
            var unknown = new Unknown(error is OutOfMemoryException ? Unknown.MemoryLimit : Unknown.InternalError, 0)
            {
                Details = [$"{error.Message} {string.Join(' ', places)}"],
            };
            return Answer.Of(unknown, options);
        }
    }
}
