using Kinduct.Frontend.Bitcode;
using Kinduct.Frontend.Calls;
using Kinduct.Frontend.Clang;
using Kinduct.Frontend.Llvm;
using Kinduct.Ir;

namespace Kinduct.Frontend.Stepping;

/// <summary>
/// Assumptions and atoms. Each becomes a function at the end of one of the program's files, so clang gives it the meaning that
/// it would have there, with the file's statics, enums and macros.
/// </summary>
internal static class UserExpressions
{
    public const string Prefix = "__kinduct_observe_";

    /// <summary>What an atom may call, by the name without the suffix of its type. None of them touches even errno.</summary>
    private static readonly string[] PureFunctions =
    [
        .. "abs labs llabs fabs fmin fmax floor ceil trunc round rint copysign isnan isinf __isnan __isinf __finite".Split(' '),
    ];

    public static bool IsObserver(Function function) => function.Name.StartsWith(Prefix, StringComparison.Ordinal);

    public static Function Assumption(Linker linker, int number) => (Function)linker.Find($"{Prefix}assumption_{number}")!;

    public static Function Atom(Linker linker, int number) => (Function)linker.Find($"{Prefix}atom_{number}")!;

    /// <summary>The type of an input that is only declared, for which clang writes no debug information.</summary>
    public static CType? TypeOfExternal(Linker linker, string name) =>
        (linker.Find($"{Prefix}type_{name}") as Global)?.Variable?.Type.Target?.Value;

    /// <summary>Links the program together with the expressions that the options hold.</summary>
    public static Module Link(LlvmContext context, IReadOnlyList<Unit> units, FrontendOptions options)
    {
        var inputs = (options.Steps?.Inputs ?? []).Select(input => StepInputs.RootOf(input)).Distinct().ToList();
        List<Snippet> snippets = [.. Conditions(options)];
        var roots = snippets
            .SelectMany(snippet => snippet.Identifiers)
            .Concat(inputs)
            .Concat(new[] { options.Steps?.Step ?? options.Entry, options.Steps?.Init }.OfType<string>())
            .ToHashSet();
        var module = context.Link(units, roots);
        var names = new SourceNames(module, options);
        snippets.AddRange(
            inputs
                .Where(name => names.Variable(name) is { IsDefined: false })
                .Select(name => new Snippet("--inputs", name, "__typeof__(", $") *{Prefix}type_{name};"))
        );
        return snippets.Count == 0 ? module : context.Link(new SnippetPlacement(units, names, options).Compile(snippets), roots);
    }

    /// <summary>Connects the expressions to the variables of other files, and refuses those with side effects.</summary>
    public static void Bind(Linker linker, SourceNames names)
    {
        foreach (
            var symbol in linker.Module.Symbols.Where(symbol =>
                symbol.Name.StartsWith(ForeignDeclaration.Prefix, StringComparison.Ordinal)
            )
        )
        {
            linker.Redirect(symbol, names.RequireVariable(symbol.Name[ForeignDeclaration.Prefix.Length..]));
        }

        foreach (var (number, text) in (linker.Options.Steps?.Assumptions ?? []).Index())
        {
            RequireNoEffect(Assumption(linker, number), $"--assume '{text}'", mayCall: true);
        }

        foreach (var (number, text) in (linker.Options.Atoms ?? []).Index())
        {
            RequireNoEffect(Atom(linker, number), $"the atom '{text}'", mayCall: false);
        }
    }

    private static IEnumerable<Snippet> Conditions(FrontendOptions options)
    {
        return (options.Steps?.Assumptions ?? [])
            .Select((text, number) => Condition("--assume", text, $"assumption_{number}"))
            .Concat((options.Atoms ?? []).Select((text, number) => Condition("the atom", text, $"atom_{number}")));

        static Snippet Condition(string role, string text, string name) =>
            new(
                role,
                text,
                "__attribute__((no_sanitize(\"undefined\", \"unsigned-integer-overflow\"))) "
                    + $"_Bool {Prefix}{name}(void) {{ return !!(",
                "); }"
            );
    }

    private static void RequireNoEffect(Function expression, string subject, bool mayCall)
    {
        foreach (var instruction in expression.Body.Instructions)
        {
            var callee = instruction.Opcode == Opcode.Call ? (instruction.Operands[^1] as Function)?.Name ?? "a pointer" : null;
            var written = instruction.Opcode switch
            {
                Opcode.Store => instruction.Operands[1],
                Opcode.AtomicRmw or Opcode.AtomicCmpXchg => instruction.Operands[0],
                _ => callee?.StartsWith("llvm.mem", StringComparison.Ordinal) == true ? instruction.Operands[0] : null,
            };
            while (written is Instruction { Opcode: Opcode.GetElementPtr } part)
            {
                written = part.Operands[0];
            }

            if (written is not (null or Instruction { Opcode: Opcode.Alloca }))
            {
                throw new InputException($"{subject}: must not change a variable; to compare, write ==");
            }

            if (callee is not null && !mayCall && !IsPure(callee))
            {
                throw new InputException($"{subject}: must not call {callee}, which could have side effects");
            }
        }
    }

    private static bool IsPure(string function) =>
        function.StartsWith("llvm.", StringComparison.Ordinal)
        || PureFunctions.Any(name => function == name || function == $"{name}f" || function == $"{name}l");
}
