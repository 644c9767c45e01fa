using Kinduct.Ir.Programs;

namespace Kinduct.Ir.Passes;

/// <summary>
/// Narrows a program to some of its checks. It must come before optimization, which ends a run at a certain failure.
/// </summary>
public static class CheckSelection
{
    /// <summary>
    /// Runs go on through the other checks; or, with <paramref name="assumeOthers"/>, are discarded where those fail, so that
    /// every failure is also the first failure of the whole program. No run goes on from an unsupported construct.
    /// </summary>
    public static Program Keep(Program program, Func<CheckSite, bool> isChosen, bool assumeOthers = false)
    {
        return program with
        {
            Blocks =
            [
                .. program.Blocks.Select(block =>
                    block with
                    {
                        Statements = [.. block.Statements.Select(Narrow).OfType<Statement>()],
                    }
                ),
            ],
        };

        Statement? Narrow(Statement statement) =>
            statement is not Check check || isChosen(check.Site) ? statement
            : assumeOthers || check.Site.Kind == CheckKind.Unsupported ? new Assume(check.Condition)
            : null;
    }
}
