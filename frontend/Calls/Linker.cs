using Kinduct.Frontend.Bitcode;
using Kinduct.Ir.Programs;

namespace Kinduct.Frontend.Calls;

/// <summary>
/// Decides what each name means: the program's own definition, then a primitive, then a library model. What is left is
/// unsupported if it is the library's, and otherwise a function of the program's that has no body.
/// </summary>
internal sealed class Linker(Module module, ModelLibrary models, FrontendOptions options)
{
    private readonly Dictionary<string, Symbol> byName = module
        .Symbols.Where(symbol => symbol.Name.Length > 0)
        .ToDictionary(symbol => symbol.Name);
    private readonly Dictionary<Symbol, Symbol> resolved = [];
    private readonly Dictionary<Function, Primitive> meanings = [];
    private readonly LibraryNames library = new(module);

    public Module Module => module;

    public required Syntax.SourceTrees Sources { get; init; }

    public Target Target => module.Target;

    public FrontendOptions Options => options;

    /// <summary>The program's own symbol.</summary>
    public Symbol? Find(string name) => byName.GetValueOrDefault(name);

    /// <summary>A function that the front end calls by itself.</summary>
    public Function Library(string name, IrType result) => (Function)Resolve(Declare(name, result, null));

    /// <summary>A function of the front end's making, which models can call by name if it has a body.</summary>
    public Function Declare(string name, IrType result, Body? body)
    {
        var prototype = new Prototype(new SourcePosition(options.Files[0], 0, 0, name), null, null);
        var function = new Function(Target.Pointer, name, result, 0, new(() => body!), new(prototype))
        {
            IsDefined = body is not null,
            IsExported = true,
            IsModel = true,
        };
        if (body is not null)
        {
            byName[name] = function;
        }

        return function;
    }

    /// <summary>Sends every use of one symbol to another, whether the program defines it or not.</summary>
    public void Redirect(Symbol symbol, Symbol replacement) => resolved[symbol] = replacement;

    public Symbol Resolve(Symbol symbol)
    {
        if (!resolved.TryGetValue(symbol, out var result))
        {
            resolved[symbol] = result = symbol.IsDefined || IsStubbed(symbol) ? symbol : DefinitionOf(symbol) ?? symbol;
        }

        return result;
    }

    /// <summary>For a resolved function.</summary>
    public Primitive MeaningOf(Function function)
    {
        if (!meanings.TryGetValue(function, out var meaning))
        {
            var isError = options.CompetitionRules
                ? function.Name == options.ErrorFunction
                : function.Name is "reach_error" or "__VERIFIER_error";
            meanings[function] = meaning =
                isError && options.Selects(CheckKind.Assertion) ? Primitive.Error
                : IsStubbed(function) ? Primitive.Opaque
                : function.IsDefined && !IsAssertionHandler(function) ? Primitive.Body
                : MeaningWithoutBody(function);
        }

        return meaning;
    }

    /// <summary>Whether <c>--stub</c> names it. That never takes a model apart, whatever its helpers are called.</summary>
    public bool IsStubbed(Symbol symbol) =>
        symbol is not Function { IsModel: true, IsDefined: true } && options.Stubs.Any(name => IsCalled(symbol, name));

    /// <summary>Whether a user would know the symbol by this name.</summary>
    public bool IsCalled(Symbol symbol, string name) =>
        symbol.Name == name || (symbol is Function function && SourceName(function) == name);

    /// <summary>
    /// Linking numbers the static functions whose names clash, and the library's headers rename some of theirs.
    /// </summary>
    public string SourceName(Function function) =>
        function.IsDefined && !function.IsModel ? function.NameParts[0] : library.SourceName(function);

    /// <summary>Firmware defines what the assert macro calls. The assertion has failed by then, whatever that does.</summary>
    private bool IsAssertionHandler(Function function) =>
        function is { Name: ['_', '_', 'a', ..], ParameterCount: >= 3 }
        && Primitives.Named(function.Name) == Primitive.AssertionFailed
        && options is { CompetitionRules: false }
        && options.Selects(CheckKind.Assertion);

    private Symbol? DefinitionOf(Symbol symbol)
    {
        if (Find(symbol.Name) is { IsDefined: true, IsExported: true } own && own.GetType() == symbol.GetType())
        {
            return own;
        }

        if (Primitives.Named(symbol.Name) is not (null or Primitive.Control) || IsNamesake(symbol))
        {
            return null;
        }

        return models.Find(symbol.Name) is { } model && model.GetType() == symbol.GetType() ? model : null;
    }

    private Primitive MeaningWithoutBody(Function function) =>
        Primitives.Named(function.Name) switch
        {
            Primitive.Control when IsNamesake(function) => Primitive.Opaque,
            { } primitive => primitive,
            null => library.Claims(function) == true ? Primitive.Unmodelled : Primitive.Opaque,
        };

    /// <summary>Whether the program declares it as its own, under a name that the library has too.</summary>
    private bool IsNamesake(Symbol symbol) => Find(symbol.Name) == symbol && library.Claims(symbol) == false;
}
