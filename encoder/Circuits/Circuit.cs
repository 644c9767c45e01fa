namespace Kinduct.Encoder.Circuits;

/// <param name="Current">A positive input literal of the graph: the value in the present step.</param>
/// <param name="Next">The value in the following step.</param>
/// <param name="Initial">The value in step 0, or null where it is free.</param>
public readonly record struct Latch(Literal Current, Literal Next, bool? Initial);

/// <summary>
/// A sequential circuit with AIGER's meaning: it is unsafe if some run has <see cref="Bad"/> true in its last step and
/// <see cref="Constraint"/> true in every step, the last included. Each input node that the next-state functions,
/// <see cref="Bad"/> or <see cref="Constraint"/> read must be in <see cref="Inputs"/> or be a latch.
/// </summary>
public sealed class Circuit(Aig aig)
{
    public Circuit()
        : this(new Aig()) { }

    public Aig Aig => aig;

    public List<Literal> Inputs { get; } = [];

    public List<Latch> Latches { get; } = [];

    public Literal Bad { get; set; } = Literal.False;

    public Literal Constraint { get; set; } = Literal.True;

    /// <summary>The names of those inputs and latches that have one.</summary>
    public Dictionary<Literal, string> Names { get; } = [];

    public Literal AddInput()
    {
        Inputs.Add(aig.NewInput());
        return Inputs[^1];
    }

    /// <summary>Appends a latch that keeps its value until <see cref="SetNext"/> says otherwise.</summary>
    public Literal AddLatch(bool? initial)
    {
        var current = aig.NewInput();
        Latches.Add(new Latch(current, current, initial));
        return current;
    }

    public void SetNext(int latch, Literal next) => Latches[latch] = Latches[latch] with { Next = next };
}
