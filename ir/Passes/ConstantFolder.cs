using Kinduct.Ir.Analysis;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Ir.Passes;

/// <summary>A block as it behaves where some variables are known, and what is known after each of its edges.</summary>
internal readonly record struct FoldedBlock(Block Block, IReadOnlyList<VariableMap> After);

/// <summary>
/// Specializes one block to known constants, arrays of constants included. A run that passes an assumption or a guard
/// satisfies it, so an equation with a constant in one is known from there on.
/// </summary>
internal sealed class ConstantFolder
{
    private readonly FreeVariables free = new();

    public FoldedBlock Fold(Block block, VariableMap known)
    {
        if (block is { Statements: [], Assignments: [], Inputs: [], Edges: [{ Guard.IsTrue: true }] })
        {
            return new(block, [known]);
        }

        var substitution = Substitute(known);
        var statements = new List<Statement>();
        foreach (var original in block.Statements)
        {
            // A hint before a loop speaks of every turn, not of the values that the loop starts with.
            var statement = original is Hint ? original : original.MapTerms(substitution.Apply);
            if (statement is Assume { Condition.IsTrue: true } or Check { Condition.IsTrue: true })
            {
                continue;
            }

            statements.Add(statement);
            if (statement is Assume { Condition.IsFalse: true } or Check { Condition.IsFalse: true })
            {
                return new(block with { Statements = statements, Assignments = [], Edges = [] }, []);
            }

            if (statement is Assume assume && Learn(known, assume.Condition) is var more && more.Count > known.Count)
            {
                substitution = Substitute(known = more);
            }
        }

        var assignments = new List<Assignment>(block.Assignments.Count);
        foreach (var (target, value) in block.Assignments)
        {
            assignments.Add(new(target, substitution.Apply(value)));
        }

        var edges = new List<Edge>(block.Edges.Count);
        var after = new List<VariableMap>(block.Edges.Count);
        VariableMap? plain = null;
        foreach (var edge in block.Edges)
        {
            if (substitution.Apply(edge.Guard) is { IsFalse: false } guard)
            {
                var more = Learn(known, guard);
                edges.Add(edge with { Guard = guard });
                after.Add(
                    more.Count > known.Count
                        ? Assign(more, block, assignments, Substitute(more))
                        : plain ??= Assign(known, block, assignments, null)
                );
            }
        }

        var isSame =
            statements.Count + block.Statements.Count == 0
            && assignments.SequenceEqual(block.Assignments)
            && edges.SequenceEqual(block.Edges);
        return new(isSame ? block : block with { Statements = statements, Assignments = assignments, Edges = edges }, after);
    }

    private static Substitution Substitute(VariableMap known) => new(variable => known[variable] ?? variable);

    private static VariableMap Learn(VariableMap known, Term condition)
    {
        if (condition.Op is not (Op.And or Op.Not))
        {
            return LearnAtom(known, condition);
        }

        foreach (var conjunct in Traversal.Conjuncts(condition))
        {
            known = LearnAtom(known, conjunct);
        }

        return known;
    }

    private static VariableMap LearnAtom(VariableMap known, Term atom) =>
        atom switch
        {
            Variable flag => known.With(flag, atom.Factory.True),
            { Op: Op.Not } when atom[0] is Variable flag => known.With(flag, atom.Factory.False),
            { Op: Op.Equal } when atom[0] is Variable variable && atom[1] is Constant => known.With(variable, atom[1]),
            _ => known,
        };

    private VariableMap Assign(VariableMap known, Block block, List<Assignment> assignments, Substitution? learned)
    {
        foreach (var (target, folded) in assignments)
        {
            var value = learned?.Apply(folded) ?? folded;
            known = known.With(target, free.IsGround(value) ? value : null);
        }

        foreach (var input in block.Inputs)
        {
            known = known.With(input.Variable, null);
        }

        return known;
    }
}
