using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Frontend.Emission;

/// <summary>
/// A block that is still being written. Reading a variable gives its latest value in terms of the block's entry.
/// </summary>
internal sealed class BlockBuilder(int number)
{
    private readonly Dictionary<Variable, Term> values = [];
    private KnownConstants? known;

    public int Number => number;

    public SourcePosition? Position { get; set; }

    public List<Input> Inputs { get; } = [];

    public List<Statement> Statements { get; } = [];

    public List<Edge> Edges { get; } = [];

    /// <summary>Notes about a variable's first value, to be shown only if a run may read that value.</summary>
    public Dictionary<Statement, (Variable Holder, Variable Input)> Tentative { get; } = new(ReferenceEqualityComparer.Instance);

    public Term this[Variable variable]
    {
        get => values.GetValueOrDefault(variable) ?? known?[variable] ?? variable;
        set =>
            values[variable] =
                value.Sort == variable.Sort
                    ? value
                    : throw new ArgumentException($"{value.Sort} bits for {variable.Name} of {variable.Sort}");
    }

    /// <summary>What is constant after the assignments so far.</summary>
    public KnownConstants Outgoing(IReadOnlySet<Variable> unfolded)
    {
        var constants = known ?? default;
        foreach (var (variable, value) in values)
        {
            constants = unfolded.Contains(variable) ? constants : constants.With(variable, value);
        }

        return constants;
    }

    /// <summary>
    /// Takes note of one more way here. Once nothing is known, as at a loop head, more may come after it has been read.
    /// </summary>
    public void Enter(KnownConstants constants) => known = known?.Meet(constants) ?? constants;

    /// <summary>With <paramref name="isLiveAfter"/>, a first value that only a dead variable holds counts as unread.</summary>
    public Block Build(Func<Variable, bool>? isLiveAfter = null)
    {
        var unread = isLiveAfter is null
            ? null
            : Tentative.Values.Select(note => note.Holder).Where(holder => !isLiveAfter(holder)).ToHashSet();
        Assignment[] assignments =
            values.Count == 0
                ? []
                :
                [
                    .. values
                        .Where(entry => entry.Key != entry.Value && unread?.Contains(entry.Key) != true)
                        .Select(entry => new Assignment(entry.Key, entry.Value)),
                ];
        if (Inputs.Count == 0)
        {
            return new Block([], Statements.ToArray(), assignments, Edges.ToArray()) { Position = Position };
        }

        var used = new HashSet<Term>();
        Traversal.PostOrder(
            [
                .. assignments.Select(assignment => assignment.Value),
                .. Edges.Select(edge => edge.Guard),
                .. Statements.Where(statement => !Tentative.ContainsKey(statement)).SelectMany(StatementTerms.Terms),
            ],
            used
        );
        return new Block(
            [.. Inputs.Where(input => used.Contains(input.Variable))],
            [.. Statements.Where(statement => !Tentative.TryGetValue(statement, out var note) || used.Contains(note.Input))],
            assignments,
            [.. Edges]
        )
        {
            Position = Position,
        };
    }
}
