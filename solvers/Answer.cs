namespace Kinduct.Solvers;

public enum Answer
{
    /// <summary>The query's budget ran out.</summary>
    Unknown,
    Satisfiable,
    Unsatisfiable,
}
