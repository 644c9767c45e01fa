namespace Kinduct.Cli.Sources;

/// <summary>A flag of a compiler's command, with the value that follows it or is joined to it.</summary>
internal readonly record struct CommandFlag(string Name, string? Value)
{
    public override string ToString() => Value is null ? Name : $"{Name}={Value}";
}

/// <summary>Takes the arguments of gcc or clang apart, and gives each flag one spelling.</summary>
internal static class CommandFlags
{
    /// <summary>Their value is the rest of the word, or the next word. A longer name comes before its prefix.</summary>
    private static readonly string[] WithValue =
    [
        .. "-I -isystem -iquote -idirafter -include-pch -include -imacros -iprefix -iwithprefixbefore -iwithprefix".Split(' '),
        .. "-isysroot -D -U -o -MF -MT -MQ -x -Xassembler -Xlinker -mllvm".Split(' '),
    ];

    /// <summary>Their value follows an equals sign, or is the next word.</summary>
    private static readonly Dictionary<string, string> LongNames = new()
    {
        ["--include"] = "-include",
        ["--imacros"] = "-imacros",
        ["--include-directory"] = "-I",
        ["--include-directory-after"] = "-idirafter",
        ["--include-prefix"] = "-iprefix",
        ["--include-with-prefix"] = "-iwithprefix",
        ["--include-with-prefix-before"] = "-iwithprefixbefore",
        ["--define-macro"] = "-D",
        ["--undefine-macro"] = "-U",
        ["--std"] = "-std",
        ["--target"] = "-target",
        ["-target"] = "-target",
        ["--sysroot"] = "-isysroot",
    };

    public static List<CommandFlag> Parse(IEnumerable<string> arguments)
    {
        var (words, flags) = (new Queue<string>(arguments.SelectMany(Unwrapped)), new List<CommandFlag>());
        while (words.TryDequeue(out var word))
        {
            var flag = word.Split('=', 2) is [var name, var value] ? new CommandFlag(name, value) : new(word, null);
            if (LongNames.TryGetValue(flag.Name, out var shortName))
            {
                flag = new(shortName, flag.Value ?? Next());
            }
            else if (WithValue.FirstOrDefault(start => word.StartsWith(start, StringComparison.Ordinal)) is { } prefix)
            {
                flag = new(prefix, word == prefix ? Next() : word[prefix.Length..]);
            }

            flags.Add(flag);
        }

        return flags;

        string Next() => words.TryDequeue(out var next) ? next : "";
    }

    /// <summary>The last one counts.</summary>
    public static string? ValueOf(this List<CommandFlag> flags, string name) => flags.FindLast(flag => flag.Name == name).Value;

    /// <summary>Flags for the preprocessor or for clang's front end may come wrapped, as in <c>-Wp,-DNAME</c>.</summary>
    private static string[] Unwrapped(string word) =>
        word switch
        {
            ['-', 'W', 'p', ',', .. var list] => list.Split(','),
            "-Xclang" or "-Xpreprocessor" => [],
            _ when word.StartsWith("-Xclang=", StringComparison.Ordinal) => [word["-Xclang=".Length..]],
            _ => [word],
        };
}
