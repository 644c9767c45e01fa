using System.Numerics;

namespace Kinduct.Ir.Terms;

/// <summary>What <see cref="Op.Reachable"/> means on constants.</summary>
internal static class Reachability
{
    /// <summary>The objects that edges lead to from the roots, which are the even ones.</summary>
    public static HashSet<BigInteger> From(List<(BigInteger From, BigInteger To)> edges)
    {
        var targets = edges.ToLookup(edge => edge.From, edge => edge.To);
        var reached = edges.Select(edge => edge.From).Where(from => from.IsEven).ToHashSet();
        var pending = new Stack<BigInteger>(reached);
        while (pending.TryPop(out var from))
        {
            foreach (var to in targets[from].Where(reached.Add))
            {
                pending.Push(to);
            }
        }

        return reached;
    }
}
