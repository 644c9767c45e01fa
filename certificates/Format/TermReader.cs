using System.Numerics;
using System.Text.Json;
using Kinduct.Ir.Terms;

namespace Kinduct.Certificates.Format;

/// <summary>Rebuilds the terms that a <see cref="TermWriter"/> has listed, over the variables of the program at hand.</summary>
internal sealed class TermReader
{
    private const int MostBits = 1 << 16;

    private readonly List<Term> terms = [];
    private readonly Dictionary<string, Op> operators = Enum.GetValues<Op>().ToDictionary(Operators.Spelling);

    public TermReader(JsonElement lines, VariableNames names, TermFactory factory)
    {
        foreach (var line in lines.EnumerateArray().Select(line => line.GetString()))
        {
            terms.Add(
                line?.Split(' ', 3) switch
                {
                    ["constant", var sort, var value]
                        when SortOf(sort) is { IsArray: false, Width: var width } && value.Length <= width => factory.Constant(
                        width,
                        BigInteger.Parse(value)
                    ),
                    ["symbol", var sort, var name] => factory.Variable(name, SortOf(sort)),
                    ["variable", var sort, var name] => names.Find(name) is { } found && found.Sort == SortOf(sort)
                        ? found
                        : throw new RefusalException($"the program has the variable {name} that the certificate speaks of"),
                    [var op, var sort, var arguments] => Operation(op.Split(':'), SortOf(sort), arguments.Split(' ')),
                    _ => throw new FormatException($"term {terms.Count} is incomplete"),
                }
            );
        }
    }

    public Term this[JsonElement number] => At(number.GetInt32());

    public Term OfSort(JsonElement number, Sort sort) =>
        this[number].Sort == sort ? this[number] : throw new FormatException($"term {number} has the wrong sort");

    public Term Condition(JsonElement number) => OfSort(number, Sort.Boolean);

    public Variable Variable(JsonElement number) =>
        this[number] as Variable ?? throw new FormatException($"term {number} is no variable");

    private static Sort SortOf(string text) =>
        text.Split('[', ']') switch
        {
            [var width] => new Sort(Bits(width, MostBits)),
            ["", var index, var width] => new Sort(Bits(width, MostBits), Bits(index, Sort.MaxIndexWidth)),
            _ => throw new FormatException($"'{text}' is no sort"),
        };

    private static int Bits(string text, int most) =>
        int.TryParse(text, out var bits) && bits > 0 && bits <= most ? bits : throw new FormatException($"'{text}' is no width");

    private Term At(int number) => terms.ElementAtOrDefault(number) ?? throw new FormatException($"there is no term {number}");

    private Term Operation(string[] head, Sort sort, string[] numbers)
    {
        var arguments = Array.ConvertAll(numbers, number => At(int.Parse(number)));
        var parameter = head.Length > 1 ? int.Parse(head[1]) : 0;
        return
            operators.TryGetValue(head[0], out var op)
            && Operators.Fits(op, sort, parameter, [.. arguments.Select(one => one.Sort)])
            ? Build.Make(op, sort, parameter, arguments)
            : throw new FormatException($"term {terms.Count} is ill-formed");
    }
}
