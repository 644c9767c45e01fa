using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Kinduct.Tests.Embedded;

/// <summary>The target's own compiler computes facts about its types, and each must pass as a static assertion.</summary>
internal sealed partial class TargetTypeTests : Workspace
{
    private const string Declarations = """
        #include <float.h>
        #include <inttypes.h>
        #include <limits.h>
        #include <stddef.h>
        #include <stdint.h>
        #define TYPE(value) _Generic((value), char: 1, signed char: 2, unsigned char: 3, short: 4, unsigned short: 5, int: 6, \
          unsigned: 7, long: 8, unsigned long: 9, long long: 10, unsigned long long: 11)
        #define LARGEST(type) (~0ULL >> (64 - 8 * sizeof(type) + ((type)-1 < 0)))
        enum small { SMALL = 255 };
        enum negative { NEGATIVE = -1 };
        enum medium { MEDIUM = 256 };
        enum large { LARGE = 70000 };
        struct mixed { char a; long long b; char c; double d; enum small e; void *f; };
        struct crossing { unsigned char a : 5, b : 5, c : 5; };
        struct words { unsigned a : 13, b : 13, c : 6; };
        struct unnamed { char a; int : 0; char b; long : 4; };
        struct packed { char a; long b; } __attribute__((packed));
        typedef void (*function)(void);

        """;

    private static IEnumerable<string> Facts()
    {
        string[] widths = ["8", "16", "32", "64"];
        string[] integers = [.. "int int_least int_fast".Split(' ').SelectMany(kind => widths.Select(bits => kind + bits))];
        foreach (var name in integers.Concat(["intptr", "intmax"]))
        {
            var macro = name.ToUpperInvariant();
            yield return $"TYPE(({name}_t)0)";
            yield return $"TYPE((u{name}_t)0)";
            yield return $"{macro}_MAX == LARGEST({name}_t) && {macro}_MIN + 1 == -{macro}_MAX";
            yield return $"U{macro}_MAX == LARGEST(u{name}_t)";
            yield return $"TYPE({macro}_MAX) * 16 + TYPE(U{macro}_MAX)";
        }

        string[] others =
        [
            .. widths.Append("MAX").Select(bits => $"TYPE(INT{bits}_C(1)) * 16 + TYPE(UINT{bits}_C(1))"),
            .. "size_t ptrdiff_t wchar_t __WINT_TYPE__".Split(' ').Select(type => $"TYPE(({type})0)"),
            .. "small negative medium large".Split(' ').Select(tag => $"sizeof(enum {tag}) * 2 + ((enum {tag})-1 < 0LL)"),
            .. "small negative large".Split(' ').Select(tag => $"TYPE(+(enum {tag})0)"),
            .. "short,int,long,long long,float,double,long double,void *,function,_Bool,max_align_t"
                .Split(',')
                .Concat("mixed crossing words unnamed packed".Split(' ').Select(tag => $"struct {tag}"))
                .Select(type => $"sizeof({type}) * 32 + offsetof(struct {{ char a; {type} b; }}, b)"),
            .. "PRId32 PRIu32 PRIxLEAST32 PRIdFAST16 PRIuFAST32 PRIdPTR SCNuFAST16".Split(' ').Select(it => $"sizeof({it})"),
            .. "CHAR_MIN < 0,CHAR_MAX,TYPE(L'a'),TYPE(sizeof 0),sizeof 1.0,DBL_MANT_DIG,LDBL_MANT_DIG,__BYTE_ORDER__".Split(','),
            .. "SIZE_MAX == LARGEST(size_t),PTRDIFF_MAX == LARGEST(ptrdiff_t),WCHAR_MAX == LARGEST(wchar_t)".Split(','),
            .. "WCHAR_MIN < 0,WINT_MIN < 0,WINT_MAX == LARGEST(__WINT_TYPE__),SIG_ATOMIC_MAX == INT_MAX".Split(','),
        ];
        foreach (var fact in others)
        {
            yield return fact;
        }
    }

    [TestCase("arm-none-eabi-gcc -mcpu=cortex-m4 -mthumb", "thumbv7em-none-eabi")]
    [TestCase("arm-none-eabi-gcc -mcpu=cortex-m7 -mfloat-abi=hard -mfpu=auto -mabi=aapcs-linux -fsigned-char", null)]
    [TestCase("arm-none-eabi-gcc -mcpu=cortex-r5 -mbig-endian -fshort-wchar -fno-short-enums -ffreestanding", null)]
    [TestCase("arm-none-eabi-gcc -mcpu=cortex-m0plus -fsingle-precision-constant", null)]
    [TestCase("avr-gcc -mmcu=atmega328p", "avr")]
    [TestCase("avr-gcc -mmcu=attiny85 -funsigned-char -funsigned-bitfields -fpack-struct -fshort-enums", null)]
    [TestCase("gcc -ffreestanding", null)]
    public void TheTypesAreThoseOfGcc(string command, string? target)
    {
        var (facts, words) = (Facts().ToList(), command.Split(' '));

        // A zero would go to a section that lists no value.
        Write("ask.c", Declarations + string.Concat(facts.Select((fact, i) => $"short fact{i} = 1 + ({fact});\n")));
        var assembly = Run(words[0], [.. words[1..], "-std=gnu11", "-S", "-o", "-", "ask.c"]).Succeeded();
        var values = Datum().Matches(assembly).ToDictionary(match => int.Parse(match.Groups[1].Value), match => match.Groups[2]);
        var assertions = facts.Select((fact, i) => $"_Static_assert(({fact}) == {values[i]} - 1, \"\");\n");
        var file = Write("types.c", $"{Declarations}{string.Concat(assertions)}int main(void) {{}}");
        var entry = new JsonObject { ["file"] = file, ["command"] = command };

        Assert.That(Verify(file, "--compile-commands", Write("db.json", $"[{entry}]")).Verdict, Is.EqualTo("SAFE"));
        if (target is not null)
        {
            Assert.That(Verify(file, "--target", target).Verdict, Is.EqualTo("SAFE"));
        }
    }

    [TestCase("msp430", "CHAR_MIN == 0 && TYPE((uint_fast8_t)0) == TYPE(0U) && TYPE((int32_t)0) == TYPE(0L)")]
    [TestCase("aarch64-linux-gnu", "sizeof(int_fast8_t) == 1 && sizeof(int_fast16_t) == 8 && INT_FAST32_MAX == LONG_MAX")]
    [TestCase("arm-linux-gnueabihf", "sizeof(int_fast16_t) == 4 && TYPE((int32_t)0) == TYPE(0) && sizeof(enum small) == 4")]
    public void OtherTargetsFollowTheirAbi(string target, string fact)
    {
        var file = Write("types.c", $"{Declarations}_Static_assert({fact}, \"\"); int main(void) {{}}");
        Assert.That(Verify(file, "--target", target).Verdict, Is.EqualTo("SAFE"));
    }

    [GeneratedRegex(@"^fact(\d+):\s+\.\w+\s+(\d+)", RegexOptions.Multiline)]
    private static partial Regex Datum();
}
