using Kinduct.Encoder.Circuits;
using Kinduct.Ir.Terms;
using Kinduct.Temporal.Formulas;
using Kinduct.Temporal.Tableaux;

namespace Kinduct.Temporal.Fairness;

/// <summary>A tester as a circuit whose inputs are the atoms. It has a fair run exactly if the formula has a model.</summary>
internal sealed class FairCircuit
{
    public FairCircuit(Formula formula)
    {
        var terms = new TermFactory();
        Dictionary<Term, Literal> literals = [];
        var tester = Tester.Of(formula, terms, NewAtom);
        foreach (var bit in tester.Bits)
        {
            literals[bit.Current] = Circuit.AddLatch(false);
        }
        var roots = tester.Bits.Select(bit => bit.Next).Concat(tester.Fairness).Append(tester.Constraint);
        foreach (var term in Traversal.PostOrder(roots).Where(term => !literals.ContainsKey(term)))
        {
            literals[term] = Gate(term, [.. term.Arguments.ToArray().Select(argument => literals[argument])]);
        }
        foreach (var (index, bit) in tester.Bits.Index())
        {
            Circuit.SetNext(index, literals[bit.Next]);
        }
        Circuit.Constraint = literals[tester.Constraint];
        Debts = [.. Circuit.Latches.Where(latch => latch.Current != literals[tester.Started.Current])];
        Fairness = [.. tester.Fairness.Select(condition => literals[condition])];

        Term NewAtom(string name)
        {
            var atom = terms.Variable(name, 1);
            Atoms[name] = literals[atom] = Circuit.AddInput();
            return atom;
        }
    }

    public Circuit Circuit { get; } = new();

    public Dictionary<string, Literal> Atoms { get; } = [];

    /// <summary>The latches that hold obligations. Whatever can follow a state can also follow one that owes less.</summary>
    public List<Latch> Debts { get; }

    public List<Literal> Fairness { get; }

    private Literal Gate(Term term, Literal[] operands) =>
        term switch
        {
            Constant constant => Literal.Of(!constant.Value.IsZero),
            Variable => Circuit.AddInput(),
            { Op: Op.Not } => !operands[0],
            { Op: Op.And } => Circuit.Aig.And(operands),
            { Op: Op.Or } => Circuit.Aig.Or(operands),
            { Op: Op.Xor } => Circuit.Aig.Xor(operands[0], operands[1]),
            { Op: Op.Equal } => Circuit.Aig.Iff(operands[0], operands[1]),
            { Op: Op.Ite } => Circuit.Aig.Ite(operands[0], operands[1], operands[2]),
            _ => throw new InvalidOperationException($"{term.Op} is not propositional."),
        };
}
