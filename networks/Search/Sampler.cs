namespace Kinduct.Networks.Search;

/// <summary>
/// Guesses counterexamples. From a random input it follows the gradient, in shrinking steps, toward a forbidden output or toward
/// a large potential of some neuron. The gradient ignores rounding, but each input on the way is evaluated exactly.
/// </summary>
internal sealed class Sampler(FixedNetwork network, IReadOnlyList<Query> queries, Agenda agenda) : IStrategy
{
    private const int Moves = 16;
    private const double Shrinking = 0.75;

    private readonly Random random = new(1);
    private readonly Probe probe = new(network, agenda);
    private readonly double[][] gradients = network.PerLevel<double>();
    private readonly double[] position = new double[network.Inputs];
    private readonly long[] point = new long[network.Inputs];
    private int turn;

    public bool Step()
    {
        var query = queries[turn = (turn + 1) % queries.Count];
        if (query.IsProved)
        {
            return true;
        }

        var goals = query.Forbidden.Length > 0 && random.Next(4) > 0 ? query.Forbidden[random.Next(query.Forbidden.Length)] : [];
        var level = goals.Length > 0 ? network.Layers.Length : 1 + random.Next(network.Layers.Length);
        var (neuron, sign, atCorner) = (random.Next(gradients[level].Length), (2 * random.Next(2)) - 1, random.Next(4) == 0);
        for (var i = 0; i < position.Length; i++)
        {
            position[i] = query.Box[i].Low + (query.Box[i].Width * (atCorner ? random.Next(2) : random.NextDouble()));
        }

        var stride = Math.ScaleB(1, -random.Next(4));
        for (var move = 0; move < Moves; move++, stride *= Shrinking)
        {
            Project(query);
            probe.Clears(query, point);
            if (goals.Length > 0)
            {
                goals.MaxBy(goal => goal.Shortfall(probe.Evaluation.Outputs))!.WriteDirection(gradients[level]);
            }
            else
            {
                Array.Clear(gradients[level]);
                gradients[level][neuron] = sign;
            }

            Differentiate(level);
            Move(query, stride);
        }

        return true;
    }

    /// <summary>In a box, signs lead furthest; in a ball, the gradient itself.</summary>
    private void Move(Query query, double stride)
    {
        var length = Math.Sqrt(gradients[0].Sum(slope => slope * slope));
        for (var i = 0; i < position.Length && length is > 0 and < double.PositiveInfinity; i++)
        {
            position[i] +=
                stride * query.Box[i].Width * (query.Ball is null ? Math.Sign(gradients[0][i]) : gradients[0][i] / length);
        }
    }

    private void Project(Query query)
    {
        if (query.Ball is var (centre, radius, isEuclidean))
        {
            var offsets = position.Zip(centre, (x, middle) => Math.Abs(x - middle));
            var distance = isEuclidean ? Math.Sqrt(offsets.Sum(offset => offset * offset)) : offsets.Sum();
            for (var i = 0; i < position.Length && distance > radius; i++)
            {
                position[i] = centre[i] + ((position[i] - centre[i]) * radius / distance);
            }
        }

        var lift = network.Format.Rounding == Arithmetic.Rounding.Nearest ? 0.5 : 0;
        for (var i = 0; i < position.Length; i++)
        {
            position[i] = Math.Clamp(position[i], query.Box[i].Low, query.Box[i].High);
            point[i] = query.Box[i].Clamp((long)Math.Floor(position[i] + lift));
        }
    }

    private void Differentiate(int level)
    {
        double one = network.Format.One;
        for (var l = level - 1; l >= 0; l--)
        {
            var (neurons, activation) = network.Layers[l];
            Array.Clear(gradients[l]);
            for (var n = 0; n < neurons.Length; n++)
            {
                var potential = probe.Evaluation.Potentials[l][n] / one;
                var slope = activation switch
                {
                    // The last layer's slope is kept, so that a neuron that is off can be led to switch on.
                    Activation.Relu when potential < 0 && l < level - 1 => 0,
                    Activation.Sigmoid => 0.5 / (1 + Math.Cosh(potential)),
                    _ => 1,
                };
                var (factor, (weights, _, first)) = (gradients[l + 1][n] * slope / one, neurons[n]);
                for (var i = 0; i < weights.Length && factor != 0; i++)
                {
                    gradients[l][first + i] += factor * weights[i];
                }
            }
        }
    }
}
