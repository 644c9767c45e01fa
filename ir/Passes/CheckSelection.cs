using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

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
    public static Program Keep(Program program, Func<CheckSite, bool> isChosen, bool assumeOthers = false) =>
        Keep(program, isChosen, _ => assumeOthers);

    /// <summary>The same, with the choice made for each of the other checks.</summary>
    public static Program Keep(Program program, Func<CheckSite, bool> isChosen, Func<CheckSite, bool> isAssumed) =>
        Replace(program, statement => statement is not Check check || isChosen(check.Site) ? statement
            : check.Site.Kind == CheckKind.Unsupported || isAssumed(check.Site) ? new Assume(check.Condition)
            : null);

    /// <summary>
    /// Each of these checks fails only where a new input says that it counts. So a run can go on through any of them, and one is
    /// the first failure of some run exactly if any run gets there with its condition false.
    /// </summary>
    public static Program MakeOptional(Program program, Func<CheckSite, bool> isChosen)
    {
        return program with { Blocks = [.. program.Blocks.Select(Loosen)] };

        Block Loosen(Block block)
        {
            var (inputs, statements) = (block.Inputs.ToList(), block.Statements.ToList());
            for (var i = 0; i < statements.Count; i++)
            {
                if (statements[i] is Check { Condition.IsTrue: false } check && isChosen(check.Site))
                {
                    inputs.Add(new Input(program.Terms.Variable("counts", Sort.Boolean), InputKind.Indeterminate));
                    statements[i] = check with { Condition = check.Condition | !inputs[^1].Variable };
                }
            }

            return block with
            {
                Inputs = inputs,
                Statements = statements,
            };
        }
    }

    /// <summary>Null drops a statement.</summary>
    public static Program Replace(Program program, Func<Statement, Statement?> replacement) =>
        program with
        {
            Blocks =
            [
                .. program.Blocks.Select(block =>
                    block.Statements.Count == 0
                        ? block
                        : block with
                        {
                            Statements = [.. block.Statements.Select(replacement).OfType<Statement>()],
                        }
                ),
            ],
        };
}
