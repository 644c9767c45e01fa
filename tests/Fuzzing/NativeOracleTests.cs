using Kinduct.Fuzzing.C;

namespace Kinduct.Tests.Fuzzing;

internal sealed class NativeOracleTests : WithFolder
{
    private const string Endless = "for (;;) { kinduct_tick(); if (choose(0, 1)) g_x += 6;";

    /// <summary>Null where there is no truth to be had.</summary>
    private static readonly (string Statements, string? Failures)[] Programs =
    [
        ("kinduct_assert(x + choose(0, 9) != 12);", "assertion"),
        ("kinduct_assume(x != 3); kinduct_assert(x + choose(0, 9) != 12);", ""),
        ("kinduct_assert(++g_x == 1);", ""),
        ("x += 2147483645;", "overflow"),
        ("x = -1 << x;", ""),
        ("x = 1 << (x + 28);", "overflow"),
        ("x = 1u << (x + 29);", "shift"),
        ("x = 1 / x; kinduct_assert(x);", "assertion division"),
        ("x = 1 / (x & 4); kinduct_assert(0);", "division"),
        ("x = (int8_t)(x + 125.5f);", "float-cast"),
        ("char row[3], *p = row; p[x] = 0;", "deref"),
        ("int *p = &x; { int y = 0; p = &y; } x = *p;", "deref"),
        ("int *p = malloc(4); *p = 0; free(p);", "deref"),
        ("int *p = malloc(4); free(p); if (x == 2) free(p);", "free"),
        ("int *p = malloc(4); if (x != 2) free(p);", "cleanup"),
        ($"{Endless} kinduct_assert(g_x != 7); }}", ""),
        ($"{Endless} kinduct_assert(g_x != 250); }}", "assertion"),
        ("while (x) {}", null),
    ];

    [Test]
    public void FindsTheChecksThatCanFailFirst()
    {
        var behaviours = new NativeOracle(Folder).Search([.. Programs.Select(program => Body(program.Statements))]);
        var found = Programs.Zip(behaviours, (program, behaviour) =>
            (program.Statements, behaviour is null ? null : string.Join(' ', behaviour.Failures))
        );
        Assert.That(found, Is.EqualTo(Programs));
    }

    [Test]
    public void AProbeSeesEveryReachableValue() =>
        Assert.That(
            new NativeOracle(Folder).Search([Body($"{Endless} probe(0, g_x); }}")])[0]!.Probes[0],
            Is.EqualTo(new Observation(Least: 0, Greatest: 254, Newest: 250, Missing: 253, AllBits: 0, AnyBits: 254))
        );

    [Test]
    public void NoticesAnUninitializedValue()
    {
        var oracle = new NativeOracle(Folder);
        Assert.That(oracle.UsesUninitializedValue(Body("int row[4]; row[0] = 1; if (row[x]) g_x++;")), Is.True);
        Assert.That(oracle.UsesUninitializedValue(Body("int row[4] = {1}; if (row[x]) g_x++;")), Is.False);
    }

    private static string Body(string statements) =>
        $"static uint8_t g_x;\nint main(void) {{ int x = choose(0, 3); {statements} return 0; }}";
}
