using System.Numerics;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;

namespace Kinduct.Encoder.Shapes;

/// <summary>
/// Makes a system blind to which count an object has, so that a step on one numbering of a heap stands for the step on all. It
/// infers which terms carry a count in their top bits, and makes any term unknown that does more with one than copy it, compare
/// it for equality, index an array with it or count up. Counts that the program writes as constants are exempt from renumbering.
/// </summary>
internal sealed class Symmetry
{
    /// <summary>Counts in the program, and steps of a counter, are below this.</summary>
    public const int SmallCount = 1 << 12;

    private readonly Dictionary<Slot, Slot> parents = [];
    private readonly List<(Slot Slot, Constant Value)> constants = [];
    private readonly Slot anyNumber;
    private readonly HashSet<Term> holdingObjects = [];
    private readonly HashSet<Term> indexedByObject = [];
    private readonly Dictionary<Slot, Variable> counters = [];
    private readonly Dictionary<int, BigInteger> named = [];
    private readonly HashSet<Variable> comparedWithLatest = [];

    private Symmetry(TransitionSystem system, ObjectNumbering numbering) =>
        (System, Numbering, anyNumber) = (system, numbering, new Slot(system.Terms.Variable("number", numbering.Width)));

    public TransitionSystem System { get; }

    public ObjectNumbering Numbering { get; }

    /// <summary>The terms to take as unknown.</summary>
    public Dictionary<Term, Variable> Opaque { get; } = [];

    /// <summary>The arrays that checks of reachability follow, or all that hold objects where there is no such check.</summary>
    public HashSet<Term> Links { get; } = [];

    /// <summary>Null where no site allocates without bound, or the counts are not used as the numbering says.</summary>
    public static Symmetry? Of(TransitionSystem system)
    {
        var state = system.Locations.SelectMany(location => location.Variables).ToHashSet();
        if (system.Program.Numbering is not { CountWidth: > 24 } numbering || !numbering.Counters.Keys.Any(state.Contains))
        {
            return null;
        }

        var symmetry = new Symmetry(system, numbering);
        return symmetry.Infer(state) ? symmetry : null;
    }

    /// <summary>Whether the variable, or each cell of the array, is an object's number.</summary>
    public bool HoldsObjects(Term term) => holdingObjects.Contains(term);

    /// <summary>Whether the array's index starts with an object's number.</summary>
    public bool IsIndexedByObject(Term array) => indexedByObject.Contains(array);

    /// <summary>Whether the program may tell this object from the others of its site by its number.</summary>
    public bool IsNamed(int tag, BigInteger count) => count <= named.GetValueOrDefault(tag);

    /// <summary>Whether the program tests the counter or reads it for the latest object, besides making the next.</summary>
    public bool TellsLatest(Variable counter) => comparedWithLatest.Contains(counter);

    private static IEnumerable<Term> Operands(Term term) =>
        term.Op switch
        {
            Op.Patch => ((CellTree)term[1]).Cells().Select(cell => cell.Value).Prepend(term[0]),
            Op.Reachable => term.Arguments[1..].ToArray().SelectMany(link => Ends(link, term[0].Width)).Prepend(term[0]),
            _ => term.Arguments.ToArray(),
        };

    private static Term[] Ends(Term link, int width) =>
        link.Sort.IsArray ? [link] : [link.Extract(width, width), link.Extract(0, width)];

    private bool Infer(HashSet<Variable> state)
    {
        var terms = System.Locations.SelectMany(location => location.Roots).Distinct().ToList();
        var seen = terms.ToHashSet();
        for (var i = 0; i < terms.Count; i++)
        {
            terms.AddRange(Operands(terms[i]).Where(seen.Add));
            Relate(terms[i]);
        }

        foreach (var exit in System.Locations.SelectMany(location => location.Exits))
        {
            System.Locations[exit.Target].Variables.Zip(exit.Values).ToList().ForEach(pair => Same(pair.First, pair.Second));
        }

        if (!Numbering.Counters.Keys.All(counter => counters.TryAdd(Find(new(counter)), counter)))
        {
            return false;
        }

        terms.FindAll(IsAllocation).ForEach(term => Unite(anyNumber, term));
        holdingObjects.UnionWith(terms.Concat(state).Where(term => Find(new(term)) == Find(anyNumber)));
        indexedByObject.UnionWith(terms.Concat(state).Where(term => Find(new(term, IsIndex: true)) == Find(anyNumber)));
        foreach (var array in terms.Where(term => term.Op == Op.Reachable).SelectMany(Operands).Where(link => link.Sort.IsArray))
        {
            Links.UnionWith(Traversal.Variables(array).Where(variable => variable.Sort == array.Sort && HoldsObjects(variable)));
        }

        Links.IntersectWith(state);
        Links.UnionWith(Links.Count == 0 ? state.Where(variable => variable.Sort.IsArray && HoldsObjects(variable)) : []);
        foreach (var term in terms.Where(term => term.Op > Op.Variable && !IsBlind(term)))
        {
            Opaque[term] = System.Terms.Variable("unknown", term.Sort);
        }

        var latest = terms.Where(term => IsAllocation(term) && term[0].Op != Op.Add);
        comparedWithLatest.UnionWith(latest.Select(term => CounterIn(term[0])!));
        var tested = terms.Where(term => term is { Op: Op.Equal, Arguments: [_, not Constant { Signed.Sign: < 0 }] });
        comparedWithLatest.UnionWith(tested.Select(term => CounterIn(term[0])).OfType<Variable>());
        constants.ForEach(entry => Name(Find(entry.Slot), entry.Value));
        return named.Values.All(count => count < SmallCount);
    }

    private void Relate(Term term)
    {
        switch (term.Op)
        {
            case Op.Ite:
                Same(term, term[1]);
                Same(term, term[2]);
                break;
            case Op.Equal:
                Unite(new(term[0]), term[1]);
                Unite(new(term[1]), term[0]);
                break;
            case Op.Add when term.Width == Numbering.CountWidth && term[1] is Constant:
            case Op.Concat when term[0].Width >= Numbering.Width:
            case Op.UniformArray:
                Unite(new(term), term[0]);
                break;
            case Op.Select:
                Unite(new(term), term[0]);
                Unite(new(term[0], IsIndex: true), term[1]);
                break;
            case Op.Store:
                Same(term, term[0]);
                Write(term, term[1], term[2]);
                break;
            case Op.Patch:
                Same(term, term[0]);
                ((CellTree)term[1]).Cells().ToList().ForEach(cell => Write(term, cell.Index, cell.Value));
                break;
            case Op.Copy:
                Same(term, term[0]);
                Unite(new(term), term[3]);
                break;
            case Op.Reachable:
                foreach (var operand in Operands(term))
                {
                    Unite(anyNumber, operand);
                    if (operand.Sort.IsArray)
                    {
                        Unite(anyNumber, new Slot(operand, IsIndex: true));
                    }
                }

                break;
        }
    }

    /// <summary>Whether the operator's result follows a renumbering of its operands.</summary>
    private bool IsBlind(Term term) =>
        term.Op switch
        {
            Op.Ite or Op.Equal or Op.Select or Op.Store or Op.Patch or Op.UniformArray or Op.Reachable => true,
            Op.Copy => !IsIndexedByObject(term) && !IsIndexedByObject(term[3]) && !Operands(term).Any(IsCountedScalar),
            Op.Add when CounterIn(term) is not null => term[1] is Constant step && step.Value < SmallCount,
            Op.Concat when IsAllocation(term) => true,
            Op.Concat when term[0].Width >= Numbering.Width => !IsCountedScalar(term[1]),
            Op.Extract when HoldsObjects(term[0]) => !IsCountedScalar(term)
                && term.Parameter + term.Width <= term[0].Width - Numbering.CountWidth,
            Op.ZeroExtend when HoldsObjects(term) => !IsCountedScalar(term[0]) && term[0].Width <= Numbering.TagWidth,
            _ => !IsCountedScalar(term) && !Operands(term).Any(IsCountedScalar),
        };

    private bool IsCountedScalar(Term term) =>
        term is not Constant && !term.Sort.IsArray && (HoldsObjects(term) || CounterIn(term) is not null);

    private bool IsAllocation(Term term) =>
        term is { Op: Op.Concat, Arguments: [var count, Constant tag] }
        && term.Width == Numbering.Width
        && CounterIn(count) is { } counter
        && tag.Value == Numbering.Counters[counter];

    private Variable? CounterIn(Term term) => counters.GetValueOrDefault(Find(new(term)));

    /// <summary>A counter that is compared with a negative number is being kept from wrapping.</summary>
    private void Name(Slot slot, Constant value)
    {
        var (tag, count) =
            counters.TryGetValue(slot, out var counter) ? (Numbering.Counters[counter], value.Signed)
            : slot == Find(anyNumber) && value.Value >> (value.Width - Numbering.Width) is var number
                ? ((int)(number % (1 << Numbering.TagWidth)), number >> Numbering.TagWidth)
            : (0, 0);
        named[tag] = BigInteger.Max(named.GetValueOrDefault(tag), count > -SmallCount ? count : SmallCount);
    }

    private void Write(Term array, Term index, Term value)
    {
        Unite(new(array, IsIndex: true), index);
        Unite(new(array), value);
    }

    private void Same(Term term, Term other)
    {
        Unite(new(term), other);
        if (term.Sort.IsArray)
        {
            Unite(new(term, IsIndex: true), new Slot(other, IsIndex: true));
        }
    }

    /// <summary>One constant serves many purposes, so it joins no class.</summary>
    private void Unite(Slot slot, Term term)
    {
        if (term is Constant constant)
        {
            constants.Add((slot, constant));
        }
        else if (slot.Term is not Constant)
        {
            Unite(slot, new Slot(term));
        }
    }

    private void Unite(Slot a, Slot b)
    {
        if ((Find(a), Find(b)) is var (first, second) && first != second)
        {
            parents[first] = second;
        }
    }

    private Slot Find(Slot slot)
    {
        while (parents.TryGetValue(slot, out var parent))
        {
            var above = parents.GetValueOrDefault(parent, parent);
            parents[slot] = above;
            slot = above;
        }

        return slot;
    }

    /// <summary>A term's value, which for an array is that of its cells; or an array's index.</summary>
    private readonly record struct Slot(Term Term, bool IsIndex = false);
}
