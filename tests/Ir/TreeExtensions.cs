using Kinduct.Fuzzing.Trees;
using Kinduct.Ir.Terms;

namespace Kinduct.Tests.Ir;

internal static class TreeExtensions
{
    /// <summary>The term that no rule has touched.</summary>
    public static Term AsWritten(this Tree tree)
    {
        Term[] written = [.. tree.Arguments.Select(AsWritten)];
        return tree.Leaf ?? written[0].Factory.Intern(tree.Op, tree.Sort, tree.Parameter, written);
    }
}
