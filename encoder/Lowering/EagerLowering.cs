using Kinduct.Ir.Terms;

namespace Kinduct.Encoder.Lowering;

/// <summary>
/// The definitions for a target that cannot be refined afterwards, such as a circuit or a file. They leave bit-vector operators
/// and reads of array variables.
/// </summary>
internal sealed class EagerLowering
{
    private readonly ReadOverWrite readOverWrite = new();

    public Term? Define(Term term) =>
        term.Op switch
        {
            Op.Select => readOverWrite.Expand(term),
            Op.Reachable => Reachable(term),
            _ => FloatLowering.Lower(term),
        };

    /// <summary>As a <see cref="Marking"/>, with a new free bit for each link that says whether its source is marked.</summary>
    private static Term Reachable(Term term)
    {
        var (terms, width) = (term.Factory, term[0].Width);
        var links = Marking
            .Links(term, array =>
                throw new InexpressibleException(
                    $"The leak check follows the pointers in the array '{array.Name}', which takes a quantifier."
                )
            )
            .ConvertAll(link =>
                (From: link.Extract(width, width), To: link.Extract(0, width), IsMarked: terms.Variable("marked", 1))
            );
        return MustBeMarked(term[0]) | terms.Any(links.Select(link => MustBeMarked(link.From) & !link.IsMarked));

        Term MustBeMarked(Term target) => !target.Bit(0) | terms.Any(links.Select(link => link.IsMarked & link.To.Equal(target)));
    }
}
