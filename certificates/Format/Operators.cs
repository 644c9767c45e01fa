using System.Text.Json;
using Kinduct.Ir.Terms;

namespace Kinduct.Certificates.Format;

/// <summary>
/// The spellings of a certificate, and the sorts that each operator takes. The rewriter relies on well-sorted terms.
/// </summary>
internal static class Operators
{
    public static string Spelling<T>(T value)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(value.ToString());

    public static T Parse<T>(string spelling)
        where T : struct, Enum =>
        Enum.GetValues<T>().Where(value => Spelling(value) == spelling).ToList() is [var found]
            ? found
            : throw new FormatException($"unknown word '{spelling}'");

    public static bool Fits(Op op, Sort sort, int parameter, Sort[] arguments)
    {
        var (isBit, isWord) = (sort == Sort.Boolean, !sort.IsArray && Array.TrueForAll(arguments, argument => !argument.IsArray));
        var isUniform = isWord && Array.TrueForAll(arguments, argument => argument == sort);
        var (index, cell) = (new Sort(sort.IndexWidth), new Sort(sort.Width));
        return (op is Op.Extract or Op.FloatRound || parameter == 0)
            && (op, arguments) switch
            {
                (Op.Not, [_]) or ( >= Op.And and <= Op.ArithmeticShiftRight, [_, _]) => isUniform,
                (Op.Concat, [var high, var low]) => isWord && high.Width + low.Width == sort.Width,
                (Op.Extract, [var whole]) => isWord && parameter >= 0 && parameter <= whole.Width - sort.Width,
                (Op.ZeroExtend or Op.SignExtend, [var narrow]) => isWord && narrow.Width <= sort.Width,
                ( >= Op.Equal and <= Op.UnsignedMultiplyOverflows, [var a, var b]) => isWord && isBit && a == b,
                (Op.Ite, [var condition, var a, var b]) => condition == Sort.Boolean && a == sort && b == sort,


                (Op.FloatNegate or Op.FloatAbsolute or Op.FloatSquareRoot, [_])
                or
                (Op.FloatAdd or Op.FloatMultiply or Op.FloatDivide, [_, _])
                or (Op.FloatFusedMultiplyAdd, [_, _, _]) => isUniform && IsFloat(sort),
                (Op.FloatRound, [_]) => isUniform && IsFloat(sort) && Enum.IsDefined((Rounding)parameter),
                (Op.FloatConvert, [var source]) => IsFloat(source) && IsFloat(sort),
                (Op.FloatFromSigned or Op.FloatFromUnsigned, [_]) => isWord && IsFloat(sort),
                (Op.FloatToSigned or Op.FloatToUnsigned, [var source]) => isWord && IsFloat(source),
                ( >= Op.FloatEqual and <= Op.FloatLessOrEqual, [var a, var b]) => isBit && a == b && IsFloat(a),
                (Op.FloatIsNaN, [var a]) => isBit && IsFloat(a),
                (Op.UniformArray, [var value]) => sort.IsArray && value == cell,
                (Op.Select, [var array, var at]) => !sort.IsArray && !at.IsArray && array == new Sort(sort.Width, at.Width),
                (Op.Store, [var array, var at, var value]) => array == sort && at == index && value == cell,
                (Op.Copy, [var target, var start, var count, var source, var from]) => target == sort
                    && start == index
                    && count == index
                    && !from.IsArray
                    && source == new Sort(sort.Width, from.Width),
                (Op.Reachable, [{ IsArray: false } target, .. var links]) => isBit
                    && Array.TrueForAll(links, link =>
                        link.IsArray
                            ? link.Width == target.Width && link.IndexWidth >= target.Width
                            : link.Width == 2 * target.Width
                    ),
                _ => false,
            };
    }

    private static bool IsFloat(Sort sort) => sort is { IsArray: false, Width: 16 or 32 or 64 or 80 or 128 };
}
