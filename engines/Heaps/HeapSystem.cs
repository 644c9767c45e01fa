using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;

namespace Kinduct.Engines.Heaps;

/// <summary>
/// A system with one more variable, an arbitrary object that no step changes or reads. An invariant about it holds of every
/// object, so a step may also assume it of each object that it touches (Monniaux and Gonnord's cell morphing). The allocation
/// counters are kept to the end, to tell the objects that exist. None of this changes a run.
/// </summary>
internal sealed class HeapSystem
{
    private const int MostInstances = 10;

    private readonly List<(Variable Counter, Constant Tag)> sites;
    private readonly List<Constant> singles;

    private HeapSystem(TransitionSystem system, List<Term> terms, List<(Variable Counter, Constant Tag)> sites)
    {
        this.sites = sites;
        Any = system.Terms.Variable("any_object", sites[0].Counter.Width + sites[0].Tag.Width);
        singles = [.. terms.OfType<Constant>().Where(number => number.Width == Any.Width && IsSingle(number))];
        var start = new Input(system.Terms.Variable(Any.Name, Any.Sort), InputKind.Indeterminate);
        var variables = system.Locations.Select(location => location.Index == 0 ? [] : Extended(location)).ToList();
        var names = new Dictionary<Variable, SourceVariable>(system.Program.Names)
        {
            [Any] = new(Any.Name, ValueKind.Unsigned, null),
        };
        System = new TransitionSystem(system.Program with { Names = names }, [.. system.Locations.Select(Derive)]);

        List<Variable> Extended(Location location) => [.. location.Variables.Union(sites.Select(site => site.Counter)), Any];

        Location Derive(Location location)
        {
            var own = variables[location.Index];
            var placeholders = new List<Input>();
            foreach (var touched in location.Index == 0 ? [] : Touched(location))
            {
                placeholders.Add(new Input(system.Terms.Variable("instance", 1), InputKind.Indeterminate));
                Applications.Add(new Application(placeholders[^1].Variable, location.Index, [.. own[..^1], touched]));
            }

            var assumed = system.Terms.All(placeholders.Select(input => input.Variable));
            return location with
            {
                Variables = own,
                Inputs = [.. location.Inputs, .. location.Index == 0 ? [start] : placeholders],
                Failures = [.. location.Failures.Select(failure => failure with { Condition = assumed & failure.Condition })],
                Exits =
                [
                    .. location.Exits.Select(exit => new Exit(
                        exit.Target,
                        assumed & exit.Guard,
                        [.. exit.Values, .. variables[exit.Target].Skip(exit.Values.Count).Select(PassedOn)]
                    )),
                ],
            };

            Term PassedOn(Variable added) =>
                location.Index > 0 ? added
                : added == Any ? start.Variable
                : added.Like(0);
        }

        bool IsSingle(Constant number) =>
            !number.IsZero
            && number.Value.GetBitLength() <= sites[0].Tag.Width
            && sites.All(site => site.Tag.Value != number.Value);
    }

    public TransitionSystem System { get; }

    public Variable Any { get; }

    public List<Application> Applications { get; } = [];

    /// <summary>Null where no place allocates again and again, which shows as a counter above a tag.</summary>
    public static HeapSystem? Of(TransitionSystem system)
    {
        var terms = Traversal.PostOrder(system.Locations.SelectMany(place => place.Roots));
        var objectWidths = system
            .Program.Names.Where(entry => entry.Value.Kind == ValueKind.PointerObject)
            .Select(entry => entry.Key.Width);
        var width = objectWidths.FirstOrDefault();
        var sites = (
            from term in terms
            where term.Op == Op.Concat && term.Width == width && term[1] is Constant
            where term[0].Op == Op.Add && term[0][0] is Variable
            select ((Variable)term[0][0], (Constant)term[1])
        )
            .Distinct()
            .ToList();
        return sites.Count == 0 ? null : new HeapSystem(system, terms, sites);
    }

    /// <summary>Invariants of this system, as a proof about the original with the counters as ghosts.</summary>
    public Proof ToProof(TransitionSystem original, string engine, IReadOnlyList<IReadOnlyList<Term>> invariants)
    {
        return new Proof(original with { Program = System.Program }, engine, ProofMethod.Induction, 0, invariants)
        {
            Argument = new Ghosts([Any], [.. System.Locations.Select(Describe)]),
        };

        GhostLocation Describe(Location location) =>
            new(
                [.. location.Variables.Where(variable => variable != Any)],
                new Dictionary<Variable, Term>(),
                [
                    .. location.Exits.Select(exit =>
                        System.Locations[exit.Target].Variables.Zip(exit.Values).SkipLast(1).ToDictionary()
                    ),
                ],
                [],
                [
                    .. from application in Applications
                    where application.Location == location.Index
                    from invariant in invariants[location.Index]
                    select new Instance(invariant, Any, application.Arguments[^1]),
                ]
            );
    }

    /// <summary>That the number is that of an object which has been made.</summary>
    public Term Exists(Term number) =>
        number.Factory.Any(
            sites
                .Select(site =>
                    number.Extract(0, site.Tag.Width).Equal(site.Tag)
                    & (number.Extract(site.Tag.Width, site.Counter.Width) - 1).UnsignedLess(site.Counter)
                )
                .Concat(singles.Select(number.Equal))
        );

    private IEnumerable<Term> Touched(Location location) =>
        Traversal
            .PostOrder(location.Roots)
            .Where(term => term.Op is Op.Select or Op.Store && term[1].Op != Op.Concat)
            .Select(access => access[1])
            .Concat(location.Variables)
            .Concat(singles)
            .Concat(location.Exits.SelectMany(exit => exit.Values).Where(value => value is not Constant && value.Op != Op.Concat))
            .Where(term => term.Sort == Any.Sort)
            .Distinct()
            .Take(MostInstances);
}
