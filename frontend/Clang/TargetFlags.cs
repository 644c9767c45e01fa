using Kinduct.Ir;
using Kinduct.Ir.Programs;

namespace Kinduct.Frontend.Clang;

/// <summary>Puts around the user's flags what makes clang read a file as the target's own compiler does.</summary>
internal static class TargetFlags
{
    /// <summary>The models are compiled once for each target, so these would give the program other types.</summary>
    private static readonly string[] OtherTypes = ["-mdouble=64", "-mlong-double=64", "-mint8", "-mlarge"];

    public static string[] Around(string file, string[] given)
    {
        if (given.FirstOrDefault(OtherTypes.Contains) is { } flag)
        {
            throw new InputException($"{file}: {flag} changes the sizes of the target's types, which is not supported");
        }

        var triple = TargetTriple.Of(given);
        string[] flags =
        [
            .. TargetTypes.Flags(triple, given),
            .. TargetHeaders.Wrappers(triple),
            .. given,
            .. TargetHeaders.Flags(triple, given),
        ];
        UnsignedBitFields.RefuseWhereItMatters(file, flags);
        return flags;
    }
}
