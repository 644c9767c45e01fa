namespace Kinduct.Encoder.Shapes;

/// <summary>A field of an attached node that points into the part.</summary>
/// <param name="Owner">The node, by its place among those attached.</param>
/// <param name="Field">The field.</param>
/// <param name="Reach">As bits, the attached nodes to which links surely lead from it, through the part alone.</param>
/// <param name="First">The colour of the object that it points to.</param>
internal readonly record struct Port(int Owner, int Field, int Reach, int First)
{
    /// <summary>The bit of <see cref="Reach"/> for the watched object.</summary>
    public const int ToWatched = 1 << 30;
}

/// <summary>A field of an object in the part, of this colour, that points to an attached node.</summary>
internal readonly record struct Outlet(int Target, int Field, int Colour);

/// <summary>
/// A set of parts of heaps. Its productions define it. All agree on the fields and the reach of
/// its ports, and on whether it has the watched object. The rest of its description only decides which parts come under one name.
/// </summary>
internal sealed class Nonterminal(int arity, Port[] ports, Outlet[] outlets, int[] colours, int length, bool hasWatched)
{
    public int Arity => arity;

    public Port[] Ports => ports;

    public Outlet[] Outlets => outlets;

    /// <summary>Those of its objects.</summary>
    public int[] Colours => colours;

    /// <summary>The number of its objects, up to a limit. It is 0 where that may be any, or none.</summary>
    public int Length => length;

    public bool HasWatched => hasWatched;
}
