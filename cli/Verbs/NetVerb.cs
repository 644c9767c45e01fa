using Kinduct.Cli.Supervision;

namespace Kinduct.Cli;

internal sealed class NetOptions : RunOptions;

internal static class NetVerb
{
    public static Answer Run(NetOptions options, IReadOnlyList<string> clangFlags, Channel channel) =>
        throw new NotSupportedException("the verb net");
}
