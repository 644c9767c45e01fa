namespace Kinduct.Fuzzing;

internal static class Campaign
{
    public static int Main() => 1;
}
