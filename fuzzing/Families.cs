using Kinduct.Fuzzing.C;
using Kinduct.Fuzzing.Judging;
using Kinduct.Fuzzing.Trees;

namespace Kinduct.Fuzzing;

internal enum Family
{
    Csmith,
    Bounded,
    Reactive,
    Systems,
    Terms,
}

internal static class Families
{
    public static string Name(this Family family) => family.ToString().ToLowerInvariant();

    /// <summary>How many seeds the family gets in a campaign of so many C programs.</summary>
    public static int Share(this Family family, int programs) =>
        family switch
        {
            Family.Bounded => programs - Family.Csmith.Share(programs) - Family.Reactive.Share(programs),
            Family.Reactive => (int)(programs * 0.3),
            _ => programs / 5,
        };

    /// <summary>The cases of each seed, which depend on nothing but the family and that seed.</summary>
    public static Dictionary<int, IReadOnlyList<ICase>> Generate(this Family family, IEnumerable<int> seeds, string folder)
    {
        var randoms = seeds.ToDictionary(seed => seed, seed => new Random(Seeds.Derive(seed, (int)family)));
        return family switch
        {
            Family.Csmith => Programs(new CsmithPrograms(folder)),
            Family.Bounded => Programs(new ClaimedPrograms(BoundedPrograms.Draft)),
            Family.Reactive => Programs(new ClaimedPrograms(ReactivePrograms.Draft)),
            Family.Systems => Trees(SystemCase.Generate),
            _ => Trees(TermCase.Generate),
        };

        Dictionary<int, IReadOnlyList<ICase>> Programs(IProgramFamily programs) =>
            programs
                .Generate(randoms, new NativeOracle(folder))
                .ToDictionary(entry => entry.Key, IReadOnlyList<ICase> (entry) => entry.Value);

        Dictionary<int, IReadOnlyList<ICase>> Trees(Func<Random, ICase> generate) =>
            randoms.ToDictionary(entry => entry.Key, IReadOnlyList<ICase> (entry) => [generate(entry.Value)]);
    }
}
