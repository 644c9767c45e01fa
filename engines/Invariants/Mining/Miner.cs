using System.Numerics;
using Kinduct.Engines.Invariants.Checking;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;

namespace Kinduct.Engines.Invariants.Mining;

/// <summary>
/// Kinds of guesses, beyond values, bounds, low bits, order, linear equations and the program's own conditions.
/// </summary>
[Flags]
internal enum Templates
{
    Basic = 0,

    /// <summary>Equations of higher degree.</summary>
    Polynomials = 1,

    /// <summary>Bounds on sums, differences and ratios, and remainders.</summary>
    Relations = 2,

    /// <summary>The basic guesses once more under each of the program's conditions.</summary>
    Phases = 4,

    /// <summary>Bounds on sums of three, and more of everything.</summary>
    Wide = 8,
}

/// <summary>
/// Guesses what fits the samples of a system's locations. Where there are none, of a location or of a phase, it guesses "never
/// here", and the first counterexample serves as the sample: guesses then grow from below, as in abstract interpretation with a
/// solver for the transformer (Reps, Sagiv and Yorsh). So a phase that begins after a million steps needs no run that long.
/// </summary>
internal sealed class Miner
{
    private const int GuessesInAll = 6_000;
    private const int FewestGuessesEach = 150;
    private const int MostPremises = 24;
    private const int MostCases = 6;
    private const int Crowd = 12;

    private readonly TransitionSystem system;
    private readonly IPacer pacer;
    private readonly Usage usage;
    private readonly Vocabulary[] vocabularies;

    public Miner(TransitionSystem system, IPacer pacer)
    {
        (this.system, this.pacer, usage) = (system, pacer, new Usage(system));
        vocabularies = Vocabulary.Of(system, usage, pacer);
        Samples = [.. vocabularies.Select(vocabulary => new Samples(vocabulary.Observed))];
    }

    /// <summary>By location, for the caller to fill.</summary>
    public IReadOnlyList<Samples> Samples { get; }

    public bool IsNonLinear => usage.IsNonLinear;

    public IEnumerable<Guess> GuessesAt(Location location, Templates templates)
    {
        var (vocabulary, samples) = (vocabularies[location.Index], Samples[location.Index]);
        var limit =
            Math.Max(FewestGuessesEach, GuessesInAll / system.Locations.Count) * (templates.HasFlag(Templates.Wide) ? 2 : 1);
        var guesses = Fit(vocabulary, samples, templates);
        if ((templates & (Templates.Phases | Templates.Relations)) != 0)
        {
            guesses = guesses.Concat(Margins.At(location, vocabulary, samples));
        }

        if (templates.HasFlag(Templates.Phases))
        {
            // Among many settings that never change, most pairs seem related in the samples, and each takes a query to refute.
            var isCrowded = vocabulary.Observed.Count > Crowd && !templates.HasFlag(Templates.Wide);
            var subjects = isCrowded ? vocabulary.Only(term => !usage.IsSteady(term)) : vocabulary;
            guesses = guesses.Concat(
                Premises(vocabulary, samples, templates)
                    .SelectMany(premise =>
                        Fit(subjects, samples.Where(premise), Templates.Basic).Select(guess => guess with { Premise = premise })
                    )
            );
        }

        return location.Hints.SelectMany(Traversal.Conjuncts).Select(hint => new Guess(hint)).Concat(guesses.Take(limit));
    }

    /// <summary>That a state variable has one of its values is a phase; that it has any other is seldom one.</summary>
    private IEnumerable<Term> Premises(Vocabulary vocabulary, Samples samples, Templates templates)
    {
        var atoms = vocabulary
            .Conditions.Where(condition => Vocabulary.IsAtom(condition) && !Usage.HasProduct(condition))
            .ToList();
        var states = atoms
            .Where(atom => atom.Op == Op.Equal && atom[1] is Constant)
            .GroupBy(atom => atom[0])
            .Where(tests => tests.Count() > 2 && !usage.IsSteady(tests.Key))
            .SelectMany(tests => tests)
            .ToList();
        var most = MostPremises * (templates.HasFlag(Templates.Wide) ? 3 : 1);
        var others = atoms.Except(states).OrderBy(usage.IsSteady).ThenBy(atom => samples.Always(atom) || samples.Always(!atom));
        return states
            .Concat(others.SelectMany(atom => new[] { atom, !atom }).Take(most))
            .Union(templates.HasFlag(Templates.Relations) ? Cases(vocabulary, samples).Take(MostPremises / 2) : []);
    }

    /// <summary>A number that has only a few small values may obey another law for each.</summary>
    private IEnumerable<Term> Cases(Vocabulary vocabulary, Samples samples) =>
        from term in vocabulary.Observed.Where(usage.IsNumber)
        let values = samples[term].Distinct().Order().ToList()
        where values.Count > 1 && values[^1] < MostCases
        from value in values
        select term.Equal(value);

    private IEnumerable<Guess> Fit(Vocabulary vocabulary, Samples samples, Templates templates)
    {
        pacer.Checkpoint();
        return samples.Count == 0
            ? [new Guess(system.Terms.False, state => Fit(vocabulary, samples.Only(state), templates).Take(GuessesInAll / 10))]
            : vocabulary
                .Observed.SelectMany(term => Values(term, vocabulary, samples))
                .Concat(
                    vocabulary
                        .Relations.SelectMany(Variants)
                        .Concat(Twins(vocabulary, samples))
                        .Distinct()
                        .Where(samples.Always)
                        .Select(condition => new Guess(condition))
                )
                .Concat(new NumericGuesses(usage, vocabulary.Observed, samples, pacer).Fit(templates));
    }

    /// <summary>A loop's condition fails at the last visit, but only just.</summary>
    private static IEnumerable<Term> Variants(Term condition) =>
        condition.Op is Op.SignedLess or Op.UnsignedLess or Op.FloatLess
            ? [condition, !condition, !condition.With(condition[1], condition[0])]
            : [condition, !condition];

    /// <summary>Equations find the numbers that are equal. This finds the flags, states, objects and floats.</summary>
    private IEnumerable<Term> Twins(Vocabulary vocabulary, Samples samples) =>
        from term in vocabulary.Observed
        where !usage.IsNumber(term) && samples[term].Distinct().Skip(1).Any()
        let digest = samples[term].Aggregate(0, (hash, value) => (hash * 31) + (int)(value % int.MaxValue))
        group term by (term.Width, digest) into alike
        from pair in alike.Zip(alike.Skip(1))
        select pair.First.Equal(pair.Second);

    private IEnumerable<Guess> Values(Term term, Vocabulary vocabulary, Samples samples)
    {
        return Patterns.ValueSet(term, samples[term], IsPlausible, vocabulary.Tested[term]);

        bool IsPlausible(BigInteger value) =>
            !usage.IsComputed(term)
            && (term.Width < 8 || usage.ConstantsOf(term).Contains(BitVectors.ToSigned(value, term.Width)));
    }
}
