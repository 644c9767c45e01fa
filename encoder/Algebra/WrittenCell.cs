using Kinduct.Ir.Terms;

namespace Kinduct.Encoder.Algebra;

/// <summary>
/// Parts the cell that a step writes from all the others. The first is then read at the very index of the write, and the rest are
/// as they were, so that the rewriter sees what a solver would have to find out bit by bit.
/// </summary>
public static class WrittenCell
{
    /// <summary>A condition that holds for all values of the indices only if the goal does.</summary>
    public static Term Split(Term goal, IReadOnlyCollection<Variable> indices)
    {
        var cases =
            from choice in Traversal.PostOrder(goal)
            where choice.Op == Op.Ite && choice[0].Op == Op.Equal
            from arbitrary in choice[0].Arguments.ToArray().Intersect(indices)
            let written = choice[0][choice[0][0] == arbitrary ? 1 : 0]
            where written is not Constant && !Traversal.Variables(written).Contains(arbitrary)
            select (IsWritten: choice[0], Arbitrary: arbitrary, Written: written);
        if (cases.Take(1).ToList() is not [var (isWritten, index, place)])
        {
            return goal;
        }

        var elsewhere = new Substitution(variable => variable);
        elsewhere.Set(isWritten, goal.Factory.False);
        return new Substitution(variable => variable == index ? place : variable).Apply(goal)
            & (isWritten | elsewhere.Apply(goal));
    }
}
