using System.Numerics;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;

namespace Kinduct.Encoder.Algebra;

/// <summary>A polynomial that is zero when some premises hold. Each premise is one bit.</summary>
internal readonly record struct Equation(Polynomial Zero, BigInteger Premises);

/// <summary>
/// Shows that a polynomial is a combination of others modulo 2^n, and so is zero where they are. Linear equations are solved and
/// substituted. The others are multiplied by the monomials that could cancel something, as in Faugère's F4, and brought to
/// Howell's echelon form, which copes with even coefficients. Every step adds a multiple of one zero to another, so the limits
/// on the search cost only completeness.
/// </summary>
internal sealed class Ideal(TermFactory terms, int width, IPacer pacer)
{
    private const int MostRows = 250;
    private const int MostMonomials = 600;

    private readonly Dictionary<Monomial, Equation> pivots = [];

    /// <summary>What is left of the goal, and under which premises the two are equal. One object answers one question.</summary>
    public Equation Reduce(Equation goal, IEnumerable<Equation> hypotheses)
    {
        List<Equation> rest = [.. hypotheses];
        while (!IsZero(goal) && rest.FindIndex(equation => Solvable(equation) is not null) is var index and >= 0)
        {
            var (solved, unknown) = (rest[index], Solvable(rest[index])!);
            rest.RemoveAt(index);
            rest = rest.ConvertAll(equation => Eliminate(equation, unknown, solved));
            goal = Eliminate(goal, unknown, solved);
        }

        rest.RemoveAll(IsZero);
        return IsZero(goal) ? goal : Combine(goal, rest);
    }

    private static bool IsZero(Equation equation) => equation.Zero.Coefficients.Count == 0;

    private static Monomial Leading(Equation equation) => equation.Zero.Coefficients.Keys.Max(Monomial.Order)!;

    private static int Twos(BigInteger value) => (int)BigInteger.TrailingZeroCount(value);

    private static Monomial? Solvable(Equation equation) =>
        equation.Zero.Degree != 1
            ? null
            : equation
                .Zero.Coefficients.Where(entry => entry.Key.Degree == 1 && !entry.Value.IsEven)
                .Select(entry => entry.Key)
                .Max(Monomial.Order);

    private Equation Eliminate(Equation equation, Monomial unknown, Equation solved)
    {
        pacer.Checkpoint();
        var (factor, inverse) = (unknown.Factors[0], Inverse(solved.Zero.Coefficients[unknown]));
        while (
            equation.Zero.Coefficients.Count < MostMonomials
            && equation.Zero.Coefficients.Where(entry => entry.Key.Factors.Contains(factor)).ToList() is [_, ..] entries
        )
        {
            equation = Times(equation, Monomial.One, 1) with { Premises = equation.Premises | solved.Premises };
            foreach (var (monomial, coefficient) in entries)
            {
                equation.Zero.Add(solved.Zero, monomial.DividedBy(unknown)!, -coefficient * inverse);
            }
        }

        return equation;
    }

    private Equation Combine(Equation goal, List<Equation> hypotheses)
    {
        var mostDegree = hypotheses.Append(goal).Max(equation => equation.Zero.Degree) + 1;
        var rows = new HashSet<(int Hypothesis, Monomial Multiplier)>();
        var seen = goal.Zero.Coefficients.Keys.ToHashSet();
        goal = Times(goal, Monomial.One, 1);
        for (var wanted = seen.ToList(); !IsZero(goal) && wanted.Count > 0 && rows.Count < MostRows;)
        {
            var multiples = wanted
                .SelectMany(monomial => Multiples(monomial, hypotheses, mostDegree))
                .OrderBy(row => row.Multiplier.Degree)
                .Where(rows.Add)
                .Take(MostRows - rows.Count)
                .ToList();
            wanted = [];
            foreach (var (hypothesis, multiplier) in multiples)
            {
                var row = Times(hypotheses[hypothesis], multiplier, 1);
                wanted.AddRange(row.Zero.Coefficients.Keys.Where(seen.Add));
                Insert(row);
            }

            goal = Cancel(goal);
        }

        return goal;
    }

    /// <summary>The multiples of hypotheses in which the monomial occurs.</summary>
    private static IEnumerable<(int Hypothesis, Monomial Multiplier)> Multiples(
        Monomial monomial,
        List<Equation> hypotheses,
        int mostDegree
    ) =>
        from hypothesis in hypotheses.Index()
        from part in hypothesis.Item.Zero.Coefficients.Keys
        where part.Degree <= monomial.Degree && (part.Degree > 0 || monomial.Degree == 0)
        let multiplier = monomial.DividedBy(part)
        where multiplier is not null && multiplier.Degree + hypothesis.Item.Zero.Degree <= mostDegree
        select (hypothesis.Index, multiplier);

    private void Insert(Equation first)
    {
        var pending = new Stack<Equation>([first]);
        while (pending.TryPop(out var row))
        {
            if (IsZero(row = Cancel(row)))
            {
                continue;
            }

            var leading = Leading(row);
            var twos = Twos(row.Zero.Coefficients[leading]);
            if (pivots.Remove(leading, out var weaker))
            {
                pending.Push(weaker);
            }

            pivots[leading] = Times(row, Monomial.One, Inverse(row.Zero.Coefficients[leading] >> twos));
            pending.Push(Times(row, Monomial.One, BigInteger.One << (width - twos)));
        }
    }

    /// <summary>Subtracts pivots, in place, while one cancels the leading monomial. A pivot leads with a power of two.</summary>
    private Equation Cancel(Equation row)
    {
        while (
            !IsZero(row)
            && Leading(row) is var leading
            && pivots.TryGetValue(leading, out var pivot)
            && Twos(pivot.Zero.Coefficients[leading]) is var twos
            && twos <= Twos(row.Zero.Coefficients[leading])
        )
        {
            pacer.Checkpoint();
            row.Zero.Add(pivot.Zero, Monomial.One, -(row.Zero.Coefficients[leading] >> twos));
            row = row with { Premises = row.Premises | pivot.Premises };
        }

        return row;
    }

    private Equation Times(Equation equation, Monomial monomial, BigInteger coefficient)
    {
        var product = new Polynomial(terms, width);
        product.Add(equation.Zero, monomial, coefficient);
        return equation with { Zero = product };
    }

    /// <summary>Newton's iteration doubles the number of right bits, and an odd number is its own inverse modulo 8.</summary>
    private BigInteger Inverse(BigInteger odd)
    {
        var inverse = odd;
        for (var bits = 3; bits < width; bits *= 2)
        {
            inverse = BitVectors.Wrap(inverse * (2 - (odd * inverse)), width);
        }

        return inverse;
    }
}
