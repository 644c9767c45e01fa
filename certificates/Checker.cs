using System.Runtime.ExceptionServices;
using Kinduct.Certificates.Refuting;
using Kinduct.Certificates.Rules;
using Kinduct.Encoder.Formats;
using Kinduct.Encoder.Solving;
using Kinduct.Ir.Evidence;
using Kinduct.Solvers;

namespace Kinduct.Certificates;

/// <summary>The obligations of a proof, and the three ways to have them met.</summary>
public sealed class Checker(Proof proof, int jobs, CancellationToken deadline)
{
    private readonly List<ObligationGroup> groups = ProofRules.Obligations(proof, new FreePacer(deadline));

    /// <summary>For each obligation, what met it.</summary>
    /// <exception cref="RefusalException">One does not hold.</exception>
    public List<Means> Meet(SolverKind solver) =>
        [
            .. ForEachGroup(
                    (group, pacer) =>
                    {
                        using var referee = new Referee(group, solver, pacer);
                        return referee.Meet();
                    }
                )
                .SelectMany(means => means),
        ];

    /// <summary>Refutes all violations as clauses, and returns the number of proof steps that were checked.</summary>
    public long CheckRefutations() => ForEachGroup(Drat.Refute).Sum();

    public void WriteSmtLib(TextWriter output)
    {
        output.WriteLine("; The certificate proves the program if every check-sat below answers unsat.");
        output.WriteLine("(set-logic ALL)");
        foreach (var group in groups)
        {
            var queries = group.Obligations.Select(obligation => (obligation.Claim, obligation.Violation));
            SmtLibQueries.Write(output, group.Premises, queries, new FreePacer(deadline));
        }
    }

    /// <summary>The first exception stops the other groups, and is the one that is thrown.</summary>
    private T[] ForEachGroup<T>(Func<ObligationGroup, IPacer, T> work)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(deadline);
        var (results, next) = (new T[groups.Count], -1);
        Exception? first = null;
        Parallel.For(0, jobs, _ =>
        {
            try
            {
                for (int i; (i = Interlocked.Increment(ref next)) < groups.Count;)
                {
                    results[i] = work(groups[i], new FreePacer(stop.Token));
                }
            }
            catch (Exception error)
            {
                Interlocked.CompareExchange(ref first, error, null);
                stop.Cancel();
            }
        });
        if (first is not null)
        {
            ExceptionDispatchInfo.Throw(first);
        }

        return results;
    }
}
