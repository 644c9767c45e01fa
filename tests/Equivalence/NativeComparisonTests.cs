using Kinduct.Ir.Evidence;
using Kinduct.Tests.RuntimeModels;

namespace Kinduct.Tests.Equivalence;

/// <summary>
/// Random machines with two bits of input and four of state, each against a mutant. A native program searches all the states that
/// the pair can reach, which decides their equivalence exactly.
/// </summary>
internal sealed class NativeComparisonTests : PairWorkspace
{
    private const int PairCount = 12;

    private const string Search = """
        typedef unsigned Step(unsigned, unsigned *, unsigned *);
        static int differ(Step *left, Step *right, unsigned state, char *seen) {
          if (seen[state]) return 0;
          seen[state] = 1;
          for (unsigned in = 0; in < 4; in++) {
            unsigned a = state & 3, b = state >> 2 & 3, c = state >> 4 & 3, d = state >> 6;
            if (left(in, &a, &b) != right(in, &c, &d) || differ(left, right, a | b << 2 | c << 4 | d << 6, seen)) return 1;
          }
          return 0;
        }
        int putchar(int);
        """;

    [Test]
    public void VerdictsAgreeWithAnExhaustiveNativeSearch()
    {
        var random = new Random(7);
        var pairs = Enumerable.Range(0, PairCount).Select(_ => Mutants(random)).ToList();
        var functions = pairs.Select((pair, i) => Function($"left{i}", pair.Left) + Function($"right{i}", pair.Right));
        var calls = pairs.Select((_, i) => $"putchar('0' + differ(left{i}, right{i}, 0, (char[256]){{0}}));");
        Write("native.c", $"{Search}\n{string.Concat(functions)}int main(void) {{ {string.Concat(calls)} }}");
        Toolchain.Run(Folder, Toolchain.Clang, "-w", "native.c", "-o", "native");
        var expected = Toolchain.Run(Folder, Path.Join(Folder, "native"));
        var found = pairs.Select(pair =>
            Compare(Stepped(pair.Left), Stepped(pair.Right), "--step", "f") switch
            {
                Safe => '0',
                Unsafe => '1',
                _ => '?',
            }
        );
        Assert.That(expected, Does.Contain("0").And.Contain("1"));
        Assert.That(string.Concat(found), Is.EqualTo(expected));
    }

    private static string Stepped(string[] parts) =>
        Function("step", parts) + "unsigned f(unsigned in) { static unsigned a, b; return step(in & 3, &a, &b); }";

    private static string Function(string name, string[] parts) =>
        $$"""
            static unsigned {{name}}(unsigned in, unsigned *a, unsigned *b) {
              for (unsigned i = {{parts[0]}} & 3; i > 0; i--) *a = {{parts[1]}} & 3;
              if ({{parts[2]}} & 1) *b = {{parts[3]}} & 3;
              return ({{parts[4]}} + *a + *b) & 3;
            }

            """;

    private static (string[] Left, string[] Right) Mutants(Random random)
    {
        string[] left = [.. Enumerable.Range(0, 5).Select(_ => Expression(random, 2))];
        string[] right = [.. left];
        var place = random.Next(right.Length);
        right[place] = $"({right[place]} ^ (in == {random.Next(4)} && *a == {random.Next(2)}))";
        return (left, right);
    }

    private static string Expression(Random random, int depth) =>
        depth == 0
            ? random.GetItems(["in", "*a", "*b", "1u", "2u"], 1)[0]
            : $"({Expression(random, depth - 1)} {"+-^|&"[random.Next(5)]} {Expression(random, depth - 1)})";
}
