using Kinduct.Ir.Evidence;
using Kinduct.Ir.Passes;
using Kinduct.Ir.Programs;

namespace Kinduct.Engines.Sites;

/// <summary>
/// Finds what proofs are silent about: the sites, assertions and functions that no run gets to, and the assumptions and loops
/// that no run gets past.
/// </summary>
public static class EmptyProofs
{
    /// <param name="results">
    /// A verdict for each site. No unsupported construct may be within reach, which any proof about a site implies.
    /// </param>
    /// <param name="budget">In processor time.</param>
    public static ReachFindings Find(
        Program program,
        IReadOnlyList<SiteResult> results,
        EngineOptions options,
        TimeSpan budget,
        CancellationToken deadline
    )
    {
        var unproved = results.Where(result => result.Verdict != SiteVerdict.Proved).Select(result => result.Site).ToHashSet();
        var proved = results.Select(result => result.Site).Except(unproved).ToHashSet();
        var asserted = program.Assertions.ToHashSet();
        var search = new ReachSearch(WithOmittedChecks(WithTerminationSites(program, proved), proved), unproved, ProbesOf);
        var loops = new EndlessLoops(program, unproved);
        var entries = program.Outline.Copies.ToLookup(copy => copy.Function, copy => copy.Blocks[0]);
        BackgroundWork.Run(stop => search.Run(Questions, options, budget, stop), null, deadline);

        var live = search.Live();
        var assumptions = program
            .Blocks.SelectMany(block => block.Statements.OfType<Note>())
            .Where(note => Landmarks.Of(note) == Landmark.AfterAssumption)
            .Select(note => note.Position)
            .Distinct();
        return new ReachFindings(
            proved.ToDictionary(site => site, site => search.ReachOf(site, live)),
            loops.Find(live),
            [.. program.Outline.Functions.Where(function => !entries[function].Any(live.Contains))]
        )
        {
            Assertions = [.. asserted.Where(position => ReachOf(Landmark.Assertion, position) == SiteReach.Unreachable)],
            Assumptions =
            [
                .. assumptions
                    .Where(position => ReachOf(Landmark.BeforeAssumption, position) == SiteReach.Reached)
                    .Where(position => ReachOf(Landmark.AfterAssumption, position) == SiteReach.Unreachable),
            ],
        };

        SiteReach ReachOf(Landmark landmark, SourcePosition position) => search.ReachOf(Probe(landmark, position), live);

        IEnumerable<int> Questions(LiveBlocks candidates) =>
            entries
                .Where(blocks => !blocks.Any(block => candidates.Contains(block) && search.IsVisited(block)))
                .SelectMany(blocks => blocks)
                .Concat(loops.Questions(candidates, search.IsVisited));

        // A proved check whose condition is false, such as a call of reach_error(), is proved to be out of reach.
        IEnumerable<CheckSite> ProbesOf(Statement statement)
        {
            if (statement is Check { Condition.IsFalse: false } check && proved.Contains(check.Site))
            {
                yield return check.Site;
            }

            var (landmark, position) = statement switch
            {
                Check { Site.Kind: CheckKind.Assertion } assertion => (Landmark.Assertion, assertion.Site.Position),
                Note note => (Landmarks.Of(note), note.Position),
                _ => ((Landmark?)null, (SourcePosition?)null),
            };
            if (landmark is not null && (landmark != Landmark.Assertion || asserted.Contains(position!)))
            {
                yield return Probe(landmark.Value, position!);
            }
        }
    }

    private static CheckSite Probe(Landmark landmark, SourcePosition position) =>
        new(CheckKind.Goal, $"{(int)landmark}", position);

    /// <summary>
    /// A site is also reached in a copy of its operation that needed no check. A run that gets to the end of that block has
    /// passed the operation.
    /// </summary>
    private static Program WithOmittedChecks(Program program, HashSet<CheckSite> proved)
    {
        var sitesOf = proved.ToLookup(site => site with { IsNumberedLast = false });
        var blocks = program.Blocks.ToArray();
        foreach (var copies in program.Outline.Operations.GroupBy(copy => copy.Block, copy => copy.Site))
        {
            var block = blocks[copies.Key];
            var present = block.Statements.OfType<Check>().Select(check => check.Site);
            var omitted = copies.SelectMany(site => sitesOf[site]).Except(present);
            blocks[copies.Key] = block with
            {
                Statements = [.. block.Statements, .. omitted.Select(site => new Check(site, program.Terms.True))],
            };
        }

        return program with { Blocks = blocks };
    }

    /// <summary>A proof of termination has a site at each loop, for which the program has no check.</summary>
    private static Program WithTerminationSites(Program program, HashSet<CheckSite> proved)
    {
        if (!proved.Any(site => site.Kind == CheckKind.Termination))
        {
            return program;
        }

        var blocks = program.Blocks.ToArray();
        foreach (var place in RankingChecks.Places(program))
        {
            var check = new Check(RankingChecks.SiteAt(program, place), program.Terms.True);
            blocks[place] = blocks[place] with { Statements = [check, .. blocks[place].Statements] };
        }

        return program with { Blocks = blocks };
    }
}
