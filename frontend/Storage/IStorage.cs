using Kinduct.Frontend.Emission;
using Kinduct.Frontend.Memory;
using Kinduct.Ir.Terms;

namespace Kinduct.Frontend.Storage;

/// <summary>An address inside an object of the site, with what is known of its offset beforehand.</summary>
internal readonly record struct Place(Site Site, Term Object, Term Offset, Offsets Offsets);

/// <summary>
/// The contents of some segments. Callers see to it that accesses are valid, and of a kind that the layout knew of.
/// </summary>
internal interface IStorage
{
    /// <summary>As plain bits, or as a pointer where a cell keeps one.</summary>
    Scalar Load(Place place, int bytes);

    void Store(Term condition, Place place, Scalar value, int bytes);

    /// <summary>Fills the segment's cells that begin within the range, or all of them.</summary>
    void Fill(Term condition, Segment segment, Term number, (Term Start, Term Length)? range, Filling filling);

    /// <summary>Gives a segment of a global its first contents, which are zero but for the given stretches.</summary>
    void Initialize(Segment segment, InitialContents contents);

    IEnumerable<Slot> Slots { get; }

    /// <summary>The links from its objects to the heap, in the form that <see cref="Op.Reachable"/> takes.</summary>
    IEnumerable<Term> HeapLinks { get; }
}
