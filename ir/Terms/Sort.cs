namespace Kinduct.Ir.Terms;

/// <summary>
/// A bit-vector, or an array of them. A Boolean is one bit, and a float is its IEEE 754 bit pattern, so that memory and
/// casts need no conversions.
/// </summary>
public readonly record struct Sort(int Width, int IndexWidth = 0)
{
    public const int MaxIndexWidth = 128;

    public static Sort Boolean => new(1);

    public bool IsArray => IndexWidth > 0;

    public override string ToString() => IsArray ? $"[{IndexWidth}]{Width}" : $"{Width}";
}
