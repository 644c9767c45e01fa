using System.Numerics;
using Kinduct.Encoder.Lowering;
using Kinduct.Encoder.Solving;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;
using Kinduct.Solvers.Smt;

namespace Kinduct.Encoder.Smt;

/// <summary>
/// Z3's solver for QF_BV. Only variables are read from its models: Z3 would evaluate the whole cone of a term anew for each
/// question, where an <see cref="Evaluator"/> shares the work.
/// </summary>
internal sealed class Z3BackEnd : IBackEnd
{
    private readonly Z3Context context = new();
    private readonly Z3Solver solver;
    private readonly Z3Translator translator;
    private readonly Dictionary<Term, Expression> proxies = [];
    private Evaluator? model;
    private HashSet<Expression>? core;

    public Z3BackEnd(IPacer pacer)
    {
        solver = new Z3Solver(context, "QF_BV", pacer);
        translator = new Z3Translator(context, pacer);
    }

    public Z3Solver Solver => solver;

    public ITranslation Translation => translator;

    public void Load(Term term) => translator.Translate(term);

    public void Assert(Term condition) => solver.Assert(translator.Translate(condition));

    public Answer Check(ReadOnlySpan<Term> assumptions, long budget)
    {
        var assumed = new Expression[assumptions.Length];
        for (var i = 0; i < assumed.Length; i++)
        {
            if (!proxies.TryGetValue(assumptions[i], out assumed[i]))
            {
                proxies[assumptions[i]] = assumed[i] = context.NewBoolean();
                solver.Assert(context.Apply(SmtOperator.Or, context.Not(assumed[i]), translator[assumptions[i]]));
            }
        }

        (model, core) = (null, null);
        solver.Set("max_conflicts", budget < 0 ? uint.MaxValue : (uint)Math.Min(budget, uint.MaxValue));
        return solver.Check(assumed);
    }

    public BigInteger Value(Term term) =>
        (
            model ??= new Evaluator(
                known => known is Variable ? solver.Value(translator[known]) : null,
                (array, _) => throw new InvalidOperationException($"A read of {array.Name} has no definition."),
                translator.DefinitionOf
            )
        ).Value(term);

    public bool IsInCore(Term assumption) =>
        proxies.TryGetValue(assumption, out var proxy) && (core ??= solver.Core()).Contains(proxy);

    public void Dispose()
    {
        solver.Dispose();
        context.Dispose();
    }
}
