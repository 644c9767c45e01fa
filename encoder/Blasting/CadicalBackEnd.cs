using System.Numerics;
using Kinduct.Encoder.Circuits;
using Kinduct.Encoder.Lowering;
using Kinduct.Encoder.Solving;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;

namespace Kinduct.Encoder.Blasting;

/// <summary>Terms to an and-inverter graph, and the cone of what is asked into one incremental CaDiCaL.</summary>
internal sealed class CadicalBackEnd : IBackEnd
{
    private readonly AigSolver solver;
    private readonly Func<Literal, bool> isSet;
    private readonly Stack<Literal> conjuncts = [];
    private readonly HashSet<Literal> asserted = [];

    public CadicalBackEnd(IPacer pacer)
    {
        solver = new AigSolver(new Aig(), pacer);

        // Models with many zeros read better, and get more abstracted products right by luck.
        solver.Sat.SetOption("phase", 0);
        Blaster = new BitBlaster(solver.Aig, pacer);
        isSet = solver.Value;
    }

    public BitBlaster Blaster { get; }

    public ITranslation Translation => Blaster;

    public void Load(Term term) => Blaster.Translate(term);

    /// <summary>
    /// The gates at the top of an assertion need no variables: a conjunction is its parts, and a disjunction a clause.
    /// </summary>
    public void Assert(Term condition)
    {
        var aig = solver.Aig;
        conjuncts.Push(Blaster.Translate(condition)[0]);
        while (conjuncts.TryPop(out var literal))
        {
            if (!asserted.Add(literal))
            {
                continue;
            }

            if (!aig.IsAnd(literal.Node) || solver.IsEncoded(literal) || aig.IsIte(literal.Node, out _, out _, out _))
            {
                solver.Assert(literal);
            }
            else if (literal.IsNegated)
            {
                solver.AddClause(!aig.Left(literal.Node), !aig.Right(literal.Node));
            }
            else
            {
                conjuncts.Push(aig.Left(literal.Node));
                conjuncts.Push(aig.Right(literal.Node));
            }
        }
    }

    /// <summary>Ties the variable that stands for an operation to the operation's circuit.</summary>
    public void AssertExact(Term operation)
    {
        var standIn = Blaster[operation];
        var exact = FloatLowering.Lower(operation) is { } lowered ? Blaster.Translate(lowered) : Blaster.Apply(operation);
        for (var i = 0; i < exact.Length; i++)
        {
            solver.AddClause(!standIn[i], exact[i]);
            solver.AddClause(standIn[i], !exact[i]);
        }
    }

    public Answer Check(ReadOnlySpan<Term> assumptions, long budget)
    {
        var literals = new Literal[assumptions.Length];
        for (var i = 0; i < literals.Length; i++)
        {
            literals[i] = Blaster[assumptions[i]][0];
        }

        return solver.Solve(literals, (int)Math.Clamp(budget, -1, int.MaxValue));
    }

    public BigInteger Value(Term term) => WordCircuits.ValueOf(Blaster[term], isSet);

    public bool IsInCore(Term assumption) => Blaster.Contains(assumption) && solver.Failed(Blaster[assumption][0]);

    public void Dispose() => solver.Dispose();
}
