using System.Diagnostics;
using System.Globalization;
using System.Numerics;
using Kinduct.Fuzzing.Trees;
using Kinduct.Ir.Terms;

namespace Kinduct.Tests.Ir;

/// <summary>One float operator at fixed widths, and the C expression over a, b and c that computes it.</summary>
internal sealed record FloatCase(Op Op, int Width, int OperandWidth, int Arity, string Expression, Rounding Rounding = default)
{
    public bool TakesInteger => Op is Op.FloatFromSigned or Op.FloatFromUnsigned;

    public bool GivesFloat => Op < Op.FloatToSigned;
}

/// <summary>
/// The results of the hardware and of glibc, from a C program that is written for the cases and compiled with gcc.
/// </summary>
internal static class FloatOracle
{
    public static IEnumerable<FloatCase> Cases(int width)
    {
        // Halves are computed as _Float128, which holds their products and sums exactly and has digits to spare for roots.
        var suffix = width switch
        {
            32 => "f",
            64 => "",
            80 => "l",
            _ => "f128",
        };
        yield return new(Op.FloatNegate, width, width, 1, "-a");
        yield return new(Op.FloatAbsolute, width, width, 1, $"fabs{suffix}(a)");
        yield return new(Op.FloatAdd, width, width, 2, "a + b");
        yield return new(Op.FloatMultiply, width, width, 2, "a * b");
        yield return new(Op.FloatDivide, width, width, 2, "a / b");
        yield return new(Op.FloatSquareRoot, width, width, 1, $"sqrt{suffix}(a)");
        yield return new(Op.FloatFusedMultiplyAdd, width, width, 3, $"fma{suffix}(a, b, c)");
        yield return new(Op.FloatEqual, 1, width, 2, "a == b");
        yield return new(Op.FloatLess, 1, width, 2, "a < b");
        yield return new(Op.FloatLessOrEqual, 1, width, 2, "a <= b");
        yield return new(Op.FloatIsNaN, 1, width, 1, "a != a");
        foreach (var (rounding, name) in Enum.GetValues<Rounding>().Zip(["nearbyint", "round", "floor", "ceil", "trunc"]))
        {
            yield return new(Op.FloatRound, width, width, 1, $"{name}{suffix}(a)", rounding);
        }

        foreach (var target in TermGenerator.FloatWidths)
        {
            yield return new(Op.FloatConvert, target, width, 1, "a");
        }

        foreach (var bits in (int[])[1, 8, 13, 32, 64, 128])
        {
            yield return new(Op.FloatFromSigned, width, bits, 1, $"(__int128)(a << {128 - bits}) >> {128 - bits}");
            yield return new(Op.FloatFromUnsigned, width, bits, 1, "a");
            yield return new(
                Op.FloatToSigned,
                bits,
                width,
                1,
                $"a != a ? 0 : a >= 0x1p{bits - 1}f128 ? ((word)1 << {bits - 1}) - 1 "
                    + $": a <= -0x1p{bits - 1}f128 ? (word)1 << {bits - 1} : (word)(__int128)a"
            );
            yield return new(Op.FloatToUnsigned, bits, width, 1, $"!(a > 0) ? 0 : a >= 0x1p{bits}f128 ? ~(word)0 : (word)a");
        }
    }

    /// <summary>One result for each row, whose number selects a case.</summary>
    public static List<BigInteger> Run(IReadOnlyList<FloatCase> cases, IReadOnlyList<(int Case, BigInteger[] Operands)> rows)
    {
        var folder = Directory.CreateTempSubdirectory("kinduct-floats").FullName;
        try
        {
            File.WriteAllText(Path.Combine(folder, "oracle.c"), Source(cases));
            File.WriteAllLines(
                Path.Combine(folder, "rows"),
                rows.Select(row =>
                    $"{row.Case} "
                    + string.Join(
                        ' ',
                        row.Operands.Select(value => $"{(ulong)(value >> 64):x} {ulong.CreateTruncating(value):x}")
                    )
                )
            );
            using var shell = Process.Start(
                new ProcessStartInfo("sh", ["-c", "gcc -ffp-contract=off oracle.c -lm -o oracle && ./oracle < rows"])
                {
                    WorkingDirectory = folder,
                    RedirectStandardOutput = true,
                }
            )!;
            var lines = shell.StandardOutput.ReadToEnd().Split('\n', StringSplitOptions.RemoveEmptyEntries);
            Assert.That(lines, Has.Length.EqualTo(rows.Count));
            return
            [
                .. lines.Select(
                    (line, row) => BitVectors.Wrap(BigInteger.Parse(line, NumberStyles.HexNumber), cases[rows[row].Case].Width)
                ),
            ];
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    private static string TypeOf(bool isFloat, int width) =>
        !isFloat
            ? "word"
            : width switch
            {
                16 => "_Float16",
                32 => "float",
                64 => "double",
                80 => "long double",
                _ => "_Float128",
            };

    private static string CaseText(FloatCase c, int number) =>
        $"CASE({number}, {TypeOf(!c.TakesInteger, c.OperandWidth)}, {TypeOf(c.GivesFloat, c.Width)}, {c.Expression})";

    private static string Source(IReadOnlyList<FloatCase> cases) =>
        $$"""
            #define _GNU_SOURCE
            #include <math.h>
            #include <stdio.h>
            #include <string.h>
            typedef unsigned __int128 word;
            #define CASE(n, In, Out, e) case n: { In a, b, c; memcpy(&a, x, sizeof a); memcpy(&b, x + 1, sizeof a); \
                memcpy(&c, x + 2, sizeof a); Out r = e; memcpy(&result, &r, sizeof r); break; }
            int main(void) {
              for (int n; scanf("%d", &n) == 1;) {
                word x[3], result = 0;
                for (int i = 0; i < 3; i++) {
                  unsigned long high, low;
                  scanf("%lx %lx", &high, &low);
                  x[i] = (word)high << 64 | low;
                }
                switch (n) {
                  {{string.Join('\n', cases.Select(CaseText))}}
                }
                printf("%016lx%016lx\n", (unsigned long)(result >> 64), (unsigned long)result);
              }
            }
            """;
}
