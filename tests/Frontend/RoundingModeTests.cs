using Kinduct.Tests.RuntimeModels;

namespace Kinduct.Tests.Frontend;

/// <summary>Each operation in each mode gives the bits that the processor gives, on seeded operands and the edge cases.</summary>
internal sealed class RoundingModeTests : Workspace
{
    private const string Source = """
        #include <assert.h>
        #include <fenv.h>
        #include <math.h>
        #include <stdio.h>
        #include <string.h>

        static unsigned long long digest;

        static void add(double value) {
          unsigned long long bits;
          memcpy(&bits, &value, sizeof bits);
          digest = (digest ^ digest >> 29) * 1000003 + (value == value ? bits : 1);
        }

        static void compute(double x, double y, long long n) {
          float a = x, b = y;
          add(a), add(a + b), add(a - b), add(a * b), add(a / b), add(__builtin_sqrtf(a)), add(rintf(a)), add((float)n);
          add(x + y), add(x - y), add(x * y), add(x / y), add(sqrt(x)), add(n), add((float)(unsigned)n), add(FLT_ROUNDS);
        }

        int main(void) {
          fesetround(MODE);
          CALLS
        #ifdef DIGEST
          assert(digest == DIGEST);
        #else
          printf("%llu", digest);
        #endif
        }
        """;

    private static readonly string[] Edges = ["0.0", "-0.0", "1.0", "-1.0", "3e38", "-1.7e308", "1e-45", "-5e-324", "INFINITY"];

    [Test]
    public void TheResultsAreThoseOfTheProcessor(
        [Values("FE_TONEAREST", "FE_DOWNWARD", "FE_UPWARD", "FE_TOWARDZERO")] string mode
    )
    {
        var random = new Random(1);
        var pairs = Edges.SelectMany(x => Edges.Select(y => $"{x}, {y}")).Concat(Enumerable.Range(0, 40).Select(_ => Operands()));
        var calls = pairs.Select(pair => $"compute({pair}, {random.NextInt64(long.MinValue, long.MaxValue)});");
        var file = Write("p.c", $"#include <float.h>\n{Source.Replace("MODE", mode).Replace("CALLS", string.Join('\n', calls))}");
        Run(Toolchain.Clang, "-frounding-math", "-ffp-contract=off", file, "-lm", "-o", "p").Succeeded();
        var digest = Run(Path.Combine(Folder, "p")).Succeeded();

        Assert.That(Kinduct(file, $"-DDIGEST={digest}u").Output, Does.EndWith("VERDICT: SAFE\n"));
        Assert.That(Kinduct(file, $"-DDIGEST={digest}u+1").Output, Does.EndWith("VERDICT: UNSAFE (assertion)\n"));

        string Operands() => $"{Operand():E16}, {Operand():E16}";
        double Operand() => (random.NextDouble() - 0.5) * Math.Pow(2, random.Next(-30, 30));
    }
}
