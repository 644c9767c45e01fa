using Kinduct.Cli.Completion;

namespace Kinduct.Cli;

/// <summary>
/// The parser keeps the last value of a repeated option, and passes over an option at the end that lacks its value. Either would
/// make a SAFE say less than was asked, so the words are put right before it sees them.
/// </summary>
internal static class Arguments
{
    private static readonly string[] CommaLists = ["--check", "--inputs", "--outputs"];
    private static readonly string[] Singles = ["--ltl", "--ctl", "--mu", "--property", "--function", "--step", "--init"];

    /// <summary>Takes the words before <c>--</c>, and joins the lists that are given in parts.</summary>
    public static string[] Tidy(string[] words)
    {
        if (words is [.., ['-', '-', ..] last] && TakesValue(last))
        {
            throw new UsageException($"{last} needs a value");
        }

        var (tidy, places) = (new List<string>(), new Dictionary<string, int>());
        for (var i = 0; i < words.Length; i++)
        {
            var parts = words[i].Split('=', 2);
            var option = parts[0];
            if (!CommaLists.Contains(option) && !Singles.Contains(option))
            {
                tidy.Add(IsForClang(words, i) ? throw new UsageException($"{words[i]}: flags for clang go after --") : words[i]);
                continue;
            }

            var value = parts.Length > 1 ? parts[1] : words[++i];
            if (places.TryAdd(option, tidy.Count + 1))
            {
                tidy.AddRange([option, value]);
            }
            else
            {
                tidy[places[option]] += CommaLists.Contains(option) ? $",{value}" : throw Repeated(option);
            }
        }

        return [.. tidy];
    }

    private static bool TakesValue(string word) =>
        Grammar.Verbs().SelectMany(verb => verb.Options).Any(option => option.Name == word && option.Value != ValueKind.None);

    /// <summary>After another option, the word may be that one's value.</summary>
    private static bool IsForClang(string[] words, int index) =>
        words[index] is ['-', 'O' or 'U' or 'W' or 'f' or 'g' or 'm' or 's', ..]
        && (index == 0 || !words[index - 1].StartsWith("--", StringComparison.Ordinal));

    private static UsageException Repeated(string option) =>
        new($"{option} is given twice{(option is "--ltl" or "--ctl" or "--mu" ? "; join the formulas with &&" : "")}");
}
