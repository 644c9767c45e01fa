using Kinduct.Cli.Supervision;

namespace Kinduct.Cli;

internal sealed class CheckOptions : ProgramOptions;

internal static class CheckVerb
{
    public static Answer Run(CheckOptions options, IReadOnlyList<string> clangFlags, Channel channel) =>
        throw new NotSupportedException("the verb check");
}
