using Kinduct.Cli.Supervision;

namespace Kinduct.Cli;

internal sealed class EquivOptions : SearchOptions;

internal static class EquivVerb
{
    public static Answer Run(EquivOptions options, IReadOnlyList<string> clangFlags, Channel channel) =>
        throw new NotSupportedException("the verb equiv");
}
