using Kinduct.Encoder.Solving;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;

namespace Kinduct.Networks.Search;

/// <summary>
/// Asks the SAT solver about each query in turn. It wins where there are too many inputs to split and the answer hangs on single
/// roundings, but only on small networks, so large ones are not encoded at all.
/// </summary>
internal sealed class BitSolver(FixedNetwork network, IReadOnlyList<Query> queries, Agenda agenda) : IStrategy, IDisposable
{
    private const int LargestSize = 2000,
        ConflictsPerStep = 500;

    private readonly Probe probe = new(network, agenda);
    private ITermSolver? solver;
    private Term[] inputs = [];
    private int next;

    public bool Step()
    {
        if (next == queries.Count)
        {
            return false;
        }

        var query = queries[next];
        if (query.IsProved || (solver ?? Encode(query)) is not { } encoded || Decide(query, encoded))
        {
            Dispose();
            next++;
        }

        return true;
    }

    public void Dispose()
    {
        solver?.Dispose();
        solver = null;
    }

    private ITermSolver? Encode(Query query)
    {
        var (bounds, terms) = (new Bounds(network, agenda.Cancellation), new TermFactory());
        bounds.Compute(query.Box, query.Ball);
        var encoder = new NetworkTerms(network, bounds, terms);
        if (encoder.Size > LargestSize)
        {
            return null;
        }

        (inputs, var fails) = encoder.Encode(query.Box, query.Forbidden.Where(goals => !goals.Any(bounds.Excludes)));
        solver = TermSolvers.Create(SolverKind.Cadical, terms, new FreePacer(agenda.Cancellation));
        solver.Assert(fails);
        return solver;
    }

    /// <summary>
    /// Only the box is encoded. A model outside the region says nothing, and the query is left to the splitter.
    /// </summary>
    private bool Decide(Query query, ITermSolver encoded)
    {
        switch (encoded.Check([], ConflictsPerStep))
        {
            case Answer.Unsatisfiable:
                agenda.ReportSolved(query);
                return true;
            case Answer.Satisfiable:
                var point = Array.ConvertAll(inputs, input => (long)((Constant)encoded.ValueOf(input)).Signed);
                return probe.Clears(query, point) && query.Case.Region.IsBox
                    ? throw new InvalidOperationException("The solver's model of the network is not confirmed by evaluation.")
                    : true;
            default:
                return false;
        }
    }
}
