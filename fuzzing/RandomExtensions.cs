namespace Kinduct.Fuzzing;

internal static class RandomExtensions
{
    public static T Pick<T>(this Random random, params IReadOnlyList<T> choices) => choices[random.Next(choices.Count)];

    public static bool OneIn(this Random random, int count) => random.Next(count) == 0;
}

internal static class Seeds
{
    /// <summary>
    /// A seed for one purpose. <see cref="Random"/> gives related numbers for nearby seeds, so the bits are mixed first.
    /// </summary>
    public static int Derive(int seed, int purpose)
    {
        var bits = ((((ulong)(uint)seed << 32) | (uint)purpose) + 1) * 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 32)) * 0xD6E8FEB86659FD93;
        return (int)(bits >> 33);
    }
}
