using Kinduct.Cli.Completion;

namespace Kinduct.Cli;

internal static class CompletionVerb
{
    public static int Run(string[] arguments)
    {
        Console.WriteLine(
            arguments switch
            {
                ["bash"] => BashCompletion.Render(Grammar.Verbs()),
                ["zsh"] => ZshCompletion.Render(Grammar.Verbs()),
                ["--help"] => "kinduct completion bash|zsh    prints a script that completes kinduct's verbs and options",
                _ => throw new UsageException("completion takes the name of a shell: bash or zsh"),
            }
        );
        return ExitCodes.Success;
    }
}
