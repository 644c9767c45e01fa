using Kinduct.Engines.Coordination;
using Kinduct.Engines.Invariants.Abstract;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;

namespace Kinduct.Engines.Sites;

/// <summary>
/// Proofs that look at one step: intervals for all sites at once, and then a small query for each that is left. The reason why a
/// check passes is mostly a few lines above it, so a query first sees only the terms nearest to the check, with any values in
/// place of the rest. That only adds behaviour, so what it refutes is refuted.
/// </summary>
internal sealed class LocalProofs(SiteBoard board) : IWorker
{
    public const string Name = "local proofs";

    private static readonly (int Terms, long Conflicts)[] Efforts =
    [
        (40, 1_000),
        (250, 2_000),
        (2_000, 2_000),
        (int.MaxValue, 5_000),
    ];

    private readonly HashSet<(int Location, int Failure)> impossible = [];

    public void Run(WorkerContext context)
    {
        var result = Intervals(context);
        var seenWhole = new HashSet<CheckSite>();
        foreach (var (size, conflicts) in Efforts)
        {
            context.Weight /= 2;
            foreach (var site in board.Open.Where(site => !seenWhole.Contains(site) && board.IsOpen(site)))
            {
                if (board.Failures[site].All(place => impossible.Contains(place) || (Refutes(place) && impossible.Add(place))))
                {
                    board.RuleOut([site]);
                }

                bool Refutes((int Location, int Failure) place)
                {
                    context.Checkpoint();
                    var location = context.System.Locations[place.Location];
                    var (question, isWhole) = Question(location, place.Failure, result.Facts[place.Location], size);
                    using var solver = context.NewSolver();
                    var answer = solver.Check([question], conflicts);
                    if (isWhole && answer == Answer.Satisfiable)
                    {
                        seenWhole.Add(site);
                    }

                    return answer == Answer.Unsatisfiable;
                }
            }
        }
    }

    /// <summary>That the failure is the first, with the facts and the earlier checks that read nothing else.</summary>
    private static (Term Question, bool IsWhole) Question(Location location, int failure, IReadOnlyList<Term> facts, int size)
    {
        var condition = location.Failures[failure].Condition;
        var (cut, frontier) = (new Substitution(variable => variable), Frontier(condition, size));
        frontier.ForEach(term => cut.Set(term, term.Factory.Variable("cut", term.Sort)));
        var near = cut.Apply(condition);
        var earlier = location.Failures.Take(frontier.Count == 0 ? failure : 0).Select(other => !other.Condition);
        var premises = facts.Concat(earlier).ToList();
        var foreign = Traversal.PostOrder(premises).ReadingOtherThan(Traversal.Variables(near).ToHashSet());
        return (near & near.Factory.All(premises.Where(premise => !foreign.Contains(premise))), frontier.Count == 0);
    }

    /// <summary>The operations just beyond the nearest so many. Arrays stay whole, since most are tables of constants.</summary>
    private static List<Term> Frontier(Term root, int size)
    {
        var (seen, pending) = (new HashSet<Term> { root }, new Queue<Term>([root]));
        for (; size > 0 && pending.TryDequeue(out var term); size--)
        {
            foreach (var argument in term.Arguments)
            {
                if (argument.Arguments.Length > 0 && !argument.Sort.IsArray && seen.Add(argument))
                {
                    pending.Enqueue(argument);
                }
            }
        }

        return [.. pending];
    }

    /// <summary>The solvers wait for this, and must start even if it fails.</summary>
    private AbstractResult Intervals(WorkerContext context)
    {
        try
        {
            var result = AbstractInterpreter.Analyze(context.System, context.Pacer);
            board.AddInvariants(Invariant.All(result.Facts).Concat(Invariant.All(result.CellFacts)));
            impossible.UnionWith(
                board.Failures.SelectMany(places => places).Where(at => result.Impossible[at.Location][at.Failure])
            );
            board.RuleOut([.. board.Open.Where(site => board.Failures[site].All(impossible.Contains))]);
            return result;
        }
        finally
        {
            board.HasIntervals = true;
            context.Facts.Signal();
        }
    }
}
