using System.Numerics;
using Kinduct.Engines.Invariants.Checking;
using Kinduct.Ir.Terms;

namespace Kinduct.Engines.Invariants.Mining;

/// <summary>
/// Guesses about the values of one term: a small set of them, common low bits, a common remainder, a single bit. Each is the
/// least of its kind that fits the values, and weakens to the least that also fits a counterexample.
/// </summary>
internal static class Patterns
{
    private const int MostValues = 48;
    private const int MostExclusions = 6;

    /// <summary>
    /// One value may be anything, and more are believed only if all are plausible. Otherwise the guess is that the term is none
    /// of the constants that the program tests it for and that it has not been seen to be.
    /// </summary>
    public static IEnumerable<Guess> ValueSet(
        Term term,
        IEnumerable<BigInteger> seen,
        Predicate<BigInteger> isPlausible,
        IEnumerable<BigInteger> tested
    )
    {
        var values = seen.Distinct().Order().ToList();
        return values.Count == BitVectors.Ones(term.Width) + 1 ? []
            : values.Count > MostValues || (values.Count > 1 && !values.TrueForAll(isPlausible))
                ? tested.Except(values).Take(MostExclusions).Select(value => new Guess(!term.Equal(value)))
            :
            [
                new Guess(term.Factory.Any(values.Select(value => term.Equal(value))), state =>
                    ValueSet(term, values.Append(state(term)), isPlausible, tested)
                ),
            ];
    }

    public static IEnumerable<Guess> LowBits(Term term, BigInteger[] values) =>
        LowBits(term, values[0], values.Min(value => Agreement(value, values[0], term.Width - 1)));

    public static IEnumerable<Guess> Remainders(Quantity quantity, BigInteger[] bits, IEnumerable<BigInteger> moduli)
    {
        var values = Array.ConvertAll(bits, quantity.Read);
        var term = quantity.Term;
        var stride = values.Aggregate(BigInteger.Zero, (gcd, value) => BigInteger.GreatestCommonDivisor(gcd, value - values[0]));
        return from modulus in moduli.Append(stride).Distinct()
               where modulus > 2 && modulus <= quantity.Greatest && !modulus.IsPowerOfTwo && stride % modulus == 0
               where Array.TrueForAll(values, value => value % modulus == values[0] % modulus)
               select new Guess(
                   term.Apply(quantity.IsSigned ? Op.SignedRemainder : Op.UnsignedRemainder, term.Like(modulus))
                       .Equal(values[0] % modulus)
               );
    }

    public static IEnumerable<Guess> SingleBit(Term term, BigInteger[] values) =>
        Array.TrueForAll(values, value => value.IsZero || value.IsPowerOfTwo) && values.Distinct().Count() > 2
            ? [new Guess((term & (term - 1)).Equal(0))]
            : [];

    private static int Agreement(BigInteger a, BigInteger b, int most) =>
        a == b ? most : Math.Min(most, (int)BigInteger.TrailingZeroCount(a ^ b));

    private static IEnumerable<Guess> LowBits(Term term, BigInteger value, int count) =>
        count == 0
            ? []
            :
            [
                new Guess(term.Extract(0, count).Equal(value), state =>
                    LowBits(term, value, Agreement(state(term), value, count - 1))
                ),
            ];
}
