using Kinduct.Ir.Terms;

namespace Kinduct.Encoder.Shapes;

/// <summary>What keeps a term from having a value.</summary>
internal abstract record Obstacle
{
    /// <summary>A condition on unknown values, which may go either way.</summary>
    public sealed record Test(Term Condition) : Obstacle;

    /// <summary>A cell that is in an edge.</summary>
    public sealed record Folded((int Edge, int Port) Place) : Obstacle;

    /// <summary>A variable that changes in ways that graphs cannot follow.</summary>
    public sealed record Untraceable(Variable Variable) : Obstacle;
}
