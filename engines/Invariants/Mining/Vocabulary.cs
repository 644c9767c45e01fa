using System.Numerics;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;

namespace Kinduct.Engines.Invariants.Mining;

/// <summary>
/// What guesses at one location are made of: its scalar variables, some array cells, and the program's own conditions, as far as
/// they speak of this location's variables. A later location's condition is also taken as it reads before the step that leads
/// there.
/// </summary>
internal sealed class Vocabulary
{
    private const int LargestTerm = 120;
    private const int MostCells = 12;
    private const int MostConditions = 160;

    private Vocabulary(List<Term> observed, List<Term> conditions)
    {
        (Observed, Conditions) = (observed, conditions);
        var isTest = conditions.ToLookup(test => test.Op == Op.Equal && test[1] is Constant && observed.Contains(test[0]));
        Tested = isTest[true].ToLookup(test => test[0], test => ((Constant)test[1]).Value);
        Relations = [.. isTest[false]];
    }

    /// <summary>The scalar variables and the cells.</summary>
    public IReadOnlyList<Term> Observed { get; }

    /// <summary>Over the observed terms, those of the location's own step first.</summary>
    public IReadOnlyList<Term> Conditions { get; }

    /// <summary>The constants that the conditions test an observed term for.</summary>
    public ILookup<Term, BigInteger> Tested { get; }

    /// <summary>The conditions that are not such tests.</summary>
    public IReadOnlyList<Term> Relations { get; }

    public static Vocabulary[] Of(TransitionSystem system, Usage usage, IPacer pacer)
    {
        var own = system
            .Locations.Select(location =>
                Traversal
                    .PostOrder(location.Roots)
                    .Where(IsAtom)
                    .Concat(
                        location
                            .Failures.Select(failure => failure.Condition)
                            .Where(fails => IsSmall(fails) && !Usage.HasProduct(fails))
                    )
                    .Where(IsSmall)
                    .Take(4 * MostConditions)
                    .ToList()
            )
            .ToList();
        var all = own.SelectMany(conditions => conditions).Distinct().Take(8 * MostConditions).ToList();
        return
        [
            .. system.Locations.Select(location =>
                At(
                    location,
                    usage,
                    own[location.Index]
                        .Concat(all)
                        .Concat(location.Exits.Where(exit => exit.Target != location.Index).SelectMany(Before))
                )
            ),
        ];

        IEnumerable<Term> Before(Exit exit)
        {
            pacer.Checkpoint();
            var values = system.Locations[exit.Target].Variables.Zip(exit.Values).ToDictionary();
            return own[exit.Target].Select(new Substitution(values).Apply);
        }
    }

    public static bool IsAtom(Term term) =>
        term.Sort == Sort.Boolean && term.Op is not (Op.Constant or Op.Not or Op.And or Op.Or or Op.Xor or Op.Ite);

    public Vocabulary Only(Func<Term, bool> isKept) => new([.. Observed.Where(isKept)], [.. Conditions.Where(isKept)]);

    private static Vocabulary At(Location location, Usage usage, IEnumerable<Term> conditions)
    {
        HashSet<Term> variables = [.. location.Variables];
        var usable = conditions.Distinct().Where(IsExpressible).Take(MostConditions).ToList();
        var accessed =
            from term in location.Variables.Any(variable => variable.Sort.IsArray) ? usage.Terms : []
            where term.Op is Op.Select or Op.Store && variables.Contains(term[0])
            select term[0].Select(term[1]);
        var cells = Ends(location, usage)
            .Concat(Traversal.PostOrder(usable).Where(term => term.Op == Op.Select))
            .Concat(accessed)
            .Distinct()
            .Where(IsExpressible)
            .Take(MostCells)
            .ToList();
        return new Vocabulary(
            [.. location.Variables.Where(variable => !variable.Sort.IsArray), .. cells],
            usable.FindAll(condition =>
                Traversal.PostOrder(condition).TrueForAll(term => term.Op != Op.Select || cells.Contains(term))
            )
        );

        bool IsExpressible(Term root) =>
            root is not Constant
            && SmallParts(root) is { } parts
            && parts.All(term => term is Variable ? variables.Contains(term) : !term.Sort.IsArray && term.Op != Op.Reachable);
    }

    private static bool IsSmall(Term root) => SmallParts(root) is not null;

    private static HashSet<Term>? SmallParts(Term root)
    {
        var (parts, pending) = (new HashSet<Term> { root }, new Stack<Term>([root]));
        while (parts.Count <= LargestTerm && pending.TryPop(out var term))
        {
            foreach (var argument in term.Arguments)
            {
                if (parts.Add(argument))
                {
                    pending.Push(argument);
                }
            }
        }

        return parts.Count <= LargestTerm ? parts : null;
    }

    /// <summary>
    /// The cell just before an index that stays put, such as an object's size: a string's terminator, or a sentinel.
    /// </summary>
    private static IEnumerable<Term> Ends(Location location, Usage usage) =>
        from array in location.Variables
        where array.Sort.IsArray
        from end in location.Variables
        where end.Sort == new Sort(array.Sort.IndexWidth) && !usage.IsComputed(end)
        select array.Select(end - Math.Max(1, array.Width / 8));
}
