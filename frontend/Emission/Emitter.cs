using Kinduct.Frontend.Outline;
using Kinduct.Ir.Analysis;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Frontend.Emission;

/// <summary>Writes the program, one statement after another, at the current block and source position.</summary>
internal sealed class Emitter
{
    private readonly List<BlockBuilder> blocks = [];
    private readonly FrontendOptions options;

    public Emitter(TermFactory terms, FrontendOptions options)
    {
        (Terms, this.options) = (terms, options);
        Position = new SourcePosition(options.Files[0], 0, 0, "");
        Outline = options.CompetitionRules ? null : new OutlineRecorder();
        Current = Initialization = NewBlock();
        Continue();
    }

    public TermFactory Terms { get; }

    /// <summary>Runs first. Variables get their first values here as they come to be needed.</summary>
    public BlockBuilder Initialization { get; }

    public BlockBuilder Current { get; set; }

    public SourcePosition Position { get; set; }

    /// <summary>The library function whose model is being lowered.</summary>
    public string? LibraryCall { get; set; }

    /// <summary>Set in an atom or an assumption, which is no part of the program: nothing there is checked or shown.</summary>
    public bool IsObserving { get; set; }

    /// <summary>Set for checks that do not come from clang. See <see cref="CheckSite.IsNumberedLast"/>.</summary>
    public bool IsDeriving { get; set; }

    public FrontendOptions Options => options;

    /// <summary>How many inputs the program has asked for so far.</summary>
    public int ChoiceCount { get; private set; }

    /// <summary>
    /// Temporaries that later blocks read even where they are constant, because their liveness means something.
    /// </summary>
    public HashSet<Variable> Unfolded { get; } = [];

    /// <summary>Null under SV-COMP's rules, where code that is out of reach is no news.</summary>
    public OutlineRecorder? Outline { get; }

    public List<string> Assumptions { get; } = [];

    public Dictionary<Variable, SourceVariable> Names { get; } = [];

    public Term this[Variable variable]
    {
        get => Current[variable];
        set => Current[variable] = value;
    }

    public Program Build() => new(Terms, [.. blocks.Select(block => block.Build())]);

    /// <summary>The program without the first values that no run reads, and the notes about them.</summary>
    public Program Finish()
    {
        var draft = Build();
        if (blocks.TrueForAll(block => block.Tentative.Count == 0))
        {
            return draft;
        }

        var liveness = Liveness.Of(draft);
        return draft with { Blocks = [.. blocks.Select(Prune)] };

        Block Prune(BlockBuilder block) =>
            block.Tentative.Count == 0
                ? draft.Blocks[block.Number]
                : block.Build(variable => block.Edges.Exists(edge => liveness.IsLiveIn(edge.Target, variable)));
    }

    /// <summary>The checks that shape the storage stay selected while observing, though none is written.</summary>
    public bool Selects(CheckKind kind) => options.Selects(kind) && !(IsObserving && kind <= CheckKind.FloatCast);

    /// <summary>Whether no run goes on from a failure of this check.</summary>
    public bool ReliesOn(CheckKind kind) => Selects(kind) && !options.ChecksMayBeDropped;

    /// <summary>Whether a check from clang has gone before the operation. The models are compiled without those.</summary>
    public bool HasChecked(CheckKind kind) => ReliesOn(kind) && LibraryCall is null;

    public BlockBuilder NewBlock()
    {
        blocks.Add(new BlockBuilder(blocks.Count));
        return blocks[^1];
    }

    /// <summary>For a block that is written before all the jumps to it are.</summary>
    public BlockBuilder NewOpenBlock()
    {
        NewBlock().Enter(default);
        return blocks[^1];
    }

    public void Jump(BlockBuilder target, Term? guard = null)
    {
        Current.Edges.Add(new Edge(guard ?? Terms.True, target.Number));
        target.Enter(Current == Initialization ? new KnownConstants(default, Initialization) : Current.Outgoing(Unfolded));
    }

    /// <summary>Goes on in a new block.</summary>
    public void Continue()
    {
        var next = NewBlock();
        Jump(next);
        Current = next;
    }

    public T Initially<T>(Func<T> action)
    {
        (var interrupted, Current) = (Current, Initialization);
        var result = action();
        Current = interrupted;
        return result;
    }

    public Variable Any(string name, Sort sort, InputKind kind = InputKind.Indeterminate, string? hostFunction = null)
    {
        ChoiceCount += kind == InputKind.Indeterminate ? 0 : 1;
        Current.Inputs.Add(new Input(Terms.Variable(name, sort), kind) { HostFunction = hostFunction, Library = LibraryCall });
        return Current.Inputs[^1].Variable;
    }

    /// <summary>A variable that has any value from the start and keeps it.</summary>
    public Variable Unknown(string name, Sort sort, string? hostFunction = null)
    {
        var variable = Terms.Variable(name, sort);
        Initialization[variable] = Initially(() => Any(name, sort, hostFunction: hostFunction));
        return variable;
    }

    /// <summary>The value where it is defined, and otherwise any value.</summary>
    public Term DefinedIf(Term condition, Term value) =>
        condition.IsTrue ? value : condition.Ite(value, Any("undefined", value.Sort));

    public void Assume(Term condition)
    {
        if (!condition.IsTrue)
        {
            Current.Statements.Add(new Assume(condition));
        }
    }

    /// <summary>
    /// A check that is plainly true stays in the program for reports to count, unless it is a derived default one.
    /// </summary>
    public void Check(CheckKind kind, string message, Term condition, Remark? detail = null)
    {
        var isIdle = IsDeriving && condition.IsTrue && kind <= CheckKind.FloatCast;
        if (Selects(kind) && !isIdle && (!IsObserving || kind == CheckKind.Unsupported))
        {
            var text = LibraryCall is { } call ? $"{message} in {call}()" : message;
            var site = new CheckSite(kind, text, Position) { IsNumberedLast = IsDeriving };
            Current.Statements.Add(new Check(site, condition) { Detail = condition.IsTrue ? null : detail });
        }
    }

    public void CheckDerived(CheckKind kind, string message, Term condition)
    {
        (var wasDeriving, IsDeriving) = (IsDeriving, true);
        Check(kind, message, condition);
        IsDeriving = wasDeriving;
    }

    public void Unsupported(string what, Term? condition = null)
    {
        if (condition?.IsFalse != true)
        {
            Check(CheckKind.Unsupported, what, !(condition ?? Terms.True));
        }
    }

    public void Note(NoteKind kind, Remark remark, Variable? onlyIfRead = null, Supply? supply = null)
    {
        if (IsObserving)
        {
            return;
        }

        Current.Statements.Add(new Note(kind, Position, remark) { Supply = supply });
        if (onlyIfRead is not null)
        {
            Current.Tentative[Current.Statements[^1]] = (onlyIfRead, Current.Inputs[^1].Variable);
        }
    }

    public void Assumed(string sentence)
    {
        if (!Assumptions.Contains(sentence))
        {
            Assumptions.Add(sentence);
        }
    }
}
