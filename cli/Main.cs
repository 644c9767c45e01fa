namespace Kinduct.Cli;

/// <summary>Top-level statements would declare a global class <c>Program</c>, which hides the IR's.</summary>
internal static class EntryPoint
{
    private static int Main() => 0;
}
