using System.Runtime.InteropServices;
using Kinduct.Encoder.Circuits;
using Kinduct.Solvers;

namespace Kinduct.Engines.Ic3;

/// <summary>
/// Answers questions about one step from a set of states. It loads a next-state function only when a query mentions it.
/// CaDiCaL assigns every variable it has before it says "satisfiable", so logic left over from earlier queries slows
/// later ones. The solver keeps an estimate of that waste, and calls itself stale once a fresh start would have paid off.
/// </summary>
internal sealed class StepSolver : IDisposable
{
    private const int QueriesPerSample = 16;

    // The costs of a fresh start, in units of one needless assignment.
    private const int CostOfSolver = 5000;
    private const int CostOfVariable = 30;
    private const int CostOfLemmaLiteral = 4;

    private readonly Model model;
    private readonly Cone scratch;
    private readonly AigSolver solver;
    private readonly List<Literal> buffer = [];
    private int invariantCount;
    private int permanentVariables;
    private int satisfiableQueries;
    private long lemmaLiterals;
    private long waste;

    public StepSolver(Model model, Cone scratch, IPacer pacer)
    {
        this.model = model;
        this.scratch = scratch;
        solver = new AigSolver(model.Aig, pacer);

        // Models that lean towards zero resemble initial states, and so give more useful predecessors.
        solver.Sat.SetOption("phase", 0);
    }

    public int Size => solver.Sat.VariableCount + (int)(lemmaLiterals / 16);

    public bool IsStale =>
        waste > CostOfSolver + (CostOfVariable * (long)solver.Sat.VariableCount) + (CostOfLemmaLiteral * lemmaLiterals);

    public void Exclude(ReadOnlySpan<Literal> cube)
    {
        var before = solver.Sat.VariableCount;
        solver.AddClause(Negate(cube));
        permanentVariables += solver.Sat.VariableCount - before;
        lemmaLiterals += cube.Length;
    }

    public bool CanBeBad()
    {
        LoadInvariants();
        return solver.Solve([model.Bad]) == Answer.Satisfiable;
    }

    /// <summary>Whether a state steps into the cube. Earlier literals are likelier to end up in <see cref="Core"/>.</summary>
    /// <param name="fromOutside">Considers only states outside the cube, which makes the query relative induction.</param>
    public bool CanEnter(ReadOnlySpan<Literal> cube, bool fromOutside)
    {
        LoadInvariants();
        foreach (var literal in cube)
        {
            solver.Assume(model.Next(literal));
        }
        if (fromOutside)
        {
            solver.Constrain(Negate(cube));
        }
        if (solver.Solve() == Answer.Unsatisfiable)
        {
            return false;
        }
        if (++satisfiableQueries % QueriesPerSample == 0)
        {
            waste += QueriesPerSample * (long)NeedlessVariables(cube);
        }
        return true;
    }

    /// <summary>The part of a cube that the last refutation needed, in the same order, still without initial states.</summary>
    public Literal[] Core(ReadOnlySpan<Literal> cube)
    {
        buffer.Clear();
        foreach (var literal in cube)
        {
            if (solver.Failed(model.Next(literal)))
            {
                buffer.Add(literal);
            }
        }
        for (var index = 0; !model.ExcludesInitial(CollectionsMarshal.AsSpan(buffer)); index++)
        {
            if (model.ExcludesInitial(cube[index]))
            {
                buffer.Insert(0, cube[index]);
            }
        }
        return [.. buffer];
    }

    public bool Value(Literal literal) => solver.Value(literal);

    /// <summary>A faster <see cref="Value"/> for inputs and latches.</summary>
    public bool LeafValue(int node) =>
        solver.IsEncoded(Literal.OfNode(node)) && solver.Sat.Value(solver.Encode(Literal.OfNode(node)));

    public void Dispose() => solver.Dispose();

    private void LoadInvariants()
    {
        // Position 0 is the circuit's own constraint.
        for (; invariantCount <= model.Invariants.Count; invariantCount++)
        {
            Exclude([!(invariantCount == 0 ? model.Constraint : model.Invariants[invariantCount - 1])]);
        }
    }

    private int NeedlessVariables(ReadOnlySpan<Literal> cube)
    {
        scratch.Clear();
        foreach (var literal in cube)
        {
            scratch.Add(model.Next(literal));
        }
        var needed = permanentVariables;
        foreach (var node in scratch.Nodes)
        {
            needed += solver.IsEncoded(Literal.OfNode(node)) ? 1 : 0;
        }
        return Math.Max(0, solver.Sat.VariableCount - needed);
    }

    private ReadOnlySpan<Literal> Negate(ReadOnlySpan<Literal> cube)
    {
        buffer.Clear();
        foreach (var literal in cube)
        {
            buffer.Add(!literal);
        }
        return CollectionsMarshal.AsSpan(buffer);
    }
}
