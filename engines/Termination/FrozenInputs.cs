using Kinduct.Ir.Programs;
using Kinduct.Ir.Runs;
using Kinduct.Ir.Terms;

namespace Kinduct.Engines.Termination;

/// <summary>Passes on the inputs of another source. Once frozen, each scalar input repeats its last value.</summary>
internal sealed class FrozenInputs(IInputSource source) : IInputSource
{
    private readonly Dictionary<Input, UInt128> last = [];

    public bool IsFrozen { get; set; }

    public UInt128 NextScalar(Input input) =>
        IsFrozen && last.TryGetValue(input.Origin, out var value) ? value : last[input.Origin] = source.NextScalar(input);

    public InputArray NextArray(Input input) => source.NextArray(input);

    /// <summary>
    /// From now on, the input has this value if it is a scalar. An array stands for itself, and so for any value.
    /// </summary>
    public Term Fix(Input input)
    {
        last.TryAdd(input.Origin, 0);
        return input.Variable.Sort.IsArray || input.Variable.Width > 128
            ? input.Variable
            : input.Variable.Like(last[input.Origin]);
    }
}
