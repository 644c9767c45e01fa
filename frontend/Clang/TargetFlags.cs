namespace Kinduct.Frontend.Clang;

/// <summary>Puts around the user's flags what makes clang read a file as the target's own compiler does.</summary>
internal static class TargetFlags
{
    public static string[] Around(string file, string[] given) => [.. given, .. TargetHeaders.Flags(file, given)];
}
