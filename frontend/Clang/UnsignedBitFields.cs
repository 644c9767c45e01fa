using System.Text;
using System.Text.RegularExpressions;
using Kinduct.Ir;

namespace Kinduct.Frontend.Clang;

/// <summary>
/// Clang ignores <c>-funsigned-bitfields</c>. Most makefiles for AVR have that flag and few programs depend on it, so only a file
/// with a bit-field of a signed type is refused. Clang does not tell <c>signed int</c> from <c>int</c>, so both count.
/// </summary>
internal static partial class UnsignedBitFields
{
    private const string Flag = "-funsigned-bitfields";

    public static void RefuseWhereItMatters(string file, string[] flags)
    {
        if (flags.LastOrDefault(word => word is Flag or "-fsigned-bitfields") != Flag)
        {
            return;
        }

        var run = ClangProcess.Run(
            file,
            [
                .. "-fsyntax-only -Wno-everything -D__KINDUCT__".Split(' '),
                .. "-Xclang -fdump-record-layouts-complete -Xclang -fdump-record-layouts-canonical".Split(' '),
                .. flags,
                .. (string[])["-x", "c", file[0] is '-' or '@' ? $"./{file}" : file],
            ]
        );
        var hasUnsignedChar = flags.LastOrDefault(word => word.EndsWith("signed-char", StringComparison.Ordinal))
            is "-funsigned-char"
                or "-fno-signed-char";
        var field = SignedBitField()
            .Matches(Encoding.UTF8.GetString(run.OutputFor(file)))
            .FirstOrDefault(match => !hasUnsignedChar || match.Groups["type"].Value != "char");
        if (field is not null)
        {
            throw new InputException(
                $"{file}: {Flag} is not supported, and may change the bit-field '{field.Groups["name"].Value}'; "
                    + "declare each bit-field signed or unsigned, and add -- -fsigned-bitfields"
            );
        }
    }

    [GeneratedRegex(
        @"^ *\d+:\d+-\d+ \| +((const|volatile) )*(?<type>(signed )?char|short|int|long|long long) (?<name>\S+)$",
        RegexOptions.Multiline
    )]
    private static partial Regex SignedBitField();
}
