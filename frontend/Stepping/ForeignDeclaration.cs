using Kinduct.Frontend.Bitcode;

namespace Kinduct.Frontend.Stepping;

/// <summary>Declares a variable in a file that knows neither it nor its type, from its layout alone.</summary>
internal static class ForeignDeclaration
{
    /// <summary>Starts the symbol that stands for the variable until the files are linked, since it may be static.</summary>
    public const string Prefix = "kinduct.foreign.";

    public static string Of(Declaration variable) =>
        $"extern {Spell(variable.Type)} {variable.Name} __asm__(\"{Prefix}{variable.Name}\");\n";

    private static string Spell(CType type) =>
        type switch
        {
            { IsBoolean: true } => "_Bool",
            { Kind: CTypeKind.Signed or CTypeKind.Unsigned } => Integer(type),
            { Kind: CTypeKind.Float } => type.Bits switch
            {
                16 => "_Float16",
                32 => "float",
                64 => "double",
                _ => "long double",
            },
            { Kind: CTypeKind.Array, Target.Value: var element } =>
                $"__typeof__({Spell(element)}[{(element.Size == 0 ? 0 : type.Size / element.Size)}])",
            { Kind: CTypeKind.Record } =>
                $"union __attribute__((packed)) {{ char __kinduct_all[{type.Size}]; "
                    + $"{string.Concat(type.Members.Select(Placed))}}}",
            _ => "void *",
        };

    private static string Integer(CType type) =>
        type.Bits > 64
            ? $"{(type.Kind == CTypeKind.Signed ? "" : "unsigned ")}__int128"
            : $"__{(type.Kind == CTypeKind.Signed ? "" : "U")}INT{type.Bits}_TYPE__";

    /// <summary>Bit-fields and anonymous members are left out, so naming one is an error.</summary>
    private static string Placed(Member member) =>
        member.Bits != member.Type.Bits || member.BitOffset % 8 != 0 || member.Name.Length == 0
            ? ""
            : $"struct __attribute__((packed)) {{ char __kinduct_before_{member.Name}[{member.BitOffset / 8}]; "
                + $"{Spell(member.Type)} {member.Name}; }}; ";
}
