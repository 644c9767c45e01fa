using System.Text.RegularExpressions;

namespace Kinduct.Frontend.Clang;

/// <summary>
/// Old C may call a function without declaring it, and it then returns int. Some are known to return something else.
/// </summary>
internal static partial class UndeclaredFunctions
{
    /// <summary>Whether one of them is a common function of the library that does not return int.</summary>
    public static bool NeedBuiltins(string diagnostics) => Names(diagnostics).Any(name => LibraryFunction().IsMatch(name));

    /// <summary>Declares the inputs among them, each with the type in its name.</summary>
    public static string InputDeclarations(string diagnostics) =>
        string.Concat(
            from name in Names(diagnostics)
            let type = TypeNamed(Input().Match(name).Groups["type"].Value)
            where type is not null
            select $"{type} {name}();\n"
        );

    private static IEnumerable<string> Names(string diagnostics) =>
        diagnostics.Length == 0 ? [] : Warning().Matches(diagnostics).Select(match => match.Groups["name"].Value).Distinct();

    private static string? TypeNamed(string name) =>
        name.Replace("_", "") switch
        {
            "bool" or "Bool" => "_Bool",
            "char" or "short" or "long" or "float" or "double" or "unsigned" => name,
            "schar" or "signedchar" => "signed char",
            "uchar" or "unsignedchar" => "unsigned char",
            "ushort" or "unsignedshort" => "unsigned short",
            "uint" or "unsignedint" => "unsigned",
            "ulong" or "unsignedlong" => "unsigned long",
            "longlong" or "llong" => "long long",
            "ulonglong" or "ullong" or "unsignedlonglong" => "unsigned long long",
            "longdouble" or "ldouble" => "long double",
            "size" or "sizet" => "__SIZE_TYPE__",
            "ssizet" or "ptrdifft" => "__PTRDIFF_TYPE__",
            "pointer" or "ptr" or "voidp" => "void *",
            "pchar" or "charp" => "char *",
            var other when SizedInteger().Match(other) is { Success: true } sized =>
                $"__{(other[0] == 'u' ? "U" : "")}INT{sized.Groups["bits"].Value}_TYPE__",
            _ => null,
        };

    [GeneratedRegex(@"(call to undeclared|implicit declaration of) function '(?<name>\w+)'")]
    private static partial Regex Warning();

    [GeneratedRegex(
        @"^(\w*alloca?|str\w+|mem\w+|fopen|l+abs|(fabs|sqrt|floor|ceil|round|trunc|fmod|pow|exp|log|sin|cos|tan)f?)$"
    )]
    private static partial Regex LibraryFunction();

    [GeneratedRegex(@"^(__VERIFIER_)?nondet_(?<type>\w+)$")]
    private static partial Regex Input();

    [GeneratedRegex("^(u?int|[usi])(?<bits>8|16|32|64)t?$")]
    private static partial Regex SizedInteger();
}
