using Kinduct.Frontend.Bitcode;
using Kinduct.Ir;

namespace Kinduct.Frontend.Stepping;

/// <summary>
/// Finds what a name on the command line means. The linker numbers static symbols whose names clash, and clang names a static
/// local after its function, so a symbol's own name is not enough.
/// </summary>
internal sealed class SourceNames(Module module, FrontendOptions options)
{
    private const int MostSuggestions = 8;

    private static readonly string[] StepEndings = ["_step", "_step0", "_update", "step"];
    private static readonly string[] InitEndings = ["_initialize", "_init", "initialize", "init"];
    private static readonly string[] InputEndings = ["_U", "_in", "_inputs", "_input"];
    private static readonly string[] InputNames = ["rtU", "U", "in", "inputs", "input"];

    private IEnumerable<Function> Functions => module.Symbols.OfType<Function>().Where(function => function.IsDefined);

    public Function? Function(string name) => Only(name, [.. Functions.Where(function => AtFileScope(function) == name)]);

    public Global? Variable(string name)
    {
        var globals = module.Symbols.OfType<Global>();
        return Only(name, [.. globals.Where(global => AtFileScope(global) == name)])
            ?? Only(name, [.. globals.Where(global => global.Variable?.Name == name)]);
    }

    public IEnumerable<string> FilesDefining(string variable) =>
        module
            .Symbols.OfType<Global>()
            .Where(global => AtFileScope(global) == variable)
            .Select(global => global.Variable?.Position.File)
            .OfType<string>();

    public Function RequireFunction(string name) =>
        Function(name) ?? throw new InputException($"{options.Files[0]}: no function '{name}' to start from{Advice()}");

    public Global RequireVariable(string name, string option = "--inputs") =>
        Variable(name)
        ?? throw new InputException(
            $"{options.Files[0]}: {option} names '{name}', but the program neither defines nor uses such a variable"
                + (option == "--inputs" && InputsOf(options.Steps?.Step ?? "") is { } likely ? $"; try --inputs {likely}" : "")
        );

    private static string AtFileScope(Symbol symbol) =>
        symbol.Name.Split('.') is [var name, var number] && number.All(char.IsAsciiDigit) ? name : symbol.Name;

    private static string? Stem(string name, string[] endings) =>
        endings.FirstOrDefault(ending => name.EndsWith(ending, StringComparison.OrdinalIgnoreCase)) is { } found
            ? name[..^found.Length]
            : null;

    private T? Only<T>(string name, List<T> found)
        where T : Symbol =>
        found.FirstOrDefault(symbol => symbol.IsExported && symbol.IsDefined)
        ?? (
            found.Count <= 1
                ? found.FirstOrDefault()
                : throw new InputException(
                    $"{options.Files[0]}: '{name}' is ambiguous: {found.Count} static definitions have that name"
                )
        );

    private string? InputsOf(string step) =>
        InputEndings
            .Select(ending => Stem(step, StepEndings) + ending)
            .Concat(InputNames)
            .FirstOrDefault(name => module.Symbols.Any(symbol => symbol is Global && symbol.Name == name));

    /// <summary>The options that the names of generated code suggest, or else the functions that there are.</summary>
    private string Advice()
    {
        var names = Functions.OrderBy(function => !function.IsExported).Select(AtFileScope).ToList();
        var commands = (
            from step in names
            let stem = Stem(step, StepEndings)
            where stem is not null
            let init = InitEndings
                .Select(ending => names.Find(name => name.Equals(stem + ending, StringComparison.OrdinalIgnoreCase)))
                .FirstOrDefault(name => name is not null)
            let inputs = InputsOf(step)
            orderby init is null, inputs is null
            select $"{(init is null ? "" : $"--init {init} ")}--step {step}{(inputs is null ? "" : $" --inputs {inputs}")}"
        ).ToList();
        var some = string.Join(", ", names.Where(name => !name.StartsWith("__", StringComparison.Ordinal)).Take(MostSuggestions));
        return commands.Count > 0 ? $"; try {commands[0]}, or choose one function with --function"
            : some.Length == 0 ? ""
            : options.Steps is null ? $"; choose one with --function, such as {some}"
            : $"; the program defines {some}";
    }
}
