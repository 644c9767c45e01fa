using Kinduct.Ir.Programs;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;

namespace Kinduct.Engines.Equivalence;

/// <summary>A location of each side. Their variables, the left's first, fall into classes that are equal here.</summary>
internal sealed class JointLocation(int index, Location left, Location right)
{
    public int Index => index;

    public Location Left => left;

    public Location Right => right;

    public IReadOnlyList<Variable> Members { get; } = [.. left.Variables, .. right.Variables];

    /// <summary>For each member, the variable that stands for its class. Null until a run gets here.</summary>
    public Variable[]? Classes { get; set; }

    /// <summary>The step from here, as it was last worked out.</summary>
    public JointStep Step { get; set; } = new([], [], []);
}

internal sealed record JointStep(IReadOnlyList<Input> Inputs, IReadOnlyList<Failure> Failures, IReadOnlyList<JointExit> Exits);

/// <summary>There is a value for each member of the target.</summary>
internal sealed record JointExit(JointLocation Target, Term Guard, IReadOnlyList<Term> Values);
