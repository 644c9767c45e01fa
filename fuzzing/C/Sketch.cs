using System.Text;

namespace Kinduct.Fuzzing.C;

/// <summary>The text of a C program as it is being written, and what is in scope at its end.</summary>
internal sealed class Sketch(Random random)
{
    private const int MostProbes = 16;

    private readonly StringBuilder text = new();
    private int depth;
    private int names;
    private int probes;

    public Random Random => random;

    /// <summary>Integers that may be read, but not written: inputs, parameters and loop counters.</summary>
    public List<string> Values { get; } = [];

    /// <summary>Integers that may be read and written. An element of an array has another subscript each time.</summary>
    public List<Func<string>> Places { get; } = [];

    /// <summary>Floating-point variables.</summary>
    public List<string> Reals { get; } = [];

    /// <summary>Functions from two integers to one, without effects.</summary>
    public List<string> Functions { get; } = [];

    public string NewName(string prefix) => $"{prefix}{++names}";

    public void Line(string line) => text.Append(' ', 2 * depth).Append(line).Append('\n');

    /// <summary>What the body declares goes out of scope after it.</summary>
    public void Block(string header, Action body, string footer = "}")
    {
        var (values, places, reals) = (Values.Count, Places.Count, Reals.Count);
        Line($"{header} {{".TrimStart());
        depth++;
        body();
        depth--;
        Line(footer);
        Values.RemoveRange(values, Values.Count - values);
        Places.RemoveRange(places, Places.Count - places);
        Reals.RemoveRange(reals, Reals.Count - reals);
    }

    /// <summary>A loop from 0 up to the limit. The body gets the counter's name.</summary>
    public void Count(string limit, Action<string> body)
    {
        var counter = NewName("i");
        Block($"for (int {counter} = 0; {counter} < {limit}; {counter}++)", () =>
        {
            Values.Add(counter);
            body(counter);
        });
    }

    /// <summary>Declares an integer that later statements may change.</summary>
    public string Variable(string type, string value, string prefix = "x")
    {
        var name = Declare(type, value, prefix);
        Places.Add(() => name);
        return name;
    }

    /// <summary>Declares a variable that only the caller knows of.</summary>
    public string Declare(string type, string value, string prefix = "x")
    {
        var name = NewName(prefix);
        Line($"{type} {name} = {value};");
        return name;
    }

    /// <summary>Marks the place for a claim about the expression.</summary>
    public void Probe(string expression)
    {
        if (probes < MostProbes)
        {
            Line($"probe({probes++}, {expression});");
        }
    }

    public override string ToString() => text.ToString();
}
