using System.Text.RegularExpressions;
using Kinduct.Cli.Completion;

namespace Kinduct.Tests.Cli;

internal sealed class CompletionTests : WithFolder
{
    [TestCase("ben", "bench")]
    [TestCase("REA", "README.md")]
    [TestCase("a.c --sar", "--sarif")]
    [TestCase("bench --s", "--slurm --sbatch")]
    [TestCase("bench --array", "")]
    [TestCase("export --format d", "dot dimspec")]
    [TestCase("--data-model = L", "LP64")]
    [TestCase("completion z", "zsh")]
    [TestCase("a.c -- --sar", "")]
    public void BashCompletes(string line, string expected)
    {
        const string Driver = """
            source "$0"; COMP_WORDS=(kinduct "$@"); COMP_CWORD=$#; _kinduct; echo "${COMPREPLY[*]}"
            """;
        var script = Write("completion", BashCompletion.Render(Grammar.Verbs()));

        var run = Executable.Call("bash", ["-c", Driver, script, .. line.Split(' ')]);

        Assert.That((run.Output, run.Errors), Is.EqualTo((expected + "\n", "")));
    }

    [TestCase("ben", "bench")]
    [TestCase("a.c --sar", "a.c --sarif=")]
    [TestCase("export --format bt", "export --format btor2")]
    public void ZshCompletes(string line, string expected)
    {
        // Completion runs only in an interactive shell on a terminal. After the tab, Ctrl-A turns the line into an echo.
        const string Driver = """
            zmodload zsh/zpty; zpty shell zsh -f -i
            zpty -w shell 'bindkey -e; fpath=($FOLDER $fpath); autoload compinit; compinit -u -D; echo rea""dy'
            zpty -r shell text '*ready*'
            zpty -w shell "kinduct $0"$'\t.\C-aecho do""ne \C-e en""d'
            zpty -r shell text '*done*end*'; print -r -- $text; zpty -d shell
            """;
        Write("_kinduct", ZshCompletion.Render(Grammar.Verbs()));

        var run = Executable.Call("timeout", ["60", "zsh", "-fc", Driver, line], ("FOLDER", Folder));

        Assert.That(run.Output, Does.Contain($"done kinduct {expected}"));
    }

    [Test]
    public void TheExecutableCompletesEveryVerbAndOptionOfItsHelp()
    {
        var words = Regex.Split(Executable.Run("completion", "bash").Output, @"[^\w-]+");

        var named = Regex.Matches(
            Executable.Run("--help").Output,
            @"^  (?:kinduct ([a-z]+) |(?:-\w.*, )?(--[a-z-]+))",
            RegexOptions.Multiline
        );

        Assert.That(named, Has.Count.GreaterThan(20));
        Assert.That(named.Select(match => match.Groups[1].Value + match.Groups[2].Value).Except(words), Is.Empty);
        Assert.That(Executable.Run("completion", "fish").ExitCode, Is.EqualTo(1));
    }
}
