using System.Text.RegularExpressions;

namespace Kinduct.Fuzzing.Templates;

/// <summary>
/// One program of a template. <c>$(a @ b)</c> is one of its alternatives, and <c>$(2..5)</c> a number. Choices with the same
/// label, as in <c>$size(a @ b)</c>, take the same position. <c>$NAME</c> is a definition, the same wherever it stands.
/// </summary>
internal sealed partial class Expansion(Template template, Random random)
{
    /// <summary>The label of the choices between a program that passes and one that fails, in this order.</summary>
    private const string FaultLabel = "fault";

    private readonly Dictionary<string, string> values = [];
    private readonly Dictionary<string, (int Position, int Count)> labels = [];

    /// <summary>Whether the text so far is meant to fail; null where it does not say.</summary>
    public bool? IsMeantToFail => labels.TryGetValue(FaultLabel, out var choice) ? choice.Position == 1 : null;

    public string Expand(string text) =>
        Placeholder()
            .Replace(text, match =>
                match.Groups["choices"] is { Success: true } choices
                    ? Expand(Choose(match.Groups["label"].Value, choices.Value))
                    : ValueOf(match.Groups["name"].Value)
            );

    private static List<string> Alternatives(string choices)
    {
        var (alternatives, depth, start) = (new List<string>(), 0, 0);
        foreach (var (index, letter) in $"{choices}@".Index())
        {
            depth += letter == '(' ? 1 : 0;
            depth -= letter == ')' ? 1 : 0;
            if (letter == '@' && depth == 0)
            {
                alternatives.Add(choices[start..index].Trim());
                start = index + 1;
            }
        }

        return alternatives;
    }

    /// <summary>Labels are in lower case and definitions in upper case, so a parenthesis may follow a definition.</summary>
    [GeneratedRegex(
        @"\$((?<label>[a-z]*)\((?<choices>(?>[^()]+|(?<open>\()|(?<-open>\)))*(?(open)(?!)))\)|(?<name>[A-Z][A-Z_]*))"
    )]
    private static partial Regex Placeholder();

    [GeneratedRegex(@"^(-?\d+)\.\.(-?\d+)$")]
    private static partial Regex Range();

    private string Choose(string label, string choices)
    {
        if (Range().Match(choices) is { Success: true } range)
        {
            return $"{random.Next(int.Parse(range.Groups[1].Value), int.Parse(range.Groups[2].Value) + 1)}";
        }

        var alternatives = Alternatives(choices);
        if (label.Length == 0)
        {
            return random.Pick(alternatives);
        }

        labels.TryAdd(label, (random.Next(alternatives.Count), alternatives.Count));
        return labels[label].Count == alternatives.Count
            ? alternatives[labels[label].Position]
            : throw new CampaignException($"the choices with the label {label} in {template.Name} differ in number");
    }

    private string ValueOf(string name)
    {
        if (!values.TryGetValue(name, out var value))
        {
            values[name] = value = Expand(
                template.Definitions.GetValueOrDefault(name)
                    ?? throw new CampaignException($"the template {template.Name} does not define {name}")
            );
        }

        return value;
    }
}
