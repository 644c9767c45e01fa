using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using CommandLine;

namespace Kinduct.Cli.Completion;

internal enum ValueKind
{
    None,
    Text,
    File,
    Folder,
    Choice,
}

/// <summary>One spelling of an option, with its dashes.</summary>
internal sealed record OptionSyntax(string Name, string Help, ValueKind Value, IReadOnlyList<string> Choices);

internal sealed record VerbSyntax(string Name, IReadOnlyList<OptionSyntax> Options);

/// <summary>
/// The command line, read from the attributes that the parser reads, so that completion cannot fall behind it. The verb x is the
/// pair of classes XVerb and XOptions.
/// </summary>
internal static class Grammar
{
    public const string DefaultVerb = "verify";

    private const string Rooted = "The project file roots this whole assembly, for the parser's sake.";

    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = Rooted)]
    public static List<VerbSyntax> Verbs()
    {
        var types = typeof(Grammar).Assembly.GetTypes().ToLookup(type => type.Name);
        return
        [
            .. from name in types.Select(type => type.Key).Order(StringComparer.Ordinal)
            where name.EndsWith("Verb", StringComparison.Ordinal)
            let verb = name[..^"Verb".Length]
            from options in types[$"{verb}Options"]
            select new VerbSyntax(verb.ToLowerInvariant(), [.. OptionsOf(options)]),
        ];
    }

    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = Rooted)]
    private static List<OptionSyntax> OptionsOf(Type type)
    {
        List<OptionSyntax> options =
        [
            new("--help", "Show the options.", ValueKind.None, []),
            new("--version", "Show the versions of kinduct and of what it uses.", ValueKind.None, []),
        ];
        foreach (var property in type.GetProperties())
        {
            if (property.GetCustomAttribute<OptionAttribute>() is not { Hidden: false } option)
            {
                continue;
            }

            var choices = ChoicesOf(Nullable.GetUnderlyingType(property.PropertyType) ?? property.PropertyType, option.MetaValue);
            var kind = option.MetaValue switch
            {
                _ when property.PropertyType == typeof(bool) => ValueKind.None,
                _ when choices.Length > 0 => ValueKind.Choice,
                "DIR" => ValueKind.Folder,
                var meta when meta.Split('.') is ["FILE" or "OUT", ..] or [_, [>= 'a' and <= 'z', ..]] => ValueKind.File,
                _ => ValueKind.Text,
            };
            string[] names = [$"--{option.LongName}", $"-{option.ShortName}"];
            options.AddRange(
                names.Where(name => name[^1] != '-').Select(name => new OptionSyntax(name, option.HelpText, kind, choices))
            );
        }
        return options;
    }

    private static string[] ChoicesOf(Type type, string metaValue) =>
        metaValue.Split('|') is { Length: > 1 } words && words.All(word => word.All(char.IsAsciiLetterOrDigit)) ? words
        : type.IsEnum ? [.. Enum.GetNames(type).Select(name => name.ToLowerInvariant())]
        : [];
}
