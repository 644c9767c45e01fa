using System.Numerics;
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

    /// <summary>The tree's value, and the facts about variables and cells that it follows from.</summary>
    public static (BigInteger Value, HashSet<Term> Facts) Pin(this Tree tree, Func<Variable, BigInteger, BigInteger> valuation)
    {
        var facts = new HashSet<Term>();
        return (tree.Evaluate(Note), facts);

        BigInteger Note(Variable variable, BigInteger index)
        {
            var sort = variable.Sort;
            var cell = sort.IsArray ? variable.Select(variable.Factory.Constant(sort.IndexWidth, index)) : variable;
            facts.Add(cell.Equal(valuation(variable, index)));
            return valuation(variable, index);
        }
    }
}
