using CommandLine;
using CommandLine.Text;
using Kinduct.Cli.Supervision;
using Kinduct.Ir;

namespace Kinduct.Cli;

/// <summary>Parses the arguments and hands them to a verb.</summary>
internal static class CommandLineApp
{
    private const string Usage = """
        Proves that no run of a C program can fail, or shows a run that does.

          kinduct [verify] FILE... [options] [-- CLANG_FLAGS]
          kinduct export FILE... --format FORMAT -o OUT
          kinduct check CERTIFICATE FILE... [options]
          kinduct bench SET_OR_YML... [--timeout S] [--out DIR] [--compare PEERS.tsv]
          kinduct cover FILE... --criterion branch|mcdc -o DIR
          kinduct equiv LEFT.c RIGHT.c --function F | --step F
          kinduct spec FILE
          kinduct net FILE.nnet|FILE.onnx PROPERTY.vnnlib --fixed I.F [--rounding floor|nearest]
          kinduct completion bash|zsh

        Examples:
          kinduct pump.c                                the default checks
          kinduct main.c queue.c -I include -D NDEBUG   several files
          kinduct parser.c --check default,leak         one more check
          kinduct util.c --function midpoint            one function, on any arguments
          kinduct task.yml --timeout 10                 an SV-COMP task
        """;

    private const string Codes = "Exit codes: 0 SAFE, 10 UNSAFE, 5 UNKNOWN, 1 wrong usage, 2 unreadable input, 6 internal error.";

    private static readonly string[] ListOptions =
    [
        "--include",
        "--define",
        "--stub",
        "--error-label",
        "--only",
        "--mmio",
        "--assume",
    ];

    public static int Main(string[] arguments)
    {
        // A write beyond "ulimit -f" then fails as on a full disk, and does not end the process.
        Libc.Ignore(Libc.SIGXFSZ);
        try
        {
            var split = Array.IndexOf(arguments, "--") is var dashes and >= 0 ? dashes : arguments.Length;
            var own = GatherLists(Arguments.Tidy(arguments[..split]));
            var passed = arguments[Math.Min(split + 1, arguments.Length)..];
            return own switch
            {
                ["bench", .. var rest] => Parse<BenchOptions>(rest, options => BenchVerb.Run(options, passed)),
                ["help"] => Supervised<VerifyOptions>(["--help"], VerifyVerb.Run),
                ["completion", .. var rest] => CompletionVerb.Run(rest),
                ["export", .. var rest] => Supervised<ExportOptions>(rest, ExportVerb.Run),
                ["check", .. var rest] => Supervised<CheckOptions>(rest, CheckVerb.Run),
                ["cover", .. var rest] => Supervised<CoverOptions>(rest, CoverVerb.Run),
                ["equiv", .. var rest] => Supervised<EquivOptions>(rest, EquivVerb.Run),
                ["spec", .. var rest] => Supervised<SpecOptions>(rest, SpecVerb.Run),
                ["net", .. var rest] => Supervised<NetOptions>(rest, NetVerb.Run),
                _ => Supervised<VerifyOptions>(own is ["verify", ..] ? own[1..] : own, VerifyVerb.Run),
            };

            int Supervised<T>(string[] rest, Func<T, IReadOnlyList<string>, Channel, Answer> verb)
                where T : RunOptions
            {
                if (!ChildProcess.IsThisProcess)
                {
                    using var child = new ChildProcess(arguments);
                    return Parse<T>(rest, options => new Supervisor(arguments, options).Run(child));
                }

                // Help and complaints are the supervisor's to print.
                using var parser = NewParser();
                return parser.ParseArguments<T>(rest) is Parsed<T> { Value: var parsed }
                    ? Child.Run(parsed, channel => verb(parsed, passed, channel))
                    : ExitCodes.Usage;
            }
        }
        catch (UsageException error)
        {
            Printer.Note($"kinduct: {error.Message}\nTry 'kinduct --help'.\n");
            return ExitCodes.Usage;
        }
        catch (Exception error) when (error is InputException or IOException or UnauthorizedAccessException)
        {
            Printer.Note($"kinduct: {error.Message}\n");
            return ExitCodes.BadInput;
        }
        catch (Exception error)
        {
            Printer.Note($"kinduct: internal error: {Child.Describe(error)}\nPlease report it with the command and its files.\n");
            return ExitCodes.InternalError;
        }
    }

    /// <summary>
    /// The parser lets a list option swallow all the words after it, while users repeat it, and write -Idir as one word. So each
    /// list's values are gathered, and moved behind the files.
    /// </summary>
    public static string[] GatherLists(string[] arguments)
    {
        var (others, entries) = (new List<string>(), new List<(string Option, string Value)>());
        for (var i = 0; i < arguments.Length; i++)
        {
            var (option, value) = arguments[i] switch
            {
                ['-', 'I' or 'D', ..] word => (word[1] == 'I' ? "--include" : "--define", word.Length > 2 ? word[2..] : null),
                var word => word.Split('=', 2) is [var name, var text] ? (name, text) : (word, null),
            };
            if (ListOptions.Contains(option))
            {
                entries.Add(
                    (option, value ?? arguments.ElementAtOrDefault(++i) ?? throw new UsageException($"{option} needs a value"))
                );
            }
            else
            {
                others.Add(option == "-h" ? "--help" : arguments[i]);
            }
        }

        return
        [
            .. others,
            .. entries.GroupBy(entry => entry.Option, entry => entry.Value).SelectMany(list => list.Prepend(list.Key)),
        ];
    }

    public static Parser NewParser() =>
        new(settings =>
        {
            settings.HelpWriter = null;
            settings.CaseInsensitiveEnumValues = settings.AllowMultiInstance = settings.GetoptMode = true;
        });

    private static int Parse<T>(string[] arguments, Func<T, int> run)
    {
        using var parser = NewParser();
        var result = parser.ParseArguments<T>(arguments);
        if (result is Parsed<T> parsed)
        {
            return run(parsed.Value);
        }

        if (result.Errors.IsVersion())
        {
            Console.WriteLine(VersionText.Render());
            return ExitCodes.Success;
        }

        if (!result.Errors.IsHelp())
        {
            throw new UsageException(
                result.Errors.First() switch
                {
                    UnknownOptionError unknown => $"unknown option '{(unknown.Token.Length > 1 ? "--" : "-")}{unknown.Token}'",
                    MissingRequiredOptionError missing => $"option --{missing.NameInfo.LongName} is required",
                    NamedError named => $"option --{named.NameInfo.LongName} has a missing or wrong value",
                    var other => SentenceBuilder.Create().FormatError(other),
                }
            );
        }

        var help = new HelpText
        {
            AddDashesToOption = true,
            AdditionalNewLineAfterOption = false,
            MaximumDisplayWidth = 110,
        }.AddOptions(result);
        Console.WriteLine($"{Usage}\n\nOptions:{help.ToString().TrimEnd()}\n\n{Codes}");
        return ExitCodes.Success;
    }
}
