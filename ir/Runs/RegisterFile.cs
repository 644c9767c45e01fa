using Kinduct.Ir.Terms;

namespace Kinduct.Ir.Runs;

/// <summary>
/// The interpreter's storage: one bank for bit-vectors and one for arrays. Variables and constants get a register when they are
/// first met, and all blocks share the same temporaries, which therefore stay in the cache.
/// </summary>
internal sealed class RegisterFile
{
    private readonly Dictionary<Term, int> registers = [];

    public Bank<UInt128> Scalars { get; } = new(0);

    public Bank<ArrayValue> Arrays { get; } = new(new UniformArray(0));

    public Words Words { get; } = new();

    public int Of(Variable variable) =>
        registers.TryGetValue(variable, out var register)
            ? register
            : registers[variable] = variable.Sort.IsArray ? Arrays.AddVariable() : Scalars.AddVariable();

    public int Of(Constant constant) =>
        registers.TryGetValue(constant, out var register)
            ? register
            : registers[constant] = Scalars.Add(Words.Encode(constant.Value, constant.Width));

    /// <summary>
    /// The register of a uniform or patched array of constants, which is built only once; null for other terms.
    /// </summary>
    public int? OfTable(Term term)
    {
        if (registers.TryGetValue(term, out var register))
        {
            return register;
        }

        var under = term.Op == Op.Patch ? term[0] : term;
        return
            under.Op == Op.UniformArray
            && under[0] is Constant
            && (under == term || ((CellTree)term[1]).Cells().All(cell => cell.Value is Constant))
            ? registers[term] = Arrays.Add(Load(InputArray.Of(term), term.Width))
            : null;
    }

    public ArrayValue Load(InputArray array, int width)
    {
        var mask = Words.Mask(width);
        ArrayValue under = array.Seed is { } seed
            ? new ComputedArray(index =>
                width <= 128 ? InputArray.Hash(seed, index) & mask : Words.Encode(InputArray.Hash(seed, index), width)
            )
            : new UniformArray(Words.Encode(array.Default, width));
        return array.Cells.Count == 0
            ? under
            : new FixedArray(under, array.Cells.ToDictionary(cell => cell.Key, cell => Words.Encode(cell.Value, width)));
    }
}

internal sealed class Bank<T>(T zero)
{
    private readonly List<int> variables = [];
    private readonly List<int> temporaries = [];
    private T[] values = new T[16];
    private int count;

    /// <summary>Replaced when a register is added.</summary>
    public T[] Values => values;

    public int Add(T value)
    {
        if (count == values.Length)
        {
            Array.Resize(ref values, 2 * count);
        }

        values[count] = value;
        return count++;
    }

    public int AddVariable()
    {
        variables.Add(Add(zero));
        return variables[^1];
    }

    public int Temporary(int number)
    {
        if (number == temporaries.Count)
        {
            temporaries.Add(Add(zero));
        }

        return temporaries[number];
    }

    public T[] Save()
    {
        var saved = new T[variables.Count];
        for (var i = 0; i < saved.Length; i++)
        {
            saved[i] = values[variables[i]];
        }

        return saved;
    }

    /// <summary>Variables that were met after the save were still zero then.</summary>
    public void Restore(T[] saved)
    {
        for (var i = 0; i < variables.Count; i++)
        {
            values[variables[i]] = i < saved.Length ? saved[i] : zero;
        }
    }
}
