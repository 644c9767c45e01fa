using Kinduct.Ir.Terms;

namespace Kinduct.Engines.Cells;

/// <summary>What a fact of the cut says at one index or turn; or as it is, where it has no bound variable.</summary>
internal sealed record Premise(Cut Cut, Term Fact, (Variable Bound, Term Value)? At, Term Instance);

/// <summary>
/// What the facts known at a cut say about the cells that some terms read. A fact that holds for an arbitrary index holds for
/// each one, so it is instantiated wherever one of its arrays is read, and again for the reads that this brings in.
/// </summary>
internal static class Instances
{
    /// <summary>A fact such as a[k] == a[k - 1] would lead to new indices for ever.</summary>
    private const int MostDerivations = 2;
    private const int MostInstances = 400;

    public static List<Premise> For(CutSystem system, Cut cut, IEnumerable<Term> terms)
    {
        var facts = system
            .Cuts.Where(other => other == cut || cut.Earlier.Contains(other))
            .SelectMany(owner => owner.Facts.Select(fact => (Cut: owner, Fact: fact)))
            .ToList();
        var triggers = (
            from entry in facts
            from read in ArrayTerms.Reads(entry.Fact)
            from any in Traversal.Variables(read[1])
            where system.Turns.Contains(any) || (read[1] == any && system.Indices.Contains(any))
            from array in Arrays(read)
            select (Array: array, Trigger: (entry.Cut, entry.Fact, Pattern: read[1], Any: any))
        ).ToLookup(entry => entry.Array, entry => entry.Trigger);
        var found = facts
            .Where(entry => !Traversal.Variables(entry.Fact).Intersect(system.Bound).Any())
            .Select(entry => new Premise(entry.Cut, entry.Fact, null, entry.Cut.Reached.Implies(entry.Fact)))
            .ToList();

        // An entry of a recording speaks of the one before, but a step never needs to look further back.
        var recorded = system.Recorded.ToHashSet<Term>();
        var pending = new Queue<(Term Read, int Derivations)>(ArrayTerms.Reads(terms).Select(read => (read, 0)));
        var (done, most) = (new HashSet<(Cut, Term, Term)>(), found.Count + MostInstances);
        while (found.Count < most && pending.TryDequeue(out var next))
        {
            var index = next.Read[1];
            var matches =
                from trigger in Arrays(next.Read).SelectMany(array => triggers[array])
                where next.Derivations <= MostDerivations && trigger.Pattern.Sort == index.Sort
                from value in trigger.Pattern == trigger.Any ? [index] : Grid.Match(trigger.Pattern, trigger.Any, index)
                where done.Add((trigger.Cut, trigger.Fact, value))
                select (trigger.Cut, trigger.Fact, trigger.Any, value);
            foreach (var (owner, fact, any, value) in matches)
            {
                var instance = new Substitution(variable => variable == any ? value : variable).Apply(fact);
                found.Add(new Premise(owner, fact, (any, value), owner.Reached.Implies(instance)));
                foreach (var read in ArrayTerms.Reads(instance).Where(read => !recorded.Contains(read[0])))
                {
                    pending.Enqueue((read, next.Derivations + (read[1] == index ? 0 : 1)));
                }
            }
        }

        return found;
    }

    private static IEnumerable<Variable> Arrays(Term read) => ArrayTerms.Versions(read[0]).OfType<Variable>();
}
