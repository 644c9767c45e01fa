using Kinduct.Temporal.Formulas;

namespace Kinduct.Tests.Temporal;

internal sealed class RandomFormulas(int seed)
{
    private static readonly string[] Atoms = ["a", "b", "c"];

    private readonly Random random = new(seed);

    public static Formula Parse(string text, Dialect dialect = Dialect.Spec) =>
        FormulaParser.Parse(new FormulaSource("f", text), dialect);

    /// <summary>The text of a formula with so many operators, fully in parentheses.</summary>
    public string Ltl(int size)
    {
        if (size == 0)
        {
            return random.Next(20) == 0 ? Pick(["true", "false"]) : Pick(["", "!"]) + Pick(Atoms);
        }
        var left = random.Next(size);
        return random.Next(2) == 0
            ? $"{Pick(["!", "X", "X", "F", "F", "G", "G", "Y", "Z", "O", "H"])}({Ltl(size - 1)})"
            : $"({Ltl(left)}) {Pick(["&&", "&&", "||", "->", "<->", "U", "R", "W", "S", "T"])} ({Ltl(size - 1 - left)})";
    }

    /// <summary>Lines of which about half the sets conflict.</summary>
    public string Requirements() =>
        string.Join(
            '\n',
            Enumerable.Range(0, random.Next(2, 5)).Select(_ => $"{Pick(["", "G", "G F", "F G"])}({Ltl(random.Next(5))})")
        );

    public Lasso Lasso() => new(Points(random.Next(3)), Points(random.Next(1, 4)));

    private List<HashSet<string>> Points(int count) =>
        [.. Enumerable.Range(0, count).Select(_ => Atoms.Where(_ => random.Next(2) == 0).ToHashSet())];

    private string Pick(string[] choices) => choices[random.Next(choices.Length)];
}
