using Kinduct.Certificates.Rules;
using Kinduct.Encoder.Algebra;
using Kinduct.Encoder.Integers;
using Kinduct.Encoder.Intervals;
using Kinduct.Encoder.Solving;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;

namespace Kinduct.Certificates.Refuting;

/// <summary>The decision procedure that met an obligation.</summary>
public enum Means
{
    Solver,
    Algebra,
    Intervals,
    Integers,
}

/// <summary>
/// Refutes the violations of one group. Except on products, the solver goes first, since it is the least code to trust. What it
/// does not finish within a budget is offered to interval arithmetic, algebra and the integers, and then the budget grows.
/// </summary>
public sealed class Referee(ObligationGroup group, SolverKind kind, IPacer pacer) : IDisposable
{
    private const int BatchSize = 64;
    private const long FirstBudget = 1_000;

    private readonly TermFactory terms = group.Obligations[0].Violation.Factory;
    private readonly IntegerSolver integers = new(pacer);
    private ITermSolver? solver;
    private AlgebraicSolver? algebra;

    private ITermSolver Solver => solver ??= WithPremises(TermSolvers.Create(kind, terms, pacer));

    private AlgebraicSolver Algebra =>
        algebra ??= WithPremises(new AlgebraicSolver(TermSolvers.Create(kind, terms, pacer), pacer));

    /// <summary>For each obligation, what met it.</summary>
    /// <exception cref="RefusalException">One does not hold.</exception>
    public List<Means> Meet()
    {
        var used = new List<Means>();
        foreach (var batch in group.Obligations.Chunk(BatchSize))
        {
            var isMet = batch.Length > 1 && !MultipliesFloats(batch) && !IsNonLinear(batch) && SolverMeets(batch, FirstBudget);
            used.AddRange(batch.Select(obligation => isMet ? Means.Solver : Meet(obligation)));
        }

        return used;
    }

    public void Dispose()
    {
        solver?.Dispose();
        algebra?.Dispose();
    }

    private Means Meet(Obligation obligation)
    {
        // Over products, a solver can take very long before it has a single conflict to count.
        var prefersIntervals = MultipliesFloats([obligation]);
        if (prefersIntervals && IntervalsMeet(obligation))
        {
            return Means.Intervals;
        }

        if (IsNonLinear([obligation]) && AlgebraMeets(obligation, 10 * FirstBudget, Precision.Algebraic))
        {
            return Means.Algebra;
        }

        for (var budget = FirstBudget; !SolverMeets([obligation], budget); budget *= 4)
        {
            if (budget == FirstBudget && !prefersIntervals && IntervalsMeet(obligation))
            {
                return Means.Intervals;
            }

            if (AlgebraMeets(obligation, 2 * budget, budget == FirstBudget ? Precision.Algebraic : Precision.Exact))
            {
                return Means.Algebra;
            }

            if (IntegersMeet(obligation, budget))
            {
                return Means.Integers;
            }
        }

        return Means.Solver;
    }

    private bool IntervalsMeet(Obligation obligation) =>
        IntervalSolver.Refutes([terms.All(group.Premises), obligation.Violation], pacer);

    private bool SolverMeets(Obligation[] obligations, long budget)
    {
        var violation = terms.Any(obligations.Select(obligation => obligation.Violation));
        var answer = Solver.Check([violation], budget);
        if (answer == Answer.Satisfiable)
        {
            throw new RefusalException(obligations.First(obligation => Solver.ValueOf(obligation.Violation).IsTrue).Claim);
        }

        if (answer == Answer.Unsatisfiable)
        {
            Solver.Assert(!violation);
        }

        return answer == Answer.Unsatisfiable;
    }

    private bool AlgebraMeets(Obligation obligation, long budget, Precision precision)
    {
        Algebra.Precision = precision;
        return Algebra.Check([Distribution.Apply(obligation.Violation)], budget) == Answer.Unsatisfiable;
    }

    private bool IntegersMeet(Obligation obligation, long budget)
    {
        List<Term> conditions = [.. group.Premises, obligation.Violation];
        return IntegerSolver.Suits(conditions)
            && integers.Check(conditions, IntegerSolver.TimeFor(4 * budget)) == Answer.Unsatisfiable;
    }

    /// <summary>In a long unrolling, a pass over all earlier steps for each obligation would cost more than it saves.</summary>
    private bool MultipliesFloats(Obligation[] obligations) =>
        group.Premises.Count > 0
        && Traversal
            .PostOrder(obligations.Select(obligation => obligation.Violation))
            .Exists(term => term.Op is Op.FloatMultiply or Op.FloatDivide or Op.FloatSquareRoot or Op.FloatFusedMultiplyAdd);

    private bool IsNonLinear(Obligation[] obligations) =>
        group.Premises.Any(Algebra.IsNonLinear) && obligations.Any(obligation => Algebra.IsNonLinear(obligation.Violation));

    private T WithPremises<T>(T fresh)
        where T : ITermSolver
    {
        foreach (var premise in group.Premises)
        {
            fresh.Assert(premise);
        }

        return fresh;
    }
}
