using System.Numerics;
using Kinduct.Ir.Runs;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;

namespace Kinduct.Engines.Termination;

/// <summary>
/// What states at a location may have in common: the program's conditions, signs, parities, order, values and bounds.
/// </summary>
internal sealed class Traits
{
    private const int MostNumbers = 40;
    private const int MostOrdered = 5;

    private readonly List<Term> terms;
    private readonly Observations observations;

    public Traits(TransitionSystem system, Location location)
    {
        HashSet<Term> variables = [.. location.Variables];
        var parts = Measures.Parts(system, location);
        var numbers = parts
            .Concat(location.Variables)
            .Where(term => term.Op is Op.Variable or Op.Select && Observations.CanObserve(term, variables))
            .Distinct()
            .Take(MostNumbers)
            .ToList();
        var few = numbers.Take(MostOrdered).ToList();
        terms =
        [
            .. Measures
                .Conditions(location, parts, variables)
                .Concat(numbers.SelectMany(a => new[] { a.SignedLess(a.Like(0)), a.Like(0).SignedLess(a), a.Equal(0), a.Bit(0) }))
                .Concat(few.SelectMany(a => few.Where(b => b.Width == a.Width).Select(a.SignedLess)))
                .Concat(numbers)
                .Where(term => term is not Constant)
                .Distinct(),
        ];
        observations = new Observations(terms);
    }

    public BigInteger[] Read(Interpreter interpreter) => observations.Read(interpreter);

    /// <summary>Conditions that hold in all the states, the program's own first.</summary>
    public List<Term> CommonTo(List<BigInteger[]> states)
    {
        var rows = states.ConvertAll(observations.Evaluate);
        return [.. terms.SelectMany((term, i) => Describe(term, [.. rows.Select(row => row[i]).Distinct()])).Distinct()];
    }

    private static IEnumerable<Term> Describe(Term term, List<BigInteger> values)
    {
        var signed = values.ConvertAll(value => BitVectors.ToSigned(value, term.Width));
        return values.Count == 1 ? [term.Equal(values[0])]
            : term.Width == 1 ? []
            : [term.Like(signed.Min()).SignedAtMost(term), term.SignedAtMost(term.Like(signed.Max()))];
    }
}
