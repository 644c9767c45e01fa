using Kinduct.Cli.Supervision;

namespace Kinduct.Cli;

internal sealed class CoverOptions : ProgramOptions;

internal static class CoverVerb
{
    public static Answer Run(CoverOptions options, IReadOnlyList<string> clangFlags, Channel channel) =>
        throw new NotSupportedException("the verb cover");
}
