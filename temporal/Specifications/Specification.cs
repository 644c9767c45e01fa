using Kinduct.Ir;
using Kinduct.Temporal.Formulas;

namespace Kinduct.Temporal.Specifications;

/// <summary>A formula that must hold at time 0. The name is empty where the user gave none.</summary>
public sealed record Requirement(string Name, Formula Formula);

/// <summary>A file of requirements: one a line, or in a .pltl file the outermost conjuncts of its one formula.</summary>
public sealed record Specification(FormulaSource Source, IReadOnlyList<Requirement> Requirements)
{
    private const int MostMegabytes = 4;

    /// <exception cref="InputException">The file cannot be read, or has a syntax error.</exception>
    public static Specification Load(string path) => Parse(new FormulaSource(path, InputFile.ReadText(path, MostMegabytes)));

    /// <exception cref="InputException">With the line and column of the fault.</exception>
    public static Specification Parse(FormulaSource source)
    {
        var requirements = source.Name.EndsWith(".pltl", StringComparison.OrdinalIgnoreCase) ? Conjuncts(source) : Lines(source);
        return requirements.Count > 0
            ? new Specification(source, requirements)
            : throw new InputException($"{source.Name}: there are no requirements in it");
    }

    internal static Formula Conjunction(IEnumerable<Requirement> requirements) =>
        Formula.All(requirements.Select(requirement => requirement.Formula));

    private static List<Requirement> Conjuncts(FormulaSource source)
    {
        List<Requirement> requirements = [];
        var pending = new Stack<Formula>([FormulaParser.Parse(source, Dialect.Spec)]);
        while (pending.TryPop(out var node))
        {
            if (node.Operator == Operator.And)
            {
                pending.Push(node.Right!);
                pending.Push(node.Left!);
            }
            else
            {
                requirements.Add(new Requirement("", node));
            }
        }
        return requirements;
    }

    private static List<Requirement> Lines(FormulaSource source)
    {
        List<Requirement> requirements = [];
        Dictionary<string, int> named = [];
        foreach (var range in source.Text.AsSpan().Split('\n'))
        {
            var (line, end) = (source.Text[range].TrimStart(), range.End.Value);
            if (line is "" or ['#', ..] or ['/', '/', ..])
            {
                continue;
            }
            var (start, name) = (end - line.Length, "");
            if (line.IndexOf(':') is > 0 and var colon && line[..colon].All(IsNameLetter))
            {
                name = line[..colon].TrimEnd();
                if (!named.TryAdd(name, start))
                {
                    throw source.Error(start, $"line {source.Position(named[name]).Line} already has a requirement of this name");
                }
                start += colon + 1;
            }
            requirements.Add(new Requirement(name, FormulaParser.Parse(source, Dialect.Spec, new SourceSpan(start, end))));
        }
        return requirements;
    }

    private static bool IsNameLetter(char letter) => Syntax.IsWordLetter(letter) || letter is '-' or '.' or ' ' or '\t';
}
