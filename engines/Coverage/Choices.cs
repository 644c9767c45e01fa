using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Engines.Coverage;

/// <summary>
/// Sorts a program's inputs by what a compiled test can do about them. It supplies some. It is known to get zero for others:
/// allocation succeeds, and it defines the external variables. The rest, such as uninitialized memory, is hidden from it.
/// </summary>
internal sealed class Choices
{
    private readonly Dictionary<Note, Input?> inputOf = new(ReferenceEqualityComparer.Instance);
    private readonly HashSet<Input> supplied = [];
    private readonly HashSet<Input> zero = [];
    private readonly SupplyKind stop;

    public Choices(Program program)
    {
        stop = program.Linkage!.IsStepped ? SupplyKind.Step : SupplyKind.Function;
        var externals = program.Linkage.Externals.Where(external => external.Role == ExternalRole.Variable);
        var names = externals.Select(external => external.Name).ToHashSet();
        zero.UnionWith(program.Blocks[0].Inputs.Where(input => IsPartOf(names, input.Variable.Name)));
        foreach (var block in program.Blocks)
        {
            zero.UnionWith(block.Inputs.Where(input => input.Variable.Name == "allocation fails"));
            var asked = block.Inputs.Where(input => input is { Kind: not InputKind.Indeterminate, Library: null }).ToList();
            foreach (var note in block.Statements.OfType<Note>().Where(IsSupply))
            {
                var variables = Traversal.Variables(note.Remark.Values).ToHashSet();
                inputOf[note] = asked.FindLast(input => variables.Contains(input.Variable));
            }
        }

        supplied.UnionWith(inputOf.Values.OfType<Input>());
    }

    public static bool IsSupply(Note note) => note.Supply is { Kind: not (SupplyKind.Library or SupplyKind.Uninitialized) };

    /// <summary>Null where the note leaves nothing to choose, as at the start of a step.</summary>
    public Input? InputOf(Note note) => inputOf[note];

    public bool IsSupplied(Input input) => supplied.Contains(input);

    public bool IsZero(Input input) => zero.Contains(input);

    /// <summary>Whether a test can stop instead of supplying this.</summary>
    public bool CanStopAt(Supply? supply) => supply?.Kind == stop;

    private static bool IsPartOf(HashSet<string> variables, string name) =>
        !name.EndsWith("$address", StringComparison.Ordinal) && variables.Contains(name.Split('@', '$', '+', '.', '[')[0]);
}
