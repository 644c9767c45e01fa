using System.Numerics;
using Kinduct.Encoder.Blasting;
using Kinduct.Encoder.Lowering;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;

namespace Kinduct.Encoder.Solving;

/// <summary>
/// Lemmas on demand. The back end solves a formula in which reads of arrays and costly operations are free variables. That
/// formula is weaker, so its refutations stand. Its model is accepted when it gets every abstraction right, or when its values
/// for the real variables satisfy the real formula anyway. Otherwise the wrong abstractions that it rests on are refined.
/// </summary>
internal sealed class RefiningSolver : ITermSolver
{
    private readonly TermFactory terms;
    private readonly IBackEnd backEnd;
    private readonly LazyArithmetic? arithmetic;
    private readonly IPacer pacer;
    private readonly LazyArrays arrays;
    private readonly Relevance relevance;
    private readonly List<Term> approximateAssertions = [];
    private readonly List<Term> lemmas = [];
    private readonly HashSet<Term> extendedMarkings = [];
    private Evaluator? model;

    public RefiningSolver(TermFactory terms, IBackEnd backEnd, LazyArithmetic? arithmetic, IPacer pacer)
    {
        (this.terms, this.backEnd, this.arithmetic, this.pacer) = (terms, backEnd, arithmetic, pacer);
        arrays = new LazyArrays(backEnd);
        relevance = new Relevance(backEnd);
        backEnd.Translation.Define = term =>
            term.Op.IsArrayTheory() ? arrays.Define(term) : arithmetic?.Abstract(term, lemmas) ?? FloatLowering.Lower(term);
    }

    /// <summary>How many models have been rejected so far.</summary>
    public int Refinements { get; private set; }

    public void Assert(Term condition)
    {
        model = null;
        backEnd.Assert(RequireBoolean(condition));
        if (backEnd.Translation.IsApproximate(condition))
        {
            approximateAssertions.Add(condition);
        }
    }

    public Answer Check(ReadOnlySpan<Term> assumptions, long budget = -1)
    {
        model = null;
        extendedMarkings.Clear();
        foreach (var assumption in assumptions)
        {
            backEnd.Load(RequireBoolean(assumption));
        }

        for (var round = 0; ; round++, Refinements++)
        {
            // Asserting a lemma can add more of them.
            for (var i = 0; i < lemmas.Count; i++)
            {
                backEnd.Assert(lemmas[i]);
            }

            lemmas.Clear();
            var answer = backEnd.Check(assumptions, budget);
            if (answer != Answer.Satisfiable || AcceptOrRefine(assumptions, round))
            {
                return answer;
            }

            pacer.Checkpoint();
        }
    }

    public Term ValueOf(Term term)
    {
        var values = model ?? throw new InvalidOperationException("The solver has no model.");
        if (!term.Sort.IsArray)
        {
            return terms.Constant(term.Width, values.Value(term));
        }

        return term is Variable array
            ? arrays
                .IndicesInModel(array)
                .Aggregate(terms.Zero(term.Sort), (contents, index) => contents.Store(index, ValueOf(array.Select(index))))
            : new Substitution(ValueOf).Apply(term);
    }

    public bool IsInCore(Term assumption) => backEnd.IsInCore(assumption);

    public void Dispose() => backEnd.Dispose();

    private static Term RequireBoolean(Term condition) =>
        condition.Sort == Sort.Boolean
            ? condition
            : throw new ArgumentException($"A condition has one bit, not {condition.Sort}.", nameof(condition));

    private bool AcceptOrRefine(ReadOnlySpan<Term> assumptions, int round)
    {
        model = new Evaluator(ExactValue, arrays.Cell, DecideReachable);
        if (!arrays.HasMarkings && arithmetic?.IsAnyWrong() != true && arrays.TryReadModel())
        {
            return true;
        }

        var relevant = relevance.Abstractions(approximateAssertions, assumptions);
        arrays.ReadModel(relevant.FindAll(term => term.Op == Op.Select), round, lemmas);
        if (HoldsExactly(assumptions))
        {
            return true;
        }

        model = null;
        var operations = arithmetic?.Review(relevant.FindAll(arithmetic.IsOpen), round, lemmas) ?? [];
        if (lemmas.Count + operations.Count == 0)
        {
            // Rewriting can put abstractions into a lemma or a definition that are under none of its original terms.
            arrays.ReadModel(arrays.Reads, round, lemmas);
            operations = arithmetic?.Review([.. arithmetic.Open], round, lemmas) ?? [];
        }

        if (lemmas.Count + operations.Count == 0)
        {
            ExtendMarkings(relevant.FindAll(term => term.Op == Op.Reachable));
        }

        arithmetic?.MakeExact(operations);
        return false;
    }

    /// <summary>For a model whose only fault is a link at an index where no marking was closed.</summary>
    private void ExtendMarkings(List<Term> unreachable)
    {
        if (unreachable.Count == 0)
        {
            throw new InvalidOperationException("The solver's model breaks the formula, though it gets every abstraction right.");
        }

        // Closing at the indices that are read is general, but copies can shift those without end. The model's own indices
        // always exclude the model.
        var extensions = unreachable.ConvertAll(reachable =>
            arrays.ExtendMarking(reachable, atModel: !extendedMarkings.Add(reachable))
        );
        extensions.ForEach(Assert);
    }

    private bool HoldsExactly(ReadOnlySpan<Term> assumptions)
    {
        foreach (var assumption in assumptions)
        {
            if (model!.Value(assumption).IsZero)
            {
                return false;
            }
        }

        return approximateAssertions.TrueForAll(assertion => !model!.Value(assertion).IsZero);
    }

    private BigInteger? ExactValue(Term term)
    {
        if (!backEnd.Translation.Contains(term))
        {
            return term is Variable ? BigInteger.Zero : null;
        }

        var isTrusted = !backEnd.Translation.IsApproximate(term) || (term.Op == Op.Reachable && backEnd.Value(term).IsOne);
        return isTrusted ? backEnd.Value(term) : null;
    }

    private Term? DecideReachable(Term term) =>
        term.Op != Op.Reachable
            ? null
            : Build.Make(
                Op.Reachable,
                Sort.Boolean,
                [ValueOf(term[0]), .. Marking.Links(term, arrays.IndicesInModel).Select(ValueOf)]
            );
}
