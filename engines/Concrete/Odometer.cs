using Kinduct.Ir.Programs;
using Kinduct.Ir.Runs;

namespace Kinduct.Engines.Concrete;

/// <summary>
/// Goes through all the combinations of the inputs that a computation draws, by running it again and again. Which inputs it draws
/// may depend on the values of those before. An input without a domain does not matter, and is zero.
/// </summary>
internal sealed class Odometer : IInputSource
{
    private readonly List<(int Chosen, int Count)> digits = [];
    private int drawn;

    public Dictionary<Input, UInt128[]> Domains { get; set; } = [];

    public UInt128 NextScalar(Input input)
    {
        if (!Domains.TryGetValue(input, out var values))
        {
            return 0;
        }

        if (drawn == digits.Count)
        {
            digits.Add((0, values.Length));
        }

        return values[digits[drawn++].Chosen];
    }

    public InputArray NextArray(Input input) => InputArray.Zeros;

    /// <summary>Gives the same combination once more.</summary>
    public void Rewind() => drawn = 0;

    public void Reset()
    {
        digits.Clear();
        Rewind();
    }

    /// <summary>Returns false after the last combination, and is then ready for another computation.</summary>
    public bool Advance()
    {
        Rewind();
        while (digits.Count > 0 && digits[^1].Chosen + 1 == digits[^1].Count)
        {
            digits.RemoveAt(digits.Count - 1);
        }

        if (digits.Count > 0)
        {
            digits[^1] = (digits[^1].Chosen + 1, digits[^1].Count);
        }

        return digits.Count > 0;
    }
}
