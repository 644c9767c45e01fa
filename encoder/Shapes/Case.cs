using System.Collections.Immutable;
using Kinduct.Ir.Terms;

namespace Kinduct.Encoder.Shapes;

/// <summary>A scene, with the values of some unknown terms decided.</summary>
internal sealed class Case
{
    private readonly Substitution outcomes;
    private readonly IReadOnlySet<Term> foldedLinks;
    private ImmutableStack<(Term Test, Constant Outcome)> decided;

    /// <summary>The folded links are the arrays on which the reach of an edge may rest.</summary>
    public Case(Scene scene, ImmutableStack<(Term Test, Constant Outcome)> decided, IReadOnlySet<Term> foldedLinks)
    {
        (Scene, this.decided, this.foldedLinks) = (scene, decided, foldedLinks);
        outcomes = new Substitution(variable => variable) { Refine = scene.Settle };
        Restart();
    }

    public Scene Scene { get; }

    /// <summary>The term's value as far as it is known. Deciding one test can bring another to light.</summary>
    public Term this[Term term]
    {
        get
        {
            var value = Scene[term];
            while (outcomes.Apply(value) is var simpler && simpler != value)
            {
                value = simpler;
            }

            return value;
        }
    }

    /// <summary>The cells that differ from those of the array underneath: the graph's own, and those written since.</summary>
    public static IEnumerable<(Constant Index, Term Value)> Written(Term array) =>
        array.Op == Op.Patch
            ? ((CellTree)array[1])
                .Cells()
                .Where(cell => cell.Value.Op != Op.Select || (cell.Value[0], cell.Value[1]) != (array[0], cell.Index))
            : [];

    public static Term Unwritten(Term array) => array.Op == Op.Patch ? array[0] : array;

    /// <summary>Null where the condition has a value.</summary>
    public Obstacle? Decide(Term condition, out bool holds)
    {
        while (true)
        {
            var value = this[condition];
            holds = value.IsTrue;
            var obstacle = ObstacleIn(value);
            if (obstacle is not Obstacle.Test { Condition: { Op: Op.Reachable } reachable })
            {
                return obstacle;
            }

            if (ObstacleToReach(reachable) is { } remaining)
            {
                return remaining;
            }

            decided = decided.Push((reachable, reachable.Factory.True));
            Restart();
        }
    }

    /// <summary>The first that evaluation meets. Null for a constant, and for a value that is simply unknown.</summary>
    public Obstacle? ObstacleIn(Term value)
    {
        Term? test = null;
        for (var term = value; term is not null and not Constant;)
        {
            if (FoldedCell(term) is { } place)
            {
                return new Obstacle.Folded(place);
            }

            var isCondition = term.Sort == Sort.Boolean;
            if (term.Op == Op.Ite || (isCondition && term.Op is Op.Not or Op.And or Op.Or or Op.Xor))
            {
                term = term[0];
                continue;
            }

            test = isCondition ? term : test;
            term = term.Op == Op.Reachable ? null : ChoiceUnder(term);
        }

        return test is null ? null : new Obstacle.Test(test);
    }

    private void Restart()
    {
        outcomes.Reset();
        foreach (var (test, outcome) in decided)
        {
            outcomes.Set(test, outcome);
        }
    }

    private (int Edge, int Port)? FoldedCell(Term term) => term.Op == Op.Select ? Scene.Summarizing(term[0], term[1]) : null;

    /// <summary>The outermost ite or folded cell among the operands. What an array holds matters only once it is read.</summary>
    private Term? ChoiceUnder(Term root)
    {
        var (pending, seen) = (new Stack<Term>([root]), new HashSet<Term>());
        while (pending.TryPop(out var term))
        {
            if (term != root && (term.Op == Op.Ite || FoldedCell(term) is not null))
            {
                return term;
            }

            foreach (var operand in term.Arguments[..(term.Op == Op.Patch ? 1 : term.Op == Op.Store ? 2 : ^0)])
            {
                if (operand.Op > Op.Variable && seen.Add(operand))
                {
                    pending.Push(operand);
                }
            }
        }

        return null;
    }

    /// <summary>Null where the object is surely reachable. Edges may add their paths only while none of those is cut.</summary>
    private Obstacle? ObstacleToReach(Term reachable)
    {
        var operands = reachable.Arguments.ToArray();
        var arrays = Array.FindAll(operands, link => link.Sort.IsArray);
        foreach (var array in arrays)
        {
            if (ObstacleIn(Unwritten(array)) is { } choice)
            {
                return choice;
            }

            foreach (var (index, value) in Written(array))
            {
                if (Scene.Summarizing(array[0], index) is { } place)
                {
                    return ObstacleIn(value) ?? new Obstacle.Folded(place);
                }
            }
        }

        var isIntact = foldedLinks.IsSubsetOf(arrays.Select(Unwritten));
        if (isIntact && Scene.Reaches(reachable))
        {
            return null;
        }

        var values = operands.Except(arrays).Concat(arrays.SelectMany(Written).Select(cell => cell.Value));
        return values.Select(ObstacleIn).FirstOrDefault(obstacle => obstacle is not null) ?? new Obstacle.Test(reachable);
    }
}
