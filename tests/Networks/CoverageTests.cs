using Kinduct.Networks;

namespace Kinduct.Tests.Networks;

internal sealed class CoverageTests
{
    /// <summary>The potentials in Table 1 of Sena et al., in thousandths.</summary>
    private static readonly long[][][] Examples =
    [
        [
            [-1300, -1800, -500],
            [-790, -1370],
            [-1417],
        ],
        [
            [-300, -400, 100],
            [510, 90],
            [353],
        ],
        [
            [-400, -540, 40],
            [380, -56],
            [176],
        ],
        [
            [-3300, -4600, -1700],
            [-3390, -4290],
            [-4957],
        ],
    ];

    /// <summary>Expected are SS, SV, DS and DV, each neuron as its layer and its place, from 1.</summary>
    [TestCase(1, 2, 1, 100, "13 21 22|||")]
    [TestCase(2, 3, 1, 100, "|22 31|22|21")]
    [TestCase(2, 3, 2, 100, "|22 31|22|")]
    [TestCase(2, 3, 3, 200, "|||")]
    [TestCase(1, 4, 1, 100, "|||21 22 31")]
    [TestCase(1, 1, 1, 0, "|||")]
    public void ThePapersPairsAreCovered(int first, int second, int ratio, int distance, string expected)
    {
        var coverage = new NeuronCoverage(Examples[first - 1], Examples[second - 1], ratio, distance);
        var sets = new[] { coverage.SignSign, coverage.SignValue, coverage.DistanceSign, coverage.DistanceValue };
        var names = sets.Select(set => string.Join(' ', set.Select(place => $"{place.Layer + 1}{place.Neuron + 1}")));
        Assert.That(string.Join('|', names), Is.EqualTo(expected));
    }
}
