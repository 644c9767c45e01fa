using Kinduct.Encoder.Solving;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;

namespace Kinduct.Engines.Equivalence;

/// <summary>
/// Finds the values that are equal although they are written differently. Simulation guesses the pairs, and only a solver accepts
/// one. Once its time is up it accepts nothing, which is always sound.
/// </summary>
internal sealed class TermComparer(TermFactory terms, SolverKind kind, CancellationToken limit)
{
    private const long Conflicts = 5_000;
    private const int Samples = 6;
    private const int MostPartners = 3;

    public bool IsImpossible(Term condition)
    {
        if (condition.IsFalse || limit.IsCancellationRequested)
        {
            return condition.IsFalse;
        }

        try
        {
            using var solver = TermSolvers.Create(kind, terms, new FreePacer(limit));
            solver.Assert(condition);
            return solver.Check([], Conflicts) == Answer.Unsatisfiable;
        }
        catch (OperationCanceledException)
        {
            return false;
        }
    }

    /// <summary>The exit's values, with each that only the right side has replaced by an equal one of the left.</summary>
    public IReadOnlyList<Term> Unify(JointExit exit)
    {
        var (target, values) = (exit.Target, exit.Values.ToArray());
        var count = target.Left.Variables.Count;
        var ours = Enumerable.Range(0, count).ToLookup(i => (target.Classes?[i], values[i].Sort));
        var samples = new Lazy<List<Substitution>>(() =>
            [.. Enumerable.Range(0, Samples).Select(Sample).Where(sample => sample.Apply(exit.Guard).IsTrue)]
        );
        for (var j = count; j < values.Length && !limit.IsCancellationRequested; j++)
        {
            var (value, name) = (values[j], target.Members[j].Name);
            var peers = ours[(target.Classes?[j], value.Sort)];
            if (value.Sort.IsArray || peers.Any(i => values[i] == value))
            {
                continue;
            }

            values[j] = peers
                .OrderBy(i => target.Members[i].Name != name)
                .Select(i => values[i])
                .Distinct()
                .Where(other => samples.Value.TrueForAll(sample => sample.Apply(other) == sample.Apply(value)))
                .Take(MostPartners)
                .FirstOrDefault(other => IsImpossible(exit.Guard & !other.Equal(value)))
                ?? value;
        }

        return values;
    }

    /// <summary>Small numbers pass more guards, and large ones tell more values apart.</summary>
    private Substitution Sample(int seed)
    {
        var random = new Random(seed);
        return new Substitution(variable =>
        {
            var value = terms.Constant(variable.Width, seed % 2 == 0 ? random.Next(8) : random.NextInt64());
            return variable.Sort.IsArray ? value.Everywhere(variable.Sort.IndexWidth) : value;
        });
    }
}
