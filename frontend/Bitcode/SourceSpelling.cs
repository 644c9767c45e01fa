using System.Text.RegularExpressions;

namespace Kinduct.Frontend.Bitcode;

/// <summary>What the user wrote for a symbol, which the linker, the C library's headers or a model may have renamed.</summary>
internal static partial class SourceSpelling
{
    public static string SourceName(this Symbol symbol) =>
        symbol is Global { Variable.Name: { Length: > 0 } declared } ? Of(declared) : Of(symbol.Name);

    public static string Of(string name) => Decoration().Replace(name, "");

    /// <summary>
    /// The prefixes of glibc's twins and of the models' own names, and the number that tells two statics apart.
    /// </summary>
    [GeneratedRegex(@"^(__isoc\d\d_|__kinduct_)|(\.\d+)+$")]
    private static partial Regex Decoration();
}
