using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Frontend.Comparing;

/// <summary>
/// Joins the sides and the blocks that draw their inputs into the three programs of a <see cref="ProgramPair"/>.
/// </summary>
internal sealed class Wiring(Side left, Side right, SharedInputs shared, IReadOnlyList<Difference> differences)
{
    // Block 0 starts the run. A side by itself has one meeting, and no use for the second.
    private const int StepStart = 1,
        FirstMeeting = 2,
        LaterMeeting = 3,
        OwnBlocks = 4;

    private readonly TermFactory terms = shared.Terms;
    private readonly Variable isStepping = shared.Terms.Variable("is stepping", 1);
    private readonly Block start = shared.Draw(Phases.Start);
    private readonly Block step = shared.Draw(Phases.Step);

    private bool Repeats => left.Head >= 0;

    public static bool IsNamed(Supply supply) =>
        supply.Kind is SupplyKind.Parameter or SupplyKind.StepInput or SupplyKind.StepArgument;

    public ProgramPair Build()
    {
        var shown = left.Supplies.Where(IsNamed).Select(supply => (supply.Kind, supply.Name)).ToHashSet();
        var state = new[] { left, right }
            .SelectMany(side =>
                side.Supplies.SelectMany(supply => supply.State?.AsEnumerable() ?? []).Select(name => Label(side, name))
            )
            .ToHashSet();
        left.MapStatements(statement => Retold(left, statement, state));
        right.MapStatements(statement =>
            statement is Note { Supply: { } supply }
            && (supply.Kind == SupplyKind.Step || shown.Contains((supply.Kind, supply.Name)))
                ? null
                : Retold(right, statement, state)
        );
        return new(Product(), Alone(left), Alone(right), [.. differences.Select(difference => difference.Value)], Repeats);
    }

    private static string Label(Side side, string text) => $"{side.Name}: {text}";

    /// <summary>The two sides may have the same names for files and variables, so a trace says whose each event is.</summary>
    private static Statement? Retold(Side side, Statement statement, IReadOnlySet<string> state) =>
        statement switch
        {
            Tick => null,
            Note { Supply: { Kind: SupplyKind.Step } supply } note => note with { Supply = supply with { State = state } },
            Note note when note.Supply is null || !IsNamed(note.Supply) => note with
            {
                Remark = note.Remark with
                {
                    Render = values => note.Remark.Render(values) is { Length: > 0 } text ? Label(side, text) : "",
                },
            },
            _ => statement,
        };

    private static Dictionary<Variable, SourceVariable> Names(params Side[] sides) =>
        sides
            .SelectMany(side =>
                side.Program.Names.Select(name => (name.Key, name.Value with { Name = $"{side.Name}::{name.Value.Name}" }))
            )
            .ToDictionary();

    private Program Product()
    {
        var second = OwnBlocks + left.BlockCount;
        var meeting = Block.Empty with
        {
            Statements = [.. differences.Select(difference => difference.Check)],
            Edges = Repeats ? [new Edge(!left.Stopped, StepStart)] : [],
            Position = left.Harness.Entry,
        };
        return new(
            terms,
            [
                .. Beginnings(left),
                meeting,
                meeting with
                { },
                .. left.Wired(OwnBlocks, second, second + right.Head, isStepping),
                .. right.Wired(second, FirstMeeting, LaterMeeting, isStepping),
            ]
        )
        {
            Names = Names(left, right),
        };
    }

    /// <summary>A side that is finished stays at its meeting, which makes that a loop head.</summary>
    private PairSide Alone(Side side)
    {
        var meeting = Block.Empty with
        {
            Edges = Repeats
                ? [new Edge(!side.Stopped, StepStart), new Edge(side.Stopped, FirstMeeting)]
                : [new Edge(terms.True, FirstMeeting)],
            Position = side.Harness.Entry,
        };
        Block[] blocks =
        [
            .. Beginnings(side),
            meeting,
            Block.Empty,
            .. side.Wired(OwnBlocks, FirstMeeting, FirstMeeting, isStepping),
        ];
        return new(new Program(terms, blocks) { Names = Names(side) }, FirstMeeting);
    }

    private Block[] Beginnings(Side first) =>
        [
            start with
            {
                Edges = [new Edge(terms.True, OwnBlocks)],
            },
            !Repeats
                ? Block.Empty
                : step with
                {
                    Assignments = [.. step.Assignments, new Assignment(isStepping, terms.True)],
                    Edges = [new Edge(terms.True, OwnBlocks + first.Head)],
                    Position = first.Harness.Entry,
                },
        ];
}
