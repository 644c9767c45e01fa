using System.Text.RegularExpressions;
using Kinduct.Ir;

namespace Kinduct.SvBenchmarks;

/// <summary>An SV-COMP <c>.prp</c> file: one line <c>CHECK( init(main()), LTL(formula) )</c> per property.</summary>
/// <param name="EntryFunction">Where runs start.</param>
/// <param name="Properties">
/// The selected properties under SV-COMP's names: <c>unreach-call</c>, <c>no-overflow</c>, <c>valid-deref</c>,
/// <c>valid-free</c>, <c>valid-memtrack</c>, <c>valid-memcleanup</c> and <c>termination</c>.
/// </param>
/// <param name="ErrorFunction">The function that <c>unreach-call</c> forbids; null without that property.</param>
public sealed partial record PropertyFile(string EntryFunction, IReadOnlyList<string> Properties, string? ErrorFunction)
{
    private const int MostMegabytes = 1;

    /// <exception cref="InputException">The file is unreadable or malformed, or asks for an unknown property.</exception>
    public static PropertyFile Load(string path) => Read(path, out var unknown) ?? throw new InputException(unknown);

    /// <summary>Null where the file is well-formed but asks for something else, such as freedom from data races.</summary>
    internal static PropertyFile? LoadIfKnown(string path) => Read(path, out _);

    private static PropertyFile? Read(string path, out string unknown)
    {
        string? entry = null,
            errorFunction = null;
        var properties = new List<string>();
        foreach (var (number, text) in InputFile.ReadLines(path, MostMegabytes))
        {
            var line = Line().Match(text);
            if (!line.Success)
            {
                throw new InputException($"{path}:{number}: expected a property like CHECK( init(main()), LTL(G ! overflow) )");
            }
            entry = Agree(entry, line.Groups["entry"].Value, $"{path}:{number}", "entry");
            var formula = string.Concat(line.Groups["formula"].Value.Where(character => !char.IsWhiteSpace(character)));
            var name = NameOf(formula);
            if (ForbiddenCall().Match(formula) is { Success: true } call)
            {
                name = "unreach-call";
                errorFunction = Agree(errorFunction, call.Groups["function"].Value, $"{path}:{number}", "error");
            }
            // COVER asks for tests that reach the formula's states, and not for a proof.
            if (name is null || !text.StartsWith("CHECK", StringComparison.Ordinal))
            {
                unknown =
                    $"{path}:{number}: unknown property {line.Groups["formula"].Value}; known are unreach-call, "
                    + "no-overflow, valid-deref, valid-free, valid-memtrack, valid-memcleanup and termination";
                return null;
            }
            properties.Add(name);
        }
        unknown = "";
        return entry is null
            ? throw new InputException($"{path}: the file holds no property")
            : new PropertyFile(entry, [.. properties.Distinct()], errorFunction);
    }

    private static string? NameOf(string formulaWithoutSpaces) =>
        formulaWithoutSpaces switch
        {
            "LTL(G!overflow)" => "no-overflow",
            "LTL(Gvalid-deref)" => "valid-deref",
            "LTL(Gvalid-free)" => "valid-free",
            "LTL(Gvalid-memtrack)" => "valid-memtrack",
            "LTL(Gvalid-memcleanup)" => "valid-memcleanup",
            "LTL(Fend)" => "termination",
            _ => null,
        };

    private static string Agree(string? earlier, string function, string place, string role) =>
        earlier is null || earlier == function
            ? function
            : throw new InputException($"{place}: two {role} functions, {earlier} and {function}; only one is supported");

    [GeneratedRegex(@"^(CHECK|COVER)\s*\(\s*init\s*\(\s*(?<entry>[\w$]+)\s*\(\s*\)\s*\)\s*,\s*(?<formula>\w+\s*\(.*\))\s*\)$")]
    private static partial Regex Line();

    [GeneratedRegex(@"^LTL\(G!call\((?<function>[\w$]+)\(\)\)\)$")]
    private static partial Regex ForbiddenCall();
}
