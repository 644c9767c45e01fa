using Kinduct.Engines.Concrete;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Runs;
using Kinduct.Ir.Terms;

namespace Kinduct.Engines.Acceleration;

/// <summary>
/// Gives each input the same value every time, until told otherwise, so that the turns of a loop resemble each other.
/// </summary>
internal sealed class SteadyInputs(Guesser guesser) : IInputSource
{
    private readonly Dictionary<Input, UInt128> values = [];

    public void BeginRun(Run? opening)
    {
        guesser.BeginRun(opening);
        guesser.IsRetrying = false;
        values.Clear();
    }

    public void Redraw()
    {
        guesser.IsRetrying = true;
        values.Clear();
    }

    public void Set(Input input, Constant value) => values[input.Origin] = UInt128.CreateTruncating(value.Value);

    /// <summary>Null for an array, a very wide input or one that has not been drawn.</summary>
    public Constant? ValueOf(Input input) =>
        input.Variable.Width <= 128 && values.TryGetValue(input.Origin, out var value) ? input.Variable.Like(value) : null;

    public UInt128 NextScalar(Input input) =>
        values.TryGetValue(input.Origin, out var value) ? value : values[input.Origin] = guesser.NextScalar(input);

    public InputArray NextArray(Input input) => guesser.NextArray(input);
}
