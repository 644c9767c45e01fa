using Kinduct.Frontend;
using Kinduct.Ir.Programs;

namespace Kinduct.Cli.Sources;

/// <summary>What clang's flags keep from being checked, whether a database or the user gave them.</summary>
internal static class FlagAssumptions
{
    public static IEnumerable<string> Of(FrontendOptions options)
    {
        var released = options.Files.Where(file => DefinesNdebug(FlagsOf(file))).ToList();
        if (released.Count > 0 && options.Checks.Contains(CheckKind.Assertion))
        {
            var place = released.Count == options.Files.Count ? "" : $" in {string.Join(", ", released)}";
            yield return $"NDEBUG is defined, which removes every assert(){place}. To check them, add -- -UNDEBUG.";
        }

        if (options.Files.Any(file => PromotesEnumsUnlikeGcc(FlagsOf(file))))
        {
            yield return "under -fshort-enums, an enum of 16 bits is promoted to int, where GCC has unsigned int.";
        }

        string[] FlagsOf(string file) => [.. options.FileFlags.GetValueOrDefault(file) ?? [], .. options.ClangFlags];
    }

    private static bool DefinesNdebug(string[] flags) =>
        CommandFlags.Parse(flags).FindLast(flag => flag.Name is "-D" or "-U" && flag.Value!.Split('=')[0] == "NDEBUG")
            is { Name: "-D" };

    /// <summary>Clang promotes an enum of type <c>unsigned short</c> to <c>int</c> even where that is no wider.</summary>
    private static bool PromotesEnumsUnlikeGcc(string[] flags) =>
        TargetTriple.Of(flags) is { Architecture: "avr" or "msp430" }
        && flags.LastOrDefault(flag => flag is "-fshort-enums" or "-fno-short-enums") == "-fshort-enums"
        && !flags.Contains(TargetTriple.ClangTypesFlag);
}
