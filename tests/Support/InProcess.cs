using CommandLine;
using Kinduct.Cli;

namespace Kinduct.Tests;

/// <summary>Loads programs as the command line does, without the cost of a process.</summary>
internal static class InProcess
{
    public static VerifyOptions Options(params string[] arguments)
    {
        using var parser = CommandLineApp.NewParser();
        return parser.ParseArguments<VerifyOptions>(CommandLineApp.GatherLists(Arguments.Tidy(arguments))).Value
            ?? throw new ArgumentException($"wrong usage: {string.Join(' ', arguments)}");
    }

    public static Problem Load(params string[] arguments)
    {
        var own = arguments.TakeWhile(argument => argument != "--").ToArray();
        return Problem.Load(Options(own), [.. arguments.Skip(own.Length + 1)]);
    }
}
