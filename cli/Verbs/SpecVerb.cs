using Kinduct.Cli.Supervision;

namespace Kinduct.Cli;

internal sealed class SpecOptions : RunOptions;

internal static class SpecVerb
{
    public static Answer Run(SpecOptions options, IReadOnlyList<string> clangFlags, Channel channel) =>
        throw new NotSupportedException("the verb spec");
}
