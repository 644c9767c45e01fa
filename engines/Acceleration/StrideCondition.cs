using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Engines.Acceleration;

/// <summary>
/// Executes a stride's path symbolically from the state s + n * d, for the condition under which a run takes that path, passes
/// its checks and assumptions, and arrives at s + (n + 1) * d. Where that holds for all n below N, induction gives s + N * d.
/// A jump on the path gets a counter of its own, which like n must be read as "for all".
/// </summary>
internal sealed class StrideCondition(Relevance relevance, SteadyInputs inputs)
{
    private readonly TermFactory terms = relevance.Sliced.Terms;

    /// <summary>Wide enough to count until the states repeat.</summary>
    public Variable NewCounter(Stride stride) =>
        terms.Variable("strides", stride.Differences.Keys.Select(variable => variable.Width).Append(1).Max());

    /// <summary>The conditions that must all hold. Recurses once for each level of a loop nest.</summary>
    public List<Term> Of(Stride stride, IReadOnlyDictionary<Variable, Term> start, Variable counter)
    {
        var variables = relevance.NeededAt(stride.Head);
        var before = variables.ToDictionary(variable => variable, variable => stride.After(counter, variable, start[variable]));
        var state = new Dictionary<Variable, Term>(before);
        var conditions = new List<Term>();
        for (var i = 0; i < stride.Path.Count; i++)
        {
            conditions.Add(
                stride.Path[i].Jump is { } jump
                    ? Take(jump, state)
                    : Run(relevance.Sliced.Blocks[stride.Path[i].Block], stride.Path[(i + 1) % stride.Path.Count].Block, state)
            );
        }

        conditions.AddRange(
            variables.Select(variable =>
                variable.Sort.IsArray
                    ? terms.Boolean(state[variable] == before[variable])
                    : state[variable].Equal(stride.After(terms.True, variable, before[variable]))
            )
        );
        return conditions;
    }

    private Term Take(Jump jump, Dictionary<Variable, Term> state)
    {
        var counter = NewCounter(jump.Stride);
        var condition = counter.UnsignedLess(counter.Like(jump.Count)).Implies(terms.All(Of(jump.Stride, state, counter)));
        foreach (var variable in relevance.NeededAt(jump.Stride.Head))
        {
            state[variable] = jump.Stride.After(counter.Like(jump.Count), variable, state[variable]);
        }

        return condition;
    }

    private Term Run(Block block, int next, Dictionary<Variable, Term> state)
    {
        var values = new Substitution(variable =>
            state.GetValueOrDefault(variable) ?? terms.Variable(variable.Name, variable.Sort)
        );
        foreach (var input in block.Inputs)
        {
            values.Set(input.Variable, inputs.ValueOf(input) ?? (Term)terms.Variable(input.Variable.Name, input.Variable.Sort));
        }

        var condition = terms.All(
            block
                .Statements.Where(statement => statement is Assume or Check)
                .Select(statement => statement.Terms()[0])
                .Append(terms.Any(block.Edges.Where(edge => edge.Target == next).Select(edge => edge.Guard)))
                .Select(values.Apply)
        );
        var results = block.Assignments.Select(assignment => (assignment.Target, values.Apply(assignment.Value))).ToList();
        foreach (var (target, value) in results)
        {
            state[target] = value;
        }

        return condition;
    }
}
