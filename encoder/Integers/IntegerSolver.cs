using System.Numerics;
using Kinduct.Encoder.Solving;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;
using Kinduct.Solvers.Smt;

namespace Kinduct.Encoder.Integers;

/// <summary>
/// Decides small arithmetic questions with Z3's simplex, for which a chain of inequalities is as easy at 64 bits as at 4. The
/// translation is linear and leaves some operators open, so a model counts only if the conditions evaluate to true in it.
/// Without Z3, every answer is unknown.
/// </summary>
public sealed class IntegerSolver(IPacer pacer)
{
    private const int MostTerms = 4_000;

    private Evaluator? model;
    private HashSet<Term> core = [];

    /// <summary>Whether the conditions are few, and have arithmetic that is hard on bits, and no floats.</summary>
    public static bool Suits(IEnumerable<Term> conditions) =>
        Traversal.PostOrder(conditions) is { Count: <= MostTerms } terms
        && !terms.Exists(term => term.Op.IsFloat() || term.Op == Op.Reachable)
        && terms.Exists(term => term.Width >= 16 && (term.Op is Op.Add or Op.Multiply || term.Op.IsDivision()));

    /// <summary>Less than a SAT solver takes for so many conflicts, but enough for Z3 to get started.</summary>
    public static TimeSpan TimeFor(long conflicts) => TimeSpan.FromMilliseconds(20 + (Math.Max(conflicts, 0) / 250));

    /// <summary>For conditions that suit it.</summary>
    public Answer Check(IReadOnlyList<Term> conditions, TimeSpan limit)
    {
        (model, core) = (null, []);
        return Z3Pool.Ask(context => Solve(context, conditions, limit)) ?? Answer.Unknown;
    }

    /// <summary>After a satisfiable check, the value of a term that is no array.</summary>
    public Constant ValueOf(Term term) =>
        term.Like((model ?? throw new InvalidOperationException("The solver has no model.")).Value(term));

    /// <summary>After an unsatisfiable check, whether the condition may have been needed.</summary>
    public bool IsInCore(Term condition) => core.Contains(condition);

    private static Evaluator ReadModel(Z3Solver solver, IntegerTranslator translator, List<Term> terms)
    {
        var values = terms
            .Where(term => term is Variable && !term.Sort.IsArray && translator.Contains(term))
            .ToDictionary(term => term, term => BitVectors.Wrap(solver.Value(translator[term].Value), term.Width));
        var cells = new Dictionary<(Term, BigInteger), BigInteger>();
        foreach (var (array, index, value) in translator.Cells)
        {
            cells[(array, solver.Value(index))] = BitVectors.Wrap(solver.Value(value), array.Width);
        }

        return new Evaluator(
            term => term is Variable ? values.GetValueOrDefault(term) : null,
            (array, index) => cells.GetValueOrDefault((array, index)),
            _ => null
        );
    }

    private Answer Solve(Z3Context context, IReadOnlyList<Term> conditions, TimeSpan limit)
    {
        var (terms, definitions) = (Traversal.PostOrder(conditions), new Definitions(context));
        var products = new Products(definitions);
        var translator = new IntegerTranslator(context, new Signedness(terms), definitions, products, pacer);
        using var solver = new Z3Solver(context, logic: null, pacer);
        var proxies = conditions.Distinct().ToDictionary(condition => condition, _ => context.NewBoolean());
        foreach (var (condition, proxy) in proxies)
        {
            definitions.Add(context.Apply(SmtOperator.Or, context.Not(proxy), translator.Translate(condition).Value));
        }

        while (definitions.AssertIn(solver))
        {
            var answer = solver.Check([.. proxies.Values], limit - solver.Spent);
            if (answer != Answer.Satisfiable)
            {
                var used = answer == Answer.Unsatisfiable ? solver.Core() : [];
                core = [.. conditions.Where(condition => used.Contains(proxies[condition]))];
                return answer;
            }

            var values = ReadModel(solver, translator, terms);
            if (conditions.All(condition => values.Value(condition).IsOne))
            {
                model = values;
                return answer;
            }

            products.Refine(solver);
        }

        return Answer.Unknown;
    }
}
