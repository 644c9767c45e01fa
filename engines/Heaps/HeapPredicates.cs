using Kinduct.Ir.Programs;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;

namespace Kinduct.Engines.Heaps;

/// <summary>What the program asks of the objects that its pointers point to, asked of the arbitrary object instead.</summary>
internal sealed class HeapPredicates
{
    private const int LargestPredicate = 120;
    private const int MostPredicates = 20;

    private readonly HeapSystem heap;
    private readonly List<(Variable Object, Variable? Offset)> pointers;
    private readonly List<Term> asked = [];

    public HeapPredicates(HeapSystem heap, TransitionSystem original)
    {
        this.heap = heap;
        var (names, state) = (original.Program.Names, original.Locations.SelectMany(location => location.Variables).ToHashSet());

        // The front end makes a pointer's offset just before its object.
        pointers =
        [
            .. state
                .Where(variable => variable.Sort == heap.Any.Sort)
                .Select(variable => (variable, state.FirstOrDefault(offset => IsOffsetOf(offset, variable)))),
        ];
        foreach (var location in original.Locations.Skip(1))
        {
            var terms = Traversal.PostOrder(location.Roots);
            var links =
                from exit in location.Exits
                let values = original.Locations[exit.Target].Variables.Zip(exit.Values).ToDictionary()
                from pointer in pointers
                where values.ContainsKey(pointer.Object)
                let offset = pointer.Offset is null ? null : values.GetValueOrDefault(pointer.Offset)
                from predicate in Destinations(values[pointer.Object], offset)
                select predicate;
            var tests = terms.Where(term => term.Op is Op.Equal or Op.SignedLess or Op.UnsignedLess && IsData(term[0]));
            asked.AddRange(links.Concat(tests).SelectMany(predicate => Generalize(predicate, location)));
        }

        bool IsOffsetOf(Variable offset, Variable number) =>
            offset.Ordinal + 1 == number.Ordinal && names.GetValueOrDefault(offset)?.Kind == ValueKind.PointerOffset;

        // Tags, objects and offsets have widths that no C type has.
        static bool IsData(Term term) => term.Width is 8 or 16 or 32 or 64 && term.Op != Op.Extract;
    }

    public List<Term> At(Location location)
    {
        var variables = location.Variables.ToHashSet();

        // A cell that is constant here is no variable of this location, but the exits show its value.
        var constants = location
            .Exits.SelectMany(exit => heap.System.Locations[exit.Target].Variables.Zip(exit.Values))
            .Where(pair => pair.Second is Constant && !variables.Contains(pair.First))
            .DistinctBy(pair => pair.First);
        return
        [
            .. asked
                .Select(new Substitution(constants.ToDictionary()).Apply)
                .Select(predicate => predicate.Op == Op.Not ? predicate[0] : predicate)
                .Distinct()
                .Where(predicate => predicate is not Constant && variables.IsSupersetOf(Traversal.Variables(predicate)))
                .Take(MostPredicates),
            .. pointers.Where(pointer => variables.Contains(pointer.Object)).Select(pointer => heap.Any.Equal(pointer.Object)),
        ];
    }

    /// <summary>That each pointer variable is valid, or null.</summary>
    public IEnumerable<Term> AboutVariables(Location location) =>
        from pointer in pointers
        where location.Variables.Contains(pointer.Object)
        from fact in (Term[])
            [
                heap.Exists(pointer.Object),
                heap.Exists(pointer.Object) | pointer.Object.Equal(0),
                pointer.Offset?.Equal(0) ?? heap.Any.Factory.True,
            ]
        select fact;

    private IEnumerable<Term> Destinations(Term number, Term? offset) =>
        Traversal.PostOrder(number).Any(term => term.Op == Op.Select)
            ? [heap.Exists(number) & AtStart(offset), number.Equal(0) & AtStart(offset)]
            : [];

    private Term AtStart(Term? offset) => offset?.Equal(0) ?? heap.Any.Factory.True;

    /// <summary>The predicate with one pointer replaced by the arbitrary object, and no inputs.</summary>
    private IEnumerable<Term> Generalize(Term predicate, Location location)
    {
        var parts = Traversal.PostOrder(predicate);
        var inputs = location.Inputs.Select(input => input.Variable).ToHashSet();
        var indices = parts.Where(term => term.Op == Op.Select).Select(read => read[1]).ToHashSet();
        var subjects = pointers.Where(pointer => indices.Contains(pointer.Object)).ToList();
        return parts.Count > 4 * LargestPredicate ? []
            : indices.Count == 0 ? (parts.Count <= 3 && !parts.Any(inputs.Contains) ? [predicate] : [])
            : subjects
                .Select(pointer =>
                    new Substitution(variable =>
                        variable == pointer.Object ? heap.Any
                        : variable == pointer.Offset || inputs.Contains(variable) ? variable.Factory.Zero(variable.Sort)
                        : variable
                    ).Apply(predicate)
                )
                .Where(general => Traversal.PostOrder(general).Count <= LargestPredicate);
    }
}
