using Kinduct.Fuzzing.C;
using Kinduct.Fuzzing.Judging;
using Kinduct.Fuzzing.Templates;
using Kinduct.Fuzzing.Trees;

namespace Kinduct.Fuzzing;

internal enum Family
{
    Csmith,
    Bounded,
    Reactive,
    Systems,
    Terms,
    Access,
    Operations,
    Lifetimes,
    Startup,
    Library,
    Leak,
    Uninitialized,
    Termination,
}

internal static class Families
{
    public static string Name(this Family family) => family.ToString().ToLowerInvariant();

    public static bool IsC(this Family family) => family is not (Family.Systems or Family.Terms);

    /// <summary>Whether its programs come from a file in Templates.</summary>
    public static bool HasTemplates(this Family family) => family >= Family.Access;

    /// <summary>How many seeds the family gets in a campaign of so many C programs.</summary>
    public static int Share(this Family family, int programs)
    {
        var others = Enum.GetValues<Family>().Where(other => other != family && other.IsC());
        return family == Family.Access
            ? programs - others.Sum(other => other.Share(programs))
            : (int)((long)programs * family.Percent() / 100);
    }

    /// <summary>The cases of each seed, which depend on nothing but the family and that seed.</summary>
    public static Dictionary<int, IReadOnlyList<ICase>> Generate(
        this Family family,
        IEnumerable<int> seeds,
        string folder,
        string? template = null
    )
    {
        var randoms = seeds.ToDictionary(seed => seed, seed => new Random(Seeds.Derive(seed, (int)family)));
        return family switch
        {
            Family.Csmith => Programs(new CsmithPrograms(folder)),
            Family.Bounded => Programs(new ClaimedPrograms(BoundedPrograms.Draft)),
            Family.Reactive => Programs(new ClaimedPrograms(ReactivePrograms.Draft)),
            Family.Systems => Trees(SystemCase.Generate),
            Family.Terms => Trees(TermCase.Generate),
            _ => Expand([.. Template.Of(family).Where(other => template is null || other.Name == template)]),
        };

        // The templates take turns, so that a short campaign meets them all.
        Dictionary<int, IReadOnlyList<ICase>> Expand(List<Template> templates) =>
            randoms.ToDictionary(
                entry => entry.Key,
                IReadOnlyList<ICase> (entry) => [Complete(templates[entry.Key % templates.Count], entry.Value)]
            );

        ICase Complete(Template chosen, Random random) => new TemplateOracle(folder).Complete(new Draft(chosen, random), random);

        Dictionary<int, IReadOnlyList<ICase>> Programs(IProgramFamily programs) =>
            programs
                .Generate(randoms, new NativeOracle(folder))
                .ToDictionary(entry => entry.Key, IReadOnlyList<ICase> (entry) => entry.Value);

        Dictionary<int, IReadOnlyList<ICase>> Trees(Func<Random, ICase> generate) =>
            randoms.ToDictionary(entry => entry.Key, IReadOnlyList<ICase> (entry) => [generate(entry.Value)]);
    }

    /// <summary>The family of accesses gets the C programs that are left.</summary>
    private static int Percent(this Family family) =>
        family switch
        {
            Family.Library => 20,
            Family.Operations => 14,
            Family.Bounded => 10,
            Family.Lifetimes or Family.Reactive => 6,
            Family.Csmith => 4,
            _ => 5,
        };
}
