using Kinduct.Ir.Programs;

namespace Kinduct.Ir.Runs;

/// <summary>Chooses the inputs of a run. It is not asked about those that stand for a function of the host.</summary>
public interface IInputSource
{
    /// <summary>
    /// Bits beyond the input's width are ignored. An input wider than 128 bits is asked for in words, lowest first.
    /// </summary>
    UInt128 NextScalar(Input input);

    InputArray NextArray(Input input);
}
