using Kinduct.Networks.Arithmetic;

namespace Kinduct.Networks.Properties;

/// <summary>The sum of the terms is at most the limit, or if strict, below it.</summary>
internal sealed record Constraint((int Index, Rational Factor)[] Terms, Rational Limit, bool IsStrict)
{
    public bool Holds(Rational[] values) =>
        Terms.Aggregate(default(Rational), (sum, term) => sum + (term.Factor * values[term.Index])).CompareTo(Limit)
        < (IsStrict ? 0 : 1);

    /// <summary>Such as <c>Y_0 &lt;= 2 Y_1 + 3</c>, with each term on the side where it is positive.</summary>
    public string Print(char variable)
    {
        var (left, right, orEqual) = (Side(1), Side(-1), IsStrict ? "" : "=");
        return (left, right, Limit.Sign) switch
        {
            ("", "", _) => $"0 <{orEqual} {Limit}",
            (_, "", _) => $"{left} <{orEqual} {Limit}",
            ("", _, _) => $"{right} >{orEqual} {-Limit}",
            (_, _, 0) => $"{left} <{orEqual} {right}",
            _ => $"{left} <{orEqual} {right} {(Limit.Sign < 0 ? '-' : '+')} {Limit.Magnitude}",
        };

        string Side(int sign) =>
            string.Join(
                " + ",
                Terms
                    .Where(term => term.Factor.Sign == sign)
                    .Select(term => $"{(term.Factor == sign ? "" : $"{term.Factor.Magnitude} ")}{variable}_{term.Index}")
            );
    }
}

/// <summary>
/// For inputs in the region, nothing may overflow, and the outputs must not meet all the constraints of any list.
/// </summary>
internal sealed record Case(Region Region, IReadOnlyList<Constraint[]> Forbidden);

/// <summary>What must not happen, in real numbers and so for any format.</summary>
public sealed class Property
{
    internal Property(IReadOnlyList<Case> cases) => Cases = cases;

    internal IReadOnlyList<Case> Cases { get; }

    /// <summary>Within the ball, one output stays strictly ahead of all the others.</summary>
    /// <param name="network">In the format that decides which output wins at the centre.</param>
    /// <param name="ball">The inputs.</param>
    /// <param name="label">The output, if it is not to be the winner at the centre.</param>
    /// <param name="leastWins">Whether outputs are costs and not scores.</param>
    public static Property Robustness(FixedNetwork network, Ball ball, int? label, bool leastWins)
    {
        var (evaluation, sign) = (new Evaluation(network), leastWins ? -1 : 1);
        var region = new Region([.. ball.Centre.Select(x => RealRange.Closed(x - ball.Radius, x + ball.Radius))], [])
        {
            Ball = ball.Norm == Norm.Maximum ? null : ball,
        };
        if (evaluation.Run(ball.Centre) is not null)
        {
            // No output wins there, and the overflow is the answer.
            return new Property([new Case(new Region([.. ball.Centre.Select(x => RealRange.Closed(x, x))], []), [])]);
        }

        var winner = label ?? evaluation.Outputs.Index().MaxBy(output => output.Item * sign).Index;
        var rivals = Enumerable.Range(0, network.Outputs).Where(rival => rival != winner);
        return new Property([
            new Case(region, [.. rivals.Select(Constraint[] (rival) => [new([(winner, sign), (rival, -sign)], 0, false)])]),
        ]);
    }
}
