using Kinduct.Ir.Terms;

namespace Kinduct.Ir.Programs;

/// <summary>
/// An object's number is the tag of its allocation site, below the value that the site's counter had once it was made. Counters
/// start at zero and only count up, and runs in which one would wrap are assumed away. Number 0 is no object.
/// </summary>
/// <param name="Width">Of a number.</param>
/// <param name="TagWidth">Its low bits.</param>
/// <param name="Counters">With the tags of their sites.</param>
public sealed record ObjectNumbering(int Width, int TagWidth, IReadOnlyDictionary<Variable, int> Counters)
{
    public int CountWidth => Width - TagWidth;

    /// <summary>
    /// The block that the leak checks ask about. The program only compares it, and chooses it only while it is 0.
    /// </summary>
    public Variable? Watched { get; init; }
}
