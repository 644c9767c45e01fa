using System.Text.RegularExpressions;
using Kinduct.Fuzzing.Judging;

namespace Kinduct.Fuzzing.C;

/// <summary>
/// Turns the probes of a draft into statements that come within one of failing a check. In nearly half of the programs, one of
/// them goes that one step further, and so fails only on an extreme value or on the one that took longest to appear. The oracle
/// then searches the result, so nothing here has to be right.
/// </summary>
internal sealed partial class ClaimedPrograms(Func<Random, string> draft) : IProgramFamily
{
    public bool KnowsTruth => false;

    public string Draft(Random random) => $"static int g_sink;\n{draft(random)}";

    public IReadOnlyList<CProgram> Complete(string draft, Behaviour behaviour, Random random)
    {
        var reached = behaviour.Probes.Keys.Order().ToList();
        if (reached.Count == 0)
        {
            return [];
        }

        var wrong = behaviour.Failures.Count == 0 && random.Next(100) < 45 ? random.Pick(reached) : -1;
        var body = Probe()
            .Replace(draft, probe =>
                int.Parse(probe.Groups[1].Value) is var number && behaviour.Probes.TryGetValue(number, out var seen)
                    ? Claim($"({probe.Groups[2]})", seen, number != wrong, random)
                    : "kinduct_assert(0);"
            );
        var checksCleanup = draft.Contains("alloc(", StringComparison.Ordinal) && random.OneIn(2);
        return [new CProgram(body, random.Next(100), checksCleanup, Truth.Safe)];
    }

    /// <summary>The sink stays zero, so that it adds no states to an endless program.</summary>
    private static string Claim(string value, Observation seen, bool holds, Random random)
    {
        var excess = holds ? 0 : 1;
        var special = holds ? seen.Missing : seen.Newest;
        var isSmall = seen is { Least: > -1_000_000, Greatest: < 1_000_000 };
        var span = isSmall ? seen.Greatest - seen.Least : long.MaxValue;
        var fixedBits = ~(seen.AllBits ^ seen.AnyBits) & 0xFF;
        return random.Next(16) switch
        {
            0 when isSmall => $"(void)(1000 / ((int){value} - {special}));",
            1 when isSmall && seen.Greatest > excess => $"(void)((int){value} + {int.MaxValue - seen.Greatest + excess});",
            2 when isSmall && seen.Greatest > 1 => $"(void)((int){value} * {(int.MaxValue / seen.Greatest) + excess});",
            3 or 4 when span < 32 => $"(void)(1u << ((int){value} + {31 - seen.Greatest + excess}));",
            5 when span < 255 => $"(void)(int8_t)((int){value} - {seen.Greatest} + {127 + excess}.5f);",
            6 when span is > 0 and < 40 => $"{{ char table[{span + 1 - excess}] = {{0}}, *start = table; "
                + $"{random.Pick("table", "start")}[{value} - {seen.Least}]++; }}",
            7 => $"*({value} == {special} ? (int *)0 : &g_sink) = 0;",
            8 => $"if ({value} == {special}) free(&g_sink);",
            9 or 10 when holds && fixedBits != 0 => $"kinduct_assert(({value} & {fixedBits}) == {seen.AllBits & fixedBits});",
            9 or 11 or 12 => $"kinduct_assert({value} != {special});",
            13 => $"kinduct_assert({value} {(holds ? ">=" : ">")} {seen.Least});",
            _ when holds && span == 0 => $"kinduct_assert({value} == {seen.Least});",
            _ => $"kinduct_assert({value} {(holds ? "<=" : "<")} {seen.Greatest});",
        };
    }

    [GeneratedRegex(@"probe\((\d+), (.*)\);")]
    private static partial Regex Probe();
}
