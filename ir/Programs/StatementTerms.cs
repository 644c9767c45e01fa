using Kinduct.Ir.Terms;

namespace Kinduct.Ir.Programs;

/// <summary>The terms inside statements and blocks.</summary>
public static class StatementTerms
{
    public static IReadOnlyList<Term> Terms(this Statement statement) =>
        statement switch
        {
            Assume assume => [assume.Condition],
            Check check => [check.Condition, .. check.Detail?.Values ?? []],
            Hint hint => [hint.Condition],
            Tick tick => tick.Atoms,
            _ => ((Note)statement).Remark.Values,
        };

    public static Statement MapTerms(this Statement statement, Func<Term, Term> map) =>
        statement switch
        {
            Assume assume => new Assume(map(assume.Condition)),
            Check check => check with { Condition = map(check.Condition), Detail = check.Detail?.MapTerms(map) },
            Hint hint => new Hint(map(hint.Condition)),
            Tick tick => tick with { Atoms = [.. tick.Atoms.Select(map)] },
            _ => (Note)statement with { Remark = ((Note)statement).Remark.MapTerms(map) },
        };

    /// <summary>Maps all that the block reads, and leaves the targets of its assignments.</summary>
    public static Block MapTerms(this Block block, Func<Term, Term> map) =>
        block with
        {
            Statements = [.. block.Statements.Select(statement => statement.MapTerms(map))],
            Assignments = [.. block.Assignments.Select(assignment => assignment with { Value = map(assignment.Value) })],
            Edges = [.. block.Edges.Select(edge => edge with { Guard = map(edge.Guard) })],
        };

    private static Remark MapTerms(this Remark remark, Func<Term, Term> map) =>
        remark with
        {
            Values = [.. remark.Values.Select(map)],
        };
}
