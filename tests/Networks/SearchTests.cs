using Kinduct.Networks;
using Kinduct.Networks.Arithmetic;
using Kinduct.Networks.Formats;
using Kinduct.Networks.Properties;
using Kinduct.Networks.Search;
using static Kinduct.Tests.Networks.Samples;

namespace Kinduct.Tests.Networks;

/// <summary>Verdicts and bounds on tiny networks, against the evaluation of every input.</summary>
internal sealed class SearchTests
{
    private const string Declarations = """
        (declare-const X_0 Real) (declare-const X_1 Real) (declare-const Y_0 Real) (declare-const Y_1 Real)
        """;

    /// <summary>
    /// Each threshold is the extreme output itself, so one unit in any bound or one rounding decides the verdict.
    /// </summary>
    [TestCase(true, false, false, 1)]
    [TestCase(false, false, true, 1)]
    [TestCase(true, true, true, 64)]
    public void EachStrategyAgreesWithExhaustiveEvaluation(bool splits, bool samples, bool solves, int fewPoints)
    {
        var verdicts = new List<string>();
        for (var seed = 0; seed < 250; seed++)
        {
            var random = new Random(seed);
            var (network, format) = (RandomNetwork(random, 2), RandomFormat(random, 6));
            var (first, second) = (RandomRange(random, format, 0), RandomRange(random, format, 1));
            var results = first.Values.SelectMany(_ => second.Values, (x, y) => Evaluate(network, format, [x, y])).ToList();
            var (factor, isStrict) = (random.Next(-2, 3) * 0.3m, random.Next(2) == 0);
            var most = results.OfType<decimal[]>().Select(y => y[0] + (factor * y[1])).DefaultIfEmpty().Max();
            var text = $"{first.Text} {second.Text} (assert ({(isStrict ? ">" : ">=")} (+ Y_0 (* {factor} Y_1)) {most}))";
            var findings = Verify(network, format, text, new Strategies(splits, samples, solves, fewPoints));
            var isSafe = results.Count == 0 || (isStrict && !results.Contains(null));
            Assert.That((findings.Counterexample is null, findings.Doubt), Is.EqualTo((isSafe, (string?)null)), $"seed {seed}");
            if (findings.Counterexample is { } found)
            {
                var outputs = Evaluate(network, format, Array.ConvertAll(found.Inputs, Plain));
                Assert.That(
                    found.Overflow is null ? Array.ConvertAll(found.Outputs, Plain) : null,
                    Is.EqualTo(outputs),
                    $"seed {seed}"
                );
            }

            verdicts.Add(
                isSafe ? "safe"
                : findings.Counterexample!.Overflow is null ? "output"
                : "overflow"
            );
        }

        Assert.That(verdicts.CountBy(verdict => verdict).Count(kind => kind.Value >= 15), Is.EqualTo(3));
    }

    [Test]
    public void BoundsHoldEveryRunInFormatsOfAllWidths()
    {
        var runs = 0;
        for (var seed = 0; seed < 1500; seed++)
        {
            var random = new Random(seed);
            var network = new FixedNetwork(RandomNetwork(random, 3, widest: 9), RandomFormat(random, 28));
            var (one, width) = (network.Format.One, 1L << random.Next(network.Format.FractionBits + 2));
            Interval[] box =
            [
                .. Enumerable.Range(0, 3).Select(_ => random.NextInt64(-one, one)).Select(x => new Interval(x, x + width)),
            ];
            var (bounds, evaluation) = (new Bounds(network, default), new Evaluation(network));
            bounds.Compute(box, null);
            for (var i = 0; i < 100; i++)
            {
                var point = Array.ConvertAll(box, range => range.Clamp(random.NextInt64(range.Low - width, range.High + width)));
                var isHeld = evaluation.Run(point) is null
                    ? ++runs > 0
                        && evaluation.Potentials.Zip(bounds.Potentials).All(layer => layer.First.Zip(layer.Second).All(IsWithin))
                    : bounds.MayOverflow;
                if (!isHeld)
                {
                    Assert.Fail($"seed {seed}");
                }
            }
        }

        Assert.That(runs, Is.GreaterThan(50_000));

        static bool IsWithin((long Value, Interval Range) pair) => pair.Range.Clamp(pair.Value) == pair.Value;
    }

    [Test]
    public void RobustnessAgreesWithAFineGridOfTheBall([Values] Norm norm)
    {
        var safe = 0;
        for (var seed = 0; seed < 60; seed++)
        {
            var random = new Random(seed);
            var (source, format) = (RandomNetwork(random, 2), new FixedFormat(6, 3, (Rounding)(seed % 2)));
            decimal[] centre = [random.Next(-16, 16) / 16m, random.Next(-16, 16) / 16m];
            var (steps, winner) = (random.Next(20), Evaluate(source, format, centre) is [var a, var b] && a >= b ? 0 : 1);
            var offsets = Enumerable.Range(-steps, (2 * steps) + 1).Select(step => step / 32m).ToList();
            var grid = offsets.SelectMany(_ => offsets, (x, y) => new[] { centre[0] + x, centre[1] + y });
            var network = new FixedNetwork(source, format);
            var ball = new Ball(Array.ConvertAll(centre, Exact), Exact(steps / 32m), norm);
            var property = Property.Robustness(network, ball, null, leastWins: false);
            var findings = NetworkVerifier.Verify(network, property, 1, new Strategies(Samples: false, FewPoints: 1), default);
            Assert.That(findings.Doubt, Is.Null, $"seed {seed}");
            Assert.That(
                findings.Counterexample is { } found
                    ? Fails([.. found.Inputs.Select(x => (decimal)x.ToDouble())], found)
                    : !grid.Any(x => Fails(x, null)),
                $"seed {seed}"
            );
            safe += findings.Counterexample is null ? 1 : 0;

            // A reported input can be nearer to the edge of its cell than a decimal can tell, so it is rounded first.
            bool Fails(decimal[] input, Counterexample? reported)
            {
                var (x, y) = (Math.Abs(input[0] - centre[0]) * 32, Math.Abs(input[1] - centre[1]) * 32);
                var isInside = norm switch
                {
                    Norm.Maximum => Math.Max(x, y) <= steps,
                    Norm.Manhattan => x + y <= steps,
                    _ => (x * x) + (y * y) <= steps * steps,
                };
                var rounded = reported?.Inputs.Select(value => Plain(format.ValueOf(format.Round(value)))).ToArray() ?? input;
                return isInside && (Evaluate(source, format, rounded) is not { } scores || scores[winner] <= scores[1 - winner]);
            }
        }

        Assert.That(safe, Is.InRange(10, 55));
    }

    /// <summary>The network is Y = X, in steps of 0.25 that round down.</summary>
    [TestCase("(<= (+ X_0 X_1) 1) (>= (+ Y_0 Y_1) 1)", "UNSAFE")]
    [TestCase("(< (+ X_0 X_1) 1) (>= (+ Y_0 Y_1) 1)", "SAFE")]
    [TestCase("(>= (+ X_0 X_1) 0.49) (<= (+ Y_0 Y_1) 0)", "UNSAFE")]
    [TestCase("(>= (+ X_0 X_1) 0.5) (<= (+ Y_0 Y_1) 0)", "SAFE")]
    [TestCase("(= X_0 X_1) (> Y_0 Y_1)", "SAFE")]
    [TestCase("(= (* 3 X_0) 1) (= Y_0 (/ 1 4))", "UNSAFE")]
    [TestCase("(or (<= X_0 0.2) (>= X_0 0.8)) (< 0 Y_0 0.75)", "SAFE")]
    [TestCase("(or (<= X_0 0.2) (>= X_0 0.8)) (< 0 Y_0 0.76)", "UNSAFE")]
    [TestCase("(or (and (<= X_0 0.2) (>= Y_0 0.25)) (and (>= X_0 0.8) (<= Y_0 0.5)))", "SAFE")]
    [TestCase("(or (and (<= X_0 0.2) (>= Y_0 0.25)) (and (>= X_0 0.7) (<= Y_0 0.5)))", "UNSAFE")]
    [TestCase("(> X_0 1)", "SAFE")]
    [TestCase("(> 0 1)", "SAFE")]
    [TestCase("(>= (- X_0 X_1) 0.1) (<= (- X_0 X_1) 0.05)", "UNKNOWN")]
    public void ConstraintsAreOnTheRealInputs(string conditions, string verdict)
    {
        var identity = new Network(2, [new([new([1, 0], 0), new([0, 1], 0)], Activation.None)]);
        var text = $"(assert (and (<= 0 X_0 1) (<= 0 X_1 1) {conditions}))";
        var findings = Verify(identity, new FixedFormat(3, 2, Rounding.Floor), text, new Strategies());
        Assert.That(
            findings.Counterexample is not null ? "UNSAFE"
                : findings.Doubt is null ? "SAFE"
                : "UNKNOWN",
            Is.EqualTo(verdict)
        );
    }

    [Test]
    public void ASearchWithoutTimeProvesNothing()
    {
        var network = new FixedNetwork(RandomNetwork(new Random(1), 2), new FixedFormat(8, 8, Rounding.Floor));
        var property = Property.Robustness(network, new Ball([0, 0], 1, Norm.Maximum), null, leastWins: false);
        Assert.That(
            NetworkVerifier.Verify(network, property, 2, new CancellationToken(canceled: true)).Doubt,
            Is.EqualTo("timeout")
        );
    }

    private static FixedFormat RandomFormat(Random random, int fractionBits) =>
        new(random.Next(2, 6), random.Next(fractionBits), (Rounding)random.Next(2));

    /// <summary>The ends are multiples of a quarter unit, so steps of an eighth meet every cell that the range meets.</summary>
    private static (string Text, decimal[] Values) RandomRange(Random random, FixedFormat format, int input)
    {
        var (eighth, start) = (0.125m / format.One, 2 * random.Next(-6 * (int)format.One, 2 * (int)format.One));
        var (length, openLow, openHigh) = (2 * random.Next((int)Math.Min(6 * format.One, 48)), random.Next(2), random.Next(2));
        var values = Enumerable
            .Range(start + openLow, Math.Max(0, length + 1 - openLow - openHigh))
            .Select(step => step * eighth);
        return (
            $"(assert ({(openLow == 1 ? ">" : ">=")} X_{input} {start * eighth}))"
                + $"(assert ({(openHigh == 1 ? "<" : "<=")} X_{input} {(start + length) * eighth}))",
            [.. values.DistinctBy(value => Round(value, format))]
        );
    }

    private static Findings Verify(Network network, FixedFormat format, string assertions, Strategies strategies)
    {
        using var deadline = new CancellationTokenSource(TimeSpan.FromMinutes(1));
        var property = new VnnLibReader("p", 2, 2).Read(Declarations + assertions);
        return NetworkVerifier.Verify(
            new FixedNetwork(network, format),
            property,
            strategies.Samples ? 2 : 1,
            strategies,
            deadline.Token
        );
    }
}
