using Kinduct.Networks.Arithmetic;

namespace Kinduct.Networks.Search;

/// <summary>
/// A range for every neuron over a box of inputs, true of each run until it overflows. Intervals come first: they are exact about
/// rounding, and they alone rule out overflow inside a sum. <see cref="LinearBounds"/> then narrows each sum, since it remembers
/// that neurons depend on the same inputs. It keeps its arrays from box to box.
/// </summary>
internal sealed class Bounds
{
    private readonly FixedNetwork network;
    private readonly CancellationToken cancellation;
    private readonly LinearBounds linear;
    private readonly Interval limits;

    public Bounds(FixedNetwork network, CancellationToken cancellation)
    {
        (this.network, this.cancellation, limits) = (network, cancellation, Interval.Of(network.Format));
        (Values, Potentials, Influence) = (
            network.PerLevel<Interval>(),
            network.PerNeuron<Interval>(),
            new double[network.Inputs]
        );
        linear = new LinearBounds(network, Values);
    }

    /// <summary>By level: the inputs, and then each layer after its activation.</summary>
    public Interval[][] Values { get; }

    public Interval[][] Potentials { get; }

    public bool MayOverflow { get; private set; }

    /// <summary>A guess at how much each input's width is to blame for loose bounds.</summary>
    public double[] Influence { get; }

    /// <summary>
    /// After <see cref="Excludes"/>, the inputs' factors in the linear bound on the goal. They point to the goal.
    /// </summary>
    public double[] Direction => linear.InputFactors;

    public void Compute(Interval[] box, ScaledBall? ball)
    {
        (MayOverflow, linear.Ball) = (network.Misfit is not null, ball);
        Array.Clear(Influence);
        for (var i = 0; i < box.Length; i++)
        {
            Values[0][i] = Fit(box[i]);
        }

        for (var l = 0; l < network.Layers.Length; l++)
        {
            for (var n = 0; n < Potentials[l].Length; n++)
            {
                cancellation.ThrowIfCancellationRequested();
                ComputeNeuron(l, n);
            }
        }
    }

    /// <summary>Whether no run from the box meets the goal.</summary>
    public bool Excludes(Goal goal)
    {
        cancellation.ThrowIfCancellationRequested();
        var most = linear.Maximize(goal);
        Blame();
        return Int128.CreateSaturating(Math.Floor(most)) < -goal.Limit;
    }

    private void ComputeNeuron(int l, int n)
    {
        var (format, activation) = (network.Format, network.Layers[l].Activation);
        var (weights, bias, first) = network.Layers[l].Neurons[n];
        var sources = Values[l].AsSpan(first, weights.Length);
        Interval sum = default;
        for (var i = 0; i < weights.Length; i++)
        {
            if (sources[i] != default)
            {
                sum = Fit(sum + Fit(sources[i].Times(weights[i], format)));
            }
        }

        sum = Fit(sum + new Interval(bias, bias));
        if (!IsConstant(sum))
        {
            linear.MeasureRounding(l, n);
            sum = sum with { High = sum.Clamp(long.CreateSaturating(Math.Floor(linear.Maximize(l, n, 1)))) };
        }

        if (!IsConstant(sum))
        {
            sum = sum with { Low = sum.Clamp(long.CreateSaturating(Math.Ceiling(-linear.Maximize(l, n, -1)))) };
            if (activation == Activation.Sigmoid || (activation == Activation.Relu && sum is { Low: < 0, High: > 0 }))
            {
                Blame();
            }
        }

        Potentials[l][n] = sum;
        Values[l + 1][n] = Fit(new Interval(network.Activate(activation, sum.Low), network.Activate(activation, sum.High)));
        linear.Relax(l, n, sum);

        bool IsConstant(Interval range) => network.Activate(activation, range.Low) == network.Activate(activation, range.High);
    }

    private Interval Fit(Interval range)
    {
        if (range.Low >= limits.Low && range.High <= limits.High)
        {
            return range;
        }

        MayOverflow = true;
        return range.Within(limits);
    }

    private void Blame()
    {
        var total = double.Epsilon;
        for (var i = 0; i < Influence.Length; i++)
        {
            total += Math.Abs(Direction[i]) * Values[0][i].Width;
        }

        for (var i = 0; i < Influence.Length; i++)
        {
            Influence[i] += Math.Abs(Direction[i]) * Values[0][i].Width / total;
        }
    }
}
