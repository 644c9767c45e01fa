using Kinduct.Engines.Induction;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;

namespace Kinduct.Engines.Cells;

/// <summary>An exit, taken from a cut. The values are those of the target's variables.</summary>
/// <param name="Source">Where it starts.</param>
/// <param name="Target">The index of the location where it ends.</param>
/// <param name="Guard">The exit's own guard.</param>
/// <param name="Taken">That a run gets to the source, passes its checks and takes this exit.</param>
/// <param name="Values">In the order of the target's variables.</param>
internal sealed record Passage(Cut Source, int Target, Term Guard, Term Taken, Term[] Values);

/// <summary>
/// A variable that a loop changes, with the symbol for its value at the head and its value before the first turn.
/// </summary>
internal sealed record Change(int Place, Variable Variable, Variable Symbol, Term Entry);

/// <summary>The latest visit to a location, in terms of symbols for the latest visits to those before it.</summary>
internal sealed class Cut
{
    public required Location Location { get; init; }

    public required Term Reached { get; init; }

    public required IReadOnlyList<Change> Changes { get; init; }

    public required Step Step { get; init; }

    /// <summary>The head of the smallest loop that holds this cut and is not its own.</summary>
    public required Cut? Outer { get; init; }

    /// <summary>The cuts from which a path without back edges leads here.</summary>
    public required IReadOnlySet<Cut> Earlier { get; init; }

    public List<Passage> Exits { get; } = [];

    public List<Passage> BackEdges { get; } = [];

    public List<Term> Failures { get; } = [];

    /// <summary>Guesses at first, and invariants once they have been sifted. Each is meant for all values of its index.</summary>
    public List<Term> Facts { get; } = [];

    public IEnumerable<Variable> Symbols => Changes.Select(change => change.Symbol);

    public IEnumerable<Variable> Inputs => Step.Inputs.Values.Cast<Variable>();

    public Change? ChangeOf(Variable variable) => Changes.FirstOrDefault(change => change.Variable == variable);

    /// <summary>This cut and the heads of the loops around it, from the inside out.</summary>
    public IEnumerable<Cut> Nest()
    {
        for (var cut = this; cut is not null; cut = cut.Outer)
        {
            yield return cut;
        }
    }

    /// <summary>Turns a term about this cut into one about the state in which a passage arrives here.</summary>
    public Substitution After(Passage passage) =>
        new(Changes.ToDictionary(change => change.Symbol, change => passage.Values[change.Place]));

    /// <summary>Leaves out the arbitrary values that the step's reads give outside an object.</summary>
    public Term InBounds(Term term)
    {
        var indeterminate = Location
            .Inputs.Where(input => input.Kind == InputKind.Indeterminate)
            .Select(input => Step[input.Variable])
            .ToHashSet();
        return ArrayTerms.Rebuild(term, (_, rebuilt) => rebuilt.Op != Op.Ite ? rebuilt
            : indeterminate.Contains(rebuilt[1]) ? rebuilt[2]
            : indeterminate.Contains(rebuilt[2]) ? rebuilt[1]
            : rebuilt);
    }

    public Term OnEntry(Term term) =>
        new Substitution(Changes.ToDictionary(change => change.Symbol, change => change.Entry)).Apply(term);
}
