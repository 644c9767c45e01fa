namespace Kinduct.Fuzzing.C;

/// <summary>
/// Makes programs in two steps. A draft has probes where its claims will be. Native runs show what values the probes see, so a
/// claim can be just true or just false.
/// </summary>
internal interface IProgramFamily
{
    /// <summary>Whether the truth of a completed program follows from its draft's, and needs no search of its own.</summary>
    bool KnowsTruth { get; }

    /// <summary>Null for an attempt that is of no use.</summary>
    string? Draft(Random random);

    /// <summary>Empty for a draft that is of no use.</summary>
    IReadOnlyList<CProgram> Complete(string draft, Behaviour behaviour, Random random);
}

internal static class ProgramFamilies
{
    private const int MostRounds = 50;

    /// <summary>
    /// The programs of each seed. A seed whose draft is of no use draws another, so what it gives does not depend on the others.
    /// </summary>
    public static Dictionary<int, IReadOnlyList<CProgram>> Generate(
        this IProgramFamily family,
        IReadOnlyDictionary<int, Random> seeds,
        NativeOracle oracle
    )
    {
        var programs = new Dictionary<int, IReadOnlyList<CProgram>>();
        for (var round = 0; programs.Count < seeds.Count; round++)
        {
            var open = seeds.Keys.Where(seed => !programs.ContainsKey(seed)).ToList();
            if (round == MostRounds)
            {
                throw new CampaignException($"the native oracle accepts no draft of seed {open[0]}");
            }

            var drafts = open.ConvertAll(seed => NextDraft(family, seeds[seed]));
            foreach (var (seed, draft, behaviour) in open.Zip(drafts, oracle.Search(drafts)))
            {
                if (behaviour is not null && family.Complete(draft, behaviour, seeds[seed]) is [_, ..] completed)
                {
                    programs[seed] = completed;
                }
            }

            if (programs.Count == seeds.Count && !family.KnowsTruth)
            {
                FindTruths(programs, oracle);
            }
        }

        return programs;
    }

    private static string NextDraft(IProgramFamily family, Random random)
    {
        while (true)
        {
            if (family.Draft(random) is { } draft)
            {
                return draft;
            }
        }
    }

    /// <summary>Takes out the seeds whose claims have made the search too large.</summary>
    private static void FindTruths(Dictionary<int, IReadOnlyList<CProgram>> programs, NativeOracle oracle)
    {
        var all = programs.Select(entry => (Seed: entry.Key, Program: entry.Value.Single())).ToList();
        foreach (var ((seed, program), behaviour) in all.Zip(oracle.Search(all.ConvertAll(entry => entry.Program.Body))))
        {
            if (behaviour is null)
            {
                programs.Remove(seed);
            }
            else
            {
                programs[seed] = [program.With(program.Body, behaviour)];
            }
        }
    }
}
