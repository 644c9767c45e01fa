using Kinduct.Ir.Terms;

namespace Kinduct.Encoder.Algebra;

/// <summary>
/// After a step, the bound x &lt;= 100 * y reads ext(x + d) &lt;= 100 * ext(y + 1), whose multiplier a SAT solver can hardly
/// relate to that of 100 * ext(y) before the step. Where nothing wraps it is ext(x) + ext(d) &lt;= 100 * ext(y) + 100, which
/// shares that circuit. The condition is kept as written for the case that something wraps, so its meaning is the same.
/// </summary>
public static class Distribution
{
    private const int MostDepth = 6;

    public static Term Apply(Term condition)
    {
        var replacements = new Substitution(variable => variable);
        var fits = new List<Term>();
        foreach (var term in Traversal.PostOrder(condition))
        {
            if (
                term.Op == Op.Multiply
                && term[1] is Constant { Value.IsPowerOfTwo: false } scale
                && term[0].Op is Op.SignExtend or Op.ZeroExtend
                && term[0][0].Op is Op.Add or Op.Ite
            )
            {
                fits.Add(term[0].Equal(Spread(term[0][0], term[0], scale.Like(1), MostDepth)));
                replacements.Set(term, Spread(term[0][0], term[0], scale, MostDepth));
            }
        }

        return fits.Count == 0 ? condition : condition.Factory.All(fits).Ite(replacements.Apply(condition), condition);
    }

    /// <summary>A multiple of the narrow term, extended part by part.</summary>
    private static Term Spread(Term narrow, Term extension, Constant scale, int depth) =>
        narrow.Op switch
        {
            Op.Ite when depth > 0 => narrow[0]
                .Ite(Spread(narrow[1], extension, scale, depth - 1), Spread(narrow[2], extension, scale, depth - 1)),
            Op.Add when depth > 0 => Spread(narrow[0], extension, scale, depth - 1)
                + (narrow[1] is Constant step ? scale * step.Signed : Spread(narrow[1], extension, scale, depth - 1)),
            _ => narrow.Convert(extension.Op, extension.Width) * scale,
        };
}
