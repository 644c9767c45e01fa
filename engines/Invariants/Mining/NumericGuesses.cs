using System.Numerics;
using Kinduct.Engines.Invariants.Checking;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;

namespace Kinduct.Engines.Invariants.Mining;

/// <summary>
/// Chooses the forms and equations to fit to one set of samples. Their number grows with a power of the number of variables, so
/// only variables that the program relates or that both change are combined, and each kind has a limit.
/// </summary>
internal sealed class NumericGuesses(Usage usage, IReadOnlyList<Term> observed, Samples samples, IPacer pacer)
{
    private const int MostInEquations = 40;
    private const int MostPairs = 60;
    private const int MostTriples = 40;
    private const int MostThresholds = 12;
    private const int MostMonomials = 60;
    private const int HighestDegree = 6;

    /// <summary>From so many samples on, a variable that never changed is believed to be constant.</summary>
    private const int Convincing = 12;

    /// <summary>Those that stay put come first, so that equations give the others in terms of them.</summary>
    private readonly List<Quantity> numbers =
    [
        .. observed.Where(usage.IsNumber).OrderBy(usage.IsComputed).Select(term => new Quantity(term, usage.IsSigned(term))),
    ];

    public IEnumerable<Guess> Fit(Templates templates)
    {
        var linear = NullSpace.Of([.. numbers.Where(IsVariable).TakeLast(MostInEquations)], 1, samples, pacer);
        var pairs = Pairs().Take(MostPairs * (templates.HasFlag(Templates.Wide) ? 2 : 1)).ToList();
        var guesses = linear
            .ToGuesses()
            .Concat(numbers.SelectMany(number => Single(number, templates)))
            .Concat(
                pairs.SelectMany(pair => Bounds.Around(new LinearForm((pair.X, 1), (pair.Y, -1)), samples, [-1, 0, 1], false))
            );
        if (templates.HasFlag(Templates.Polynomials))
        {
            guesses = guesses.Concat(Polynomials(linear.Independent, templates));
        }

        if (templates.HasFlag(Templates.Relations))
        {
            // An equation holds modulo 2^n. Bounds on both sides say that it also holds over the integers.
            guesses = guesses
                .Concat(linear.Forms.SelectMany(form => Bounds.Around(form, samples, [form.ValueIn(samples.Row(0))], true)))
                .Concat(pairs.SelectMany(pair => Relations(pair.X, pair.Y)));
        }

        return templates.HasFlag(Templates.Wide) ? guesses.Concat(Triples(pairs).Take(MostTriples)) : guesses;
    }

    private static bool IsVariable(Quantity quantity) => quantity.Term is Variable;

    private bool Varies(Quantity quantity) =>
        samples.Count < Convincing || Array.Exists(samples[quantity.Term], value => value != samples[quantity.Term][0]);

    private IEnumerable<(Quantity X, Quantity Y)> Pairs()
    {
        var varying = numbers.Where(number => usage.IsComputed(number.Term) || Varies(number)).TakeLast(MostInEquations).ToList();
        return from x in varying.Index()
               from y in varying.Take(x.Index)
               let isRelated = usage.AreRelated(x.Item.Term, y.Term)
               let changing = (usage.IsComputed(x.Item.Term) ? 1 : 0) + (usage.IsComputed(y.Term) ? 1 : 0)
               where isRelated || (changing > 0 && IsVariable(x.Item) && IsVariable(y))
               orderby changing + (isRelated ? 2 : 0) descending
               select (x.Item, y);
    }

    private IEnumerable<Guess> Single(Quantity number, Templates templates)
    {
        pacer.Checkpoint();
        var (term, values) = (number.Term, samples[number.Term]);
        var constants = (templates.HasFlag(Templates.Wide) ? usage.Constants : usage.ConstantsOf(term)).Select(constant =>
            number.IsSigned || constant.Sign >= 0 ? constant : BitVectors.Wrap(constant, term.Width)
        );
        var guesses = Bounds.Around(new LinearForm((number, 1)), samples, Thresholds(constants), true);
        if (usage.IsComputed(term))
        {
            guesses = guesses
                .Concat(Patterns.LowBits(term, values))
                .Concat(Patterns.SingleBit(term, values))
                .Concat(
                    templates.HasFlag(Templates.Relations) || usage.Moduli.Count > 0
                        ? Patterns.Remainders(number, values, usage.Moduli.Take(4))
                        : []
                );
        }

        return guesses;
    }

    private static BigInteger[] Thresholds(IEnumerable<BigInteger> constants) =>
        [
            .. constants
                .Take(MostThresholds)
                .Append(0)
                .SelectMany(constant => new[] { constant - 1, constant, constant + 1 })
                .Distinct()
                .Order(),
        ];

    private IEnumerable<Guess> Relations(Quantity x, Quantity y)
    {
        pacer.Checkpoint();
        if (!usage.IsComputed(x.Term))
        {
            return [];
        }

        var constants = usage.ConstantsOf(x.Term).Union(usage.ConstantsOf(y.Term)).ToList();
        var thresholds = Thresholds(constants.Take(MostThresholds / 3).SelectMany(constant => new[] { constant, -constant }));
        var parity = x.Term.Extract(0, 4) - y.Term.Extract(0, 4);
        return Bounds
            .Around(new LinearForm((x, 1), (y, -1)), samples, thresholds, true)
            .Concat(Bounds.Around(new LinearForm((x, 1), (y, 1)), samples, thresholds, true))
            .Concat(Bounds.Ratio(x, y, samples, constants))
            .Concat(Bounds.Ratio(y, x, samples, constants))
            .Concat(usage.IsComputed(y.Term) ? Patterns.LowBits(parity, samples[parity]) : []);
    }

    private IEnumerable<Guess> Triples(List<(Quantity X, Quantity Y)> pairs) =>
        from pair in pairs
        from z in numbers.Where(IsVariable).TakeLast(MostInEquations)
        where z != pair.X && z != pair.Y && Varies(z)
        from guess in Bounds
            .Around(new LinearForm((pair.X, 1), (pair.Y, 1), (z, -1)), samples, [-1, 0, 1], true)
            .Concat(Laps(pair.X.Term + pair.Y.Resize(pair.X.Term.Width) - z.Resize(pair.X.Term.Width), z.Term))
        select guess;

    /// <summary>An equation that may be off by a constant, as between the ends of a ring buffer and its count.</summary>
    private IEnumerable<Guess> Laps(Term difference, Term subject)
    {
        return samples[difference].Distinct().Count() > 2 ? [] : Patterns.ValueSet(difference, samples[difference], IsLap, []);

        bool IsLap(BigInteger bits) =>
            BigInteger.Abs(BitVectors.ToSigned(bits, difference.Width)) is var size
            && (size.IsZero || usage.ConstantsOf(subject).Any(constant => constant == size || constant + 1 == size));
    }

    /// <summary>Fewer samples than monomials would fit equations by accident.</summary>
    private IEnumerable<Guess> Polynomials(List<Quantity> independent, Templates templates)
    {
        var most = Math.Min(MostMonomials * (templates.HasFlag(Templates.Wide) ? 2 : 1), samples.Count - 3);
        var degree = Enumerable
            .Range(1, HighestDegree)
            .LastOrDefault(degree => NullSpace.MonomialCount(independent.Count, degree) <= most);
        return degree < 2 || independent.Count < 2
            ? []
            : Enumerable
                .Range(2, degree - 1)
                .Where(tried => tried == 2 || tried == degree)
                .SelectMany(tried => NullSpace.Of(independent, tried, samples, pacer).ToGuesses());
    }
}
