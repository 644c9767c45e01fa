using Kinduct.Cli.Supervision;
using Kinduct.Temporal.Specifications;

namespace Kinduct.Cli;

internal sealed class SpecOptions : RunOptions;

internal static class SpecVerb
{
    public static Answer Run(SpecOptions options, IReadOnlyList<string> clangFlags, Channel channel)
    {
        if (options.Files.ToList() is not [var path])
        {
            throw new UsageException("spec takes one file of requirements");
        }

        if (clangFlags.Count > 0)
        {
            throw new UsageException("spec compiles nothing, so it takes no flags after --");
        }

        var specification = Specification.Load(path);
        var answer = SpecificationChecker.Check(specification, options.ForEngines(channel), channel, channel.TimeLeft);
        channel.OnConclusion();
        var text = new StringWriter();
        var exitCode = new SpecificationReport(text, specification).Write(answer);
        return new Answer(exitCode, text.ToString(), []);
    }
}
