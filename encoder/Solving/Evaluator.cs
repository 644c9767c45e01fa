using System.Numerics;
using Kinduct.Ir.Terms;

namespace Kinduct.Encoder.Solving;

/// <summary>
/// The values of bit-vector terms in one model. It skips dead branches, and unlike a substitution it makes no terms, which
/// would stay in the factory for the rest of the run.
/// </summary>
/// <param name="given">The value of a term that needs no evaluation, or null. It must know every variable.</param>
/// <param name="cell">The contents of the array variables, for the reads that get down to one.</param>
/// <param name="replacement">A term to evaluate in place of a read or a reachability test, or null for a read.</param>
internal sealed class Evaluator(
    Func<Term, BigInteger?> given,
    Func<Variable, BigInteger, BigInteger> cell,
    Func<Term, Term?> replacement
)
{
    private readonly Dictionary<Term, BigInteger> values = [];

    public BigInteger Value(Term root)
    {
        if (IsKnown(root, out var known))
        {
            return known;
        }

        var pending = new Stack<Frame>([new Frame(root)]);
        while (pending.TryPop(out var frame))
        {
            if (Step(ref frame, out var value) is { } needed)
            {
                pending.Push(frame);
                pending.Push(new Frame(needed));
            }
            else
            {
                values[frame.Term] = value;
            }
        }

        return values[root];
    }

    private bool IsKnown(Term term, out BigInteger value)
    {
        if (term is Constant constant)
        {
            value = constant.Value;
            return true;
        }

        if (values.TryGetValue(term, out value))
        {
            return true;
        }

        if (given(term) is not { } found)
        {
            return false;
        }

        values[term] = value = found;
        return true;
    }

    /// <summary>Returns the term if it has yet to be evaluated.</summary>
    private Term? Need(Term term, out BigInteger value) => IsKnown(term, out value) ? null : term;

    /// <summary>Gives the value, or returns a term that is needed first.</summary>
    private Term? Step(ref Frame frame, out BigInteger value)
    {
        var term = frame.Term;
        if (term.Op.IsArrayTheory())
        {
            return frame.Array is null && (frame.Replacement ??= replacement(term)) is { } other
                ? Need(other, out value)
                : Read(ref frame, out value);
        }

        if (Need(term[0], out value) is { } first)
        {
            return first;
        }

        if (term.Op == Op.Ite)
        {
            return Need(term[value.IsZero ? 2 : 1], out value);
        }

        if (term.Op == Op.And ? value.IsZero : term.Op == Op.Or && value == BitVectors.Ones(term.Width))
        {
            return null;
        }

        var last = term.Arguments[^1];
        BigInteger c = 0;
        if ((Need(term[term.Arguments.Length / 2], out var b) ?? Need(last, out c)) is { } later)
        {
            return later;
        }

        value = BitVectors.Evaluate(term.Op, term.Width, term.Parameter, last.Width, value, b, c);
        return null;
    }

    /// <summary>Follows the read down through the writes, from where it last had to stop.</summary>
    private Term? Read(ref Frame frame, out BigInteger value)
    {
        value = 0;
        if (frame.Array is null && Need(frame.Term[1], out frame.Index) is { } index)
        {
            return index;
        }

        for (frame.Array ??= frame.Term[0]; frame.Array is not Variable;)
        {
            var array = frame.Array;
            BigInteger key = 0,
                count = 0,
                sourceStart = 0;
            var needed = array.Op switch
            {
                Op.Ite => Need(array[0], out key),
                Op.Store => Need(array[1], out key),
                Op.Copy => Need(array[1], out key) ?? Need(array[2], out count) ?? Need(array[4], out sourceStart),
                _ => null,
            };
            if (needed is not null)
            {
                return needed;
            }

            var written = array.Op switch
            {
                Op.UniformArray => array[0],
                Op.Store when key == frame.Index => array[2],
                Op.Patch => ((CellTree)array[1]).Find((UInt128)frame.Index),
                _ => null,
            };
            if (written is not null)
            {
                return Need(written, out value);
            }

            frame.Array = array.Op == Op.Ite ? array[key.IsZero ? 2 : 1] : array[0];
            if (array.Op == Op.Copy && BitVectors.Wrap(frame.Index - key, array[1].Width) is var distance && distance < count)
            {
                (frame.Array, frame.Index) = (array[3], BitVectors.Wrap(sourceStart + distance, array[4].Width));
            }
        }

        value = cell((Variable)frame.Array, frame.Index);
        return null;
    }

    private struct Frame(Term term)
    {
        public readonly Term Term = term;
        public Term? Replacement;
        public Term? Array;
        public BigInteger Index;
    }
}
