using System.Numerics;
using Kinduct.Ir.Terms;

namespace Kinduct.Encoder.Blasting;

/// <summary>
/// Lets a fresh variable stand for each operation whose circuit is large, until a model gets it wrong. Leaving a constraint
/// out keeps every refutation valid, and most queries about a program depend on few of its products. A wrong operation gets its
/// whole circuit, since lemmas about single values would take a round each.
/// </summary>
internal sealed class LazyArithmetic(CadicalBackEnd backEnd)
{
    /// <summary>In full adders.</summary>
    private const int LargestEagerCircuit = 300;

    /// <summary>
    /// The rounds of one query that mend only what is wrong. Each later one doubles how much else is made exact.
    /// </summary>
    private const int PatientRounds = 3;

    private readonly HashSet<Term> open = [];
    private readonly HashSet<Term> triedCongruence = [];
    private readonly Dictionary<(bool Signed, Term Dividend, Term Divisor), Term> divisions = [];
    private bool isRefining;

    /// <summary>The operations that are still abstracted.</summary>
    public IEnumerable<Term> Open => open;

    /// <summary>
    /// The variable for an operation that is worth abstracting, with its lemmas added to the list; otherwise null.
    /// </summary>
    public Variable? Abstract(Term term, List<Term> lemmas)
    {
        if (isRefining || !IsCostly(term))
        {
            return null;
        }

        var result = term.Factory.Variable(term.Op.ToString(), term.Width);
        open.Add(term);
        lemmas.Add(ArithmeticLemmas.For(term, result));
        if (term.Op.IsDivision() && (term.Op >= Op.SignedDivide, term[0], term[1]) is var key && !divisions.TryAdd(key, term))
        {
            lemmas.Add(ArithmeticLemmas.DivisionIdentity(term, divisions[key]));
        }

        return result;
    }

    public bool IsOpen(Term term) => open.Contains(term);

    public bool IsAnyWrong()
    {
        foreach (var operation in open)
        {
            if (IsWrong(operation))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>Reads the model and returns the operations to make exact, unless a lemma may do instead.</summary>
    public List<Term> Review(List<Term> relevant, int round, List<Term> lemmas)
    {
        var (chosen, spared) = (new List<Term>(), new List<Term>());
        var twins = round < PatientRounds ? RelateTwins(relevant, lemmas) : [];
        var anyWrong = false;
        foreach (var operation in relevant)
        {
            var isWrong = IsWrong(operation);
            anyWrong |= isWrong;
            (isWrong && !twins.Contains(operation) ? chosen : spared).Add(operation);
        }

        if (anyWrong && round >= PatientRounds)
        {
            // A solver can move its one mistake along a chain of operations, or from branch to branch, at a round per move.
            var others = (round >= 2 * PatientRounds ? open.Except(relevant) : []).OrderBy(operation => operation.Id);
            chosen.AddRange(
                spared.OrderBy(operation => operation.Id).Concat(others).Take(2 << Math.Min(round - PatientRounds, 20))
            );
        }

        return chosen;
    }

    public void MakeExact(List<Term> operations)
    {
        // The multiplier inside a float operation is what the model got wrong, so it must not be abstracted in turn.
        isRefining = true;
        foreach (var operation in operations)
        {
            backEnd.AssertExact(operation);
            open.Remove(operation);
        }

        isRefining = false;
    }

    /// <summary>
    /// Two operations with equal operands and different results get the lemma that they are one function, which a SAT solver
    /// could hardly derive from two multipliers.
    /// </summary>
    private HashSet<Term> RelateTwins(List<Term> operations, List<Term> lemmas)
    {
        var firstWith = new Dictionary<(Op, int, BigInteger, BigInteger, BigInteger), Term>();
        var twins = new HashSet<Term>();
        foreach (var operation in operations)
        {
            var key = Operands(operation);
            if (
                !firstWith.TryAdd(key, operation)
                && firstWith[key] is var twin
                && backEnd.Value(twin) != backEnd.Value(operation)
                && triedCongruence.Add(operation)
            )
            {
                lemmas.Add(ArithmeticLemmas.Congruence(operation, twin));
                twins.UnionWith([operation, twin]);
            }
        }

        return twins;
    }

    private bool IsWrong(Term operation)
    {
        var (op, operandWidth, a, b, c) = Operands(operation);
        return BitVectors.Evaluate(op, operation.Width, 0, operandWidth, a, b, c) != backEnd.Value(operation);
    }

    private (Op, int, BigInteger, BigInteger, BigInteger) Operands(Term operation)
    {
        var count = operation.Arguments.Length;
        var (a, b) = (backEnd.Value(operation[0]), count > 1 ? backEnd.Value(operation[1]) : 0);
        (a, b) = operation.Op.IsCommutative() && b < a ? (b, a) : (a, b);
        return (operation.Op, operation[0].Width, a, b, count > 2 ? backEnd.Value(operation[2]) : 0);
    }

    private bool IsCostly(Term term) =>
        term.Op switch
        {
            Op.Multiply or Op.SignedMultiplyOverflows or Op.UnsignedMultiplyOverflows => term[1] is not Constant
                && backEnd.Blaster.FreeBits(term[0]) * backEnd.Blaster.FreeBits(term[1]) > LargestEagerCircuit,
            >= Op.UnsignedDivide and <= Op.SignedRemainder => term[1] is Constant divisor
                ? backEnd.Blaster.FreeBits(term[0]) * divisor.Signed.GetBitLength() > LargestEagerCircuit
                    && !divisor.Value.IsPowerOfTwo
                : term.Width * backEnd.Blaster.FreeBits(term[1]) > LargestEagerCircuit,
            >= Op.FloatAdd and <= Op.FloatFusedMultiplyAdd => true,
            _ => false,
        };
}
