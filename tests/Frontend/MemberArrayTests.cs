using Kinduct.Tests.Cli;

namespace Kinduct.Tests.Frontend;

/// <summary>A pointer to an array in a large struct leaves the other members plain variables, and hides no run.</summary>
internal sealed class MemberArrayTests : WithFolder
{
    [TestCase("i >= -1 && i < 10", "state.before == 0 && state.after == 0", "SAFE")]
    [TestCase("i >= -1 && i < 10", "state.pool[0] == 0", "UNSAFE (assertion)")]
    [TestCase("i >= -1 && i < 10", "state.pool[10] == 0", "UNSAFE (assertion)")]
    [TestCase("i >= 0 && i < 11", "state.after == 0", "UNKNOWN")]
    [TestCase("i >= -2 && i < 10", "state.before == 0", "UNKNOWN")]
    [TestCase("i >= 0", "1", "UNSAFE (deref)")]
    public void Verdicts(string range, string claim, string verdict)
    {
        var run = Executable.Run(Program(range, claim));
        Assert.That(run.Verdict, Does.StartWith(verdict));
        Assert.That(run.Output.Contains("leaves its array"), Is.EqualTo(verdict == "UNKNOWN"), run.Output);
    }

    [Test]
    public void NoMemberBecomesAnArray()
    {
        var program = Kinduct.Frontend.CFrontend.Load(new([Program("i >= 0 && i < 10", "state.after == 0")]), new());
        Assert.That(program.Names.Keys.Select(variable => variable.Name), Does.Contain("state.after"));
        Assert.That(program.Names.Keys.Where(variable => variable.Sort.IsArray), Is.Empty);
    }

    private string Program(string range, string claim) =>
        Write(
            "queue.c",
            $$"""
            #include <assert.h>
            int nondet_int(void);
            struct { int before, pool[11], after, *queue; double rest[100]; } state;
            int main(void) {
              state.queue = &state.pool[1];
              int i = nondet_int();
              if ({{range}}) state.queue[i] = 1;
              assert({{claim}});
            }
            """
        );
}
