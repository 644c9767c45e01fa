using Kinduct.Encoder.Solving;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;

namespace Kinduct.Encoder.Integers;

/// <summary>
/// A bit-level solver answers most questions at once. What it does not is put to the integers, for a time in proportion to the
/// budget, and only then do the bits get all of it. Each time that the integers have no answer, they sit out more questions.
/// Values are given for terms that are no arrays.
/// </summary>
public sealed class BitsThenIntegers(ITermSolver bits, IPacer pacer) : ITermSolver
{
    private const long QuickBudget = 600;

    /// <summary>A smaller budget marks a quick look, which is not worth a translation.</summary>
    private const long SeriousBudget = 1_000;

    private readonly IntegerSolver integers = new(pacer);
    private readonly List<Term> assertions = [];
    private bool isFromIntegers;
    private int misses;
    private int sitsOut;

    public void Assert(Term condition)
    {
        assertions.Add(condition);
        bits.Assert(condition);
    }

    public Answer Check(ReadOnlySpan<Term> assumptions, long budget = -1)
    {
        isFromIntegers = false;
        var isSerious = budget is < 0 or >= SeriousBudget;
        var answer = bits.Check(assumptions, isSerious ? QuickBudget : budget);
        if (answer != Answer.Unknown || !isSerious)
        {
            return answer;
        }

        answer = AskIntegers([.. assertions, .. assumptions], budget);
        isFromIntegers = answer != Answer.Unknown;
        return isFromIntegers ? answer : bits.Check(assumptions, budget);
    }

    public Term ValueOf(Term term) => isFromIntegers ? integers.ValueOf(term) : bits.ValueOf(term);

    public bool IsInCore(Term assumption) => isFromIntegers ? integers.IsInCore(assumption) : bits.IsInCore(assumption);

    public void Dispose() => bits.Dispose();

    private Answer AskIntegers(List<Term> conditions, long budget)
    {
        if (sitsOut-- > 0 || !IntegerSolver.Suits(conditions))
        {
            return Answer.Unknown;
        }

        var answer = integers.Check(conditions, IntegerSolver.TimeFor(budget));
        misses = answer == Answer.Unknown ? misses + 1 : misses / 2;
        sitsOut = answer == Answer.Unknown ? misses - 1 : 0;
        return answer;
    }
}
