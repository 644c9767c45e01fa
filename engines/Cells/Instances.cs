using Kinduct.Ir.Terms;

namespace Kinduct.Engines.Cells;

/// <summary>What a fact of the cut says at one index; or as it is, where it reads no arbitrary cell.</summary>
internal sealed record Premise(Cut Cut, Term Fact, Term? Index, Term Instance);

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
        var triggers = facts
            .SelectMany(entry =>
                ArrayTerms
                    .Reads(entry.Fact)
                    .Where(read => system.Indices.Contains(read[1]))
                    .SelectMany(read => Arrays(read).Select(array => (Array: array, Entry: entry)))
            )
            .ToLookup(trigger => trigger.Array, trigger => trigger.Entry);
        var found = facts
            .Where(entry => !Traversal.Variables(entry.Fact).Intersect(system.Indices).Any())
            .Select(entry => new Premise(entry.Cut, entry.Fact, null, entry.Cut.Reached.Implies(entry.Fact)))
            .ToList();
        var pending = new Queue<(Term Read, int Derivations)>(ArrayTerms.Reads(terms).Select(read => (read, 0)));
        var (done, most) = (new HashSet<(Cut, Term, Term)>(), found.Count + MostInstances);
        while (found.Count < most && pending.TryDequeue(out var next))
        {
            var (index, arbitrary) = (next.Read[1], system.Index(next.Read[1].Width));
            foreach (var (owner, fact) in Arrays(next.Read).SelectMany(array => triggers[array]))
            {
                if (next.Derivations <= MostDerivations && done.Add((owner, fact, index)))
                {
                    var instance = new Substitution(variable => variable == arbitrary ? index : variable).Apply(fact);
                    found.Add(new Premise(owner, fact, index, owner.Reached.Implies(instance)));
                    foreach (var read in ArrayTerms.Reads(instance))
                    {
                        pending.Enqueue((read, next.Derivations + (read[1] == index ? 0 : 1)));
                    }
                }
            }
        }

        return found;
    }

    private static IEnumerable<Variable> Arrays(Term read) => ArrayTerms.Versions(read[0]).OfType<Variable>();
}
