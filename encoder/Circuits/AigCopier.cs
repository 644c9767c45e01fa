namespace Kinduct.Encoder.Circuits;

/// <summary>
/// Copies cones from one graph into another, or into the same one, replacing inputs on the way. An input that was not
/// bound is passed to <paramref name="mapInput"/> when it is first met.
/// </summary>
public sealed class AigCopier(Aig source, Aig target, Func<Literal, Literal> mapInput)
{
    private readonly Stack<int> pending = [];
    private Literal?[] images = [Literal.False];

    public void Bind(Literal input, Literal image)
    {
        Reserve();
        images[input.Node] = image ^ input.IsNegated;
    }

    /// <summary>The copy of a literal, or null if no cone so far contained it.</summary>
    public Literal? ImageOf(Literal literal) => literal.Node < images.Length ? images[literal.Node] ^ literal.IsNegated : null;

    public Literal Copy(Literal root)
    {
        Reserve();
        pending.Push(root.Node);
        while (pending.TryPeek(out var node))
        {
            if (images[node] is not null)
            {
                pending.Pop();
            }
            else if (source.IsInput(node))
            {
                images[node] = mapInput(Literal.OfNode(node));
            }
            else if (ImageOf(source.Left(node)) is not { } left)
            {
                pending.Push(source.Left(node).Node);
            }
            else if (ImageOf(source.Right(node)) is not { } right)
            {
                pending.Push(source.Right(node).Node);
            }
            else
            {
                images[node] = target.And(left, right);
            }
        }
        return ImageOf(root)!.Value;
    }

    private void Reserve()
    {
        if (images.Length < source.NodeCount)
        {
            Array.Resize(ref images, Math.Max(source.NodeCount, images.Length * 2));
        }
    }
}
