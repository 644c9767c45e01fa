using Kinduct.Ir.Terms;

namespace Kinduct.Encoder.Intervals;

/// <summary>
/// What an operator may give on sets of operands. Few members are simply tried, by the operator's definition. An array stands
/// for the set of all its cells, so a write only adds to it.
/// </summary>
internal static class Transfer
{
    private const int MostCombinations = 24;

    /// <summary>The operands are the values of the term's arguments. Null only where an operand turns out to be empty.</summary>
    public static AbstractValue? Apply(Term term, ReadOnlySpan<AbstractValue> operands)
    {
        if (term.Width > AbstractValue.MaxWidth || term.Op is Op.Variable or Op.Reachable)
        {
            return AbstractValue.Any(term.Width);
        }

        return term.Op switch
        {
            Op.Constant => AbstractValue.Of(term.Width, [(ulong)((Constant)term).Value]),
            Op.Ite => operands[0].Constant is { } truth ? operands[truth == 1 ? 1 : 2] : operands[1].Join(operands[2]),
            Op.UniformArray or Op.Select => operands[0],
            Op.Cell => operands[1],
            Op.Patch or Op.Fork => operands[0].Join(operands[1]),
            Op.Store => operands[0].Join(operands[2]),
            Op.Copy => operands[0].Join(operands[3]),
            Op.Not or Op.And or Op.Or when term.Width == 1 => Logic(term.Op, operands[0], operands[^1]),
            _ when operands[0].Width > AbstractValue.MaxWidth => AbstractValue.Any(term.Width),
            _ => Enumerate(term, operands)
                ?? (
                    term.Op.IsFloat()
                        ? FloatTransfer.Apply(term, operands)
                        : IntegerTransfer.Apply(term.Op, term.Width, term.Parameter, operands[0], operands[^1])
                ),
        };
    }

    private static AbstractValue Logic(Op op, AbstractValue a, AbstractValue b) =>
        op switch
        {
            Op.Not => AbstractValue.Truth(a.Contains(0), a.Contains(1)),
            Op.And => AbstractValue.Truth(a.Contains(1) && b.Contains(1), a.Contains(0) || b.Contains(0)),
            _ => AbstractValue.Truth(a.Contains(1) || b.Contains(1), a.Contains(0) && b.Contains(0)),
        };

    /// <summary>Null where there are too many combinations.</summary>
    private static AbstractValue? Enumerate(Term term, ReadOnlySpan<AbstractValue> operands)
    {
        var combinations = 1;
        foreach (var operand in operands)
        {
            combinations *= operand.Members?.Length ?? 0;
        }

        if (combinations is 0 or > MostCombinations)
        {
            return null;
        }

        Span<ulong> results = stackalloc ulong[combinations];
        Span<ulong> chosen = [0, 0, 0];
        for (var combination = 0; combination < combinations; combination++)
        {
            for (int i = 0, rest = combination; i < operands.Length; i++)
            {
                (rest, var place) = Math.DivRem(rest, operands[i].Members!.Length);
                chosen[i] = operands[i].Members![place];
            }

            results[combination] = (ulong)
                BitVectors.Evaluate(term.Op, term.Width, term.Parameter, operands[^1].Width, chosen[0], chosen[1], chosen[2]);
        }

        return AbstractValue.Of(term.Width, results);
    }
}
