using Kinduct.Encoder.Solving;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;

namespace Kinduct.Engines.Cells;

/// <summary>
/// One attempt at a proof. Loop nests are taken in order; the guesses of each are cut down to their inductive subset, as in
/// Houdini (Flanagan and Leino), and must then rule out its failures.
/// </summary>
/// <param name="system">Its cuts are left with the facts of the proof.</param>
/// <param name="newSolver">For each step, and each question on the side.</param>
/// <param name="budget">The conflicts that one query may take.</param>
/// <param name="speaksOfTurns">Whether a loop that has a <see cref="Grid"/> takes its guesses from that.</param>
internal sealed class CellProver(CutSystem system, Func<ITermSolver> newSolver, long budget, bool speaksOfTurns = false)
{
    private const int MostGuesses = 120;

    private readonly Support support = new();

    /// <summary>Whether a larger budget might do better.</summary>
    public bool WasCutShort { get; private set; }

    /// <summary>Facts that the cuts already have are taken as further guesses.</summary>
    public Proof? Prove(string engine)
    {
        foreach (var nest in system.Cuts.GroupBy(cut => cut.Nest().Last()))
        {
            foreach (var head in nest.Where(cut => cut.BackEdges.Count > 0))
            {
                Guess(head, nest);
            }

            foreach (var cut in nest)
            {
                var scope = system.Scope(cut);
                var guesses = cut
                    .Facts.Distinct()
                    .Where(fact => fact is not Constant && scope.IsSupersetOf(Traversal.Variables(fact)))
                    .ToList();
                cut.Facts.Clear();
                cut.Facts.AddRange(guesses.Take(MostGuesses));
            }

            Sift([.. nest]);
            if (!nest.All(IsSafe))
            {
                return null;
            }
        }

        var used = support.Trim(system.Cuts);
        return History.ToProof(system, engine, cut => used[cut]);
    }

    private void Guess(Cut head, IEnumerable<Cut> nest)
    {
        head.Facts.AddRange([.. SampleSums(head), .. ScalarGuesses.For(system, head)]);
        head.Facts.AddRange(system.Recordings.SelectMany(recording => recording.Guesses(system, head)));
        foreach (var turn in nest.Where(cut => cut.Nest().Contains(head)).SelectMany(cut => cut.BackEdges))
        {
            head.Facts.AddRange(AboutArrays(head, turn));
        }
    }

    /// <summary>Ranges of cells are costly in a nest, so one that writes and has no grid is left to the other attempts.</summary>
    private IEnumerable<Term> AboutArrays(Cut head, Passage turn)
    {
        var writesInNest = turn.Source.Outer is not null && head.Symbols.Any(symbol => symbol.Sort.IsArray);
        return speaksOfTurns && Grid.Of(system, turn.Source) is { } grid ? grid.Guesses(head)
            : speaksOfTurns && writesInNest ? []
            : new CellGuesses(system, head, turn).All();
    }

    private List<Term> SampleSums(Cut head)
    {
        if (
            head.Outer is not null
            || head.BackEdges is not [var turn]
            || turn.Source != head
            || head.Changes.Count(change => !change.Symbol.Sort.IsArray) < 2
        )
        {
            return [];
        }

        using var solver = newSolver();
        var isTaken = head.OnEntry(turn.Taken);
        solver.Assert(isTaken);
        Instances
            .For(system, head, [isTaken, .. turn.Values.Select(head.OnEntry)])
            .ForEach(found => solver.Assert(found.Instance));
        return [.. ScalarGuesses.Sums(head, turn, OnlyValue)];

        Constant? OnlyValue(Term term) =>
            solver.Check([], budget) == Answer.Satisfiable
            && solver.ValueOf(term) is Constant value
            && solver.Check([!term.Equal(value)], budget) != Answer.Satisfiable
                ? value
                : null;
    }

    private void Sift(List<Cut> nest)
    {
        var obligations = new List<Obligation>();
        try
        {
            foreach (var passage in system.Cuts.SelectMany(cut => cut.Exits).Where(exit => nest.Contains(system[exit.Target])))
            {
                obligations.Add(new Obligation(system, passage, newSolver()));
                obligations[^1].Sift(budget);
            }

            while (obligations.Exists(obligation => obligation.Sift(budget))) { }

            obligations.ForEach(support.AddStep);
            WasCutShort |= obligations.Exists(obligation => obligation.WasCutShort);
        }
        finally
        {
            obligations.ForEach(obligation => obligation.Dispose());
        }
    }

    private bool IsSafe(Cut cut)
    {
        var fails = cut.Reached & system.Terms.Any(cut.Failures);
        if (fails.IsFalse)
        {
            return true;
        }

        using var solver = newSolver();
        var instances = Instances.For(system, cut, [fails]);
        solver.Assert(fails);
        var answer = solver.Check([.. instances.Select(found => found.Instance)], 10 * budget);
        WasCutShort |= answer == Answer.Unknown;
        if (answer == Answer.Unsatisfiable)
        {
            support.AddSafety(cut, instances.FindAll(found => solver.IsInCore(found.Instance)));
        }

        return answer == Answer.Unsatisfiable;
    }
}
