using Kinduct.Engines.Invariants.Mining;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;

namespace Kinduct.Engines.Termination;

/// <summary>
/// What rankings are made of, plainest first: variables and cells, the distances that the program's comparisons speak of, its
/// conditions (as phases), and small linear and piecewise linear forms. Sums are computed wide enough not to wrap.
/// </summary>
internal static class Measures
{
    private const int MostNumbers = 40;
    private const int MostConditions = 40;
    private const int MostInPairs = 6;
    private const int MostInTriples = 4;

    /// <summary>Over those of the location's variables that are among <paramref name="lowered"/>.</summary>
    public static List<Measure> At(TransitionSystem system, Location location, IReadOnlySet<Variable> lowered)
    {
        var own = system.Program.Procedures.Select(procedure => procedure.Caller).Append(system.Program.Frames?.Depth);
        HashSet<Term> variables = [.. location.Variables.Where(lowered.Contains).Except(own).OfType<Variable>()];
        variables.ExceptWith(system.Program.Frames?.Arrays ?? []);
        var parts = Parts(system, location);
        var conditions = Conditions(location, parts, variables);
        var numbers = parts
            .Concat(location.Variables)
            .Where(term => term.Op is Op.Variable or Op.Select && term.Width > 1 && Observations.CanObserve(term, variables))
            .Distinct()
            .Take(MostNumbers)
            .ToList();
        var comparisons = conditions.FindAll(term => term.Op is Op.Equal or Op.SignedLess or Op.UnsignedLess);
        var relations = comparisons.FindAll(test => test[0] is not Constant && test[1] is not Constant);
        var settled = location
            .Exits.Where(exit => exit.Target == location.Index)
            .SelectMany(exit => location.Variables.Zip(exit.Values))
            .Where(pair => pair.Second is Constant && variables.Contains(pair.First))
            .Select(pair => pair.First.Equal(pair.Second));
        var integers = numbers.FindAll(number => KindOf(number) is not (ValueKind.Float or ValueKind.PointerObject));
        var width = integers.Take(MostInPairs).Select(number => number.Width).DefaultIfEmpty().Max() + 3;
        var wide = integers.Take(MostInPairs).Select(number => number.Resize(width, IsSigned(number))).ToList();
        IEnumerable<(Term Value, bool IsSigned)> terms =
        [
            .. numbers.Select(number => (number, IsSigned(number))),
            .. relations.Select(test => (Distance(test), true)),
            .. numbers.Select(number => (number, !IsSigned(number))),
            .. conditions.Concat(settled).Select(condition => (condition, false)),
            .. comparisons
                .SelectMany(test => new[] { test[0], test[1] })
                .Concat(relations.Select(test => test[1] - test[0]))
                .SelectMany(term => new[] { (term, true), (term, false) }),
            .. Forms(wide).Select(form => (form, true)),
        ];
        return
        [
            .. terms
                .Where(term => term.Value is not Constant)
                .Distinct()
                .SelectMany(term =>
                    new Measure[] { new(term.Value, term.IsSigned, false), new(term.Value, term.IsSigned, true) }
                ),
        ];

        ValueKind? KindOf(Term term) => term is Variable variable ? system.Program.Names.GetValueOrDefault(variable)?.Kind : null;
        bool IsSigned(Term term) => KindOf(term) != ValueKind.Unsigned;
    }

    /// <summary>
    /// The terms of the location's step, guards first, and then those of the guards of the steps that follow it.
    /// </summary>
    public static List<Term> Parts(TransitionSystem system, Location location) =>
        Traversal.PostOrder([
            .. location.Exits.Select(exit => exit.Guard),
            .. location.Exits.SelectMany(exit => exit.Values),
            .. location.Exits.SelectMany(exit => system.Locations[exit.Target].Exits).Select(exit => exit.Guard),
        ]);

    /// <summary>The atoms among the parts, and what the state must be like for each exit to be taken.</summary>
    public static List<Term> Conditions(Location location, List<Term> parts, IReadOnlySet<Term> variables) =>
        [
            .. location
                .Exits.Select(exit =>
                    exit.Guard.Factory.All(
                        Traversal.Conjuncts(exit.Guard).Where(part => Observations.CanObserve(part, variables))
                    )
                )
                .Concat(parts.Where(Vocabulary.IsAtom))
                .Where(term => Observations.CanObserve(term, variables))
                .Distinct()
                .Take(MostConditions),
        ];

    private static Term Distance(Term test)
    {
        var (width, isSigned) = (test[0].Width + 1, test.Op != Op.UnsignedLess);
        return test[1].Resize(width, isSigned) - test[0].Resize(width, isSigned);
    }

    private static IEnumerable<Term> Forms(List<Term> numbers)
    {
        var pairs = numbers.SelectMany((a, i) => numbers.Skip(i + 1).Select(b => (a, b))).ToList();
        var few = numbers.Take(MostInTriples).ToList();
        var triples = few.SelectMany((a, i) => few.Skip(i + 1).SelectMany((b, j) => few.Skip(i + j + 2).Select(c => (a, b, c))));
        return
        [
            .. pairs.SelectMany(p => new[] { p.a + p.b, p.a - p.b, Least(p.a, p.b), Greatest(p.a, p.b) }),
            .. numbers.SelectMany(a => new[] { Greatest(a, -a), Greatest(a, a.Like(-1)), Least(a, a.Like(1)) }),
            .. triples.SelectMany(t => new[] { t.a + t.b + t.c, t.a + t.b - t.c, t.a - t.b + t.c, t.a - t.b - t.c }),
            .. pairs.SelectMany(p => new[] { (p.a * 2) + p.b, (p.a * 2) - p.b, (p.b * 2) + p.a, (p.b * 2) - p.a }),
            .. pairs.Select(p => Greatest(p.a - p.b, p.b - p.a)),
        ];

        static Term Least(Term a, Term b) => a.SignedLess(b).Ite(a, b);
        static Term Greatest(Term a, Term b) => a.SignedLess(b).Ite(b, a);
    }
}
