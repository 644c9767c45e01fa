using System.Numerics;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Ir.Runs;

/// <summary>
/// The rare and the wide, kept out of the interpreter's inner loop. Its last resort is the definition of the operator.
/// </summary>
internal sealed class SlowPath(RegisterFile registers, IRunObserver? observer)
{
    public void Execute(Detour detour, int target, IInputSource inputs)
    {
        switch (detour.Subject)
        {
            case Term { Sort.IsArray: true } term:
                registers.Arrays.Values[target] = EvaluateArray(term, detour.Operands);
                break;
            case Term term:
                registers.Scalars.Values[target] =
                    term.Op == Op.Reachable ? Reaches(term, detour.Operands) : Evaluate(term, detour.Operands);
                break;
            case Input { Variable.Sort.IsArray: true } input:
                var array = registers.Load(inputs.NextArray(input), input.Variable.Width);
                registers.Arrays.Values[target] = array;
                break;
            case Input input:
                var value = DrawWide(input, inputs);
                registers.Scalars.Values[target] = value;
                break;
            case Note note:
                if (observer!.WantsNotes)
                {
                    observer.OnNote(note, Values(note.Remark.Values, detour.Operands));
                }

                break;
        }
    }

    public Check Fail(Detour detour)
    {
        var check = (Check)detour.Subject;
        observer?.OnFailure(check, Values(check.Detail?.Values ?? [], detour.Operands));
        return check;
    }

    private BigInteger[] Values(IReadOnlyList<Term> terms, int[] operands) =>
        [.. terms.Select((term, i) => Value(term, operands[i]))];

    private BigInteger Value(Term term, int register) => registers.Words.Decode(registers.Scalars.Values[register], term.Width);

    private UInt128 DrawWide(Input input, IInputSource inputs)
    {
        var value = BigInteger.Zero;
        for (var low = 0; low < input.Variable.Width; low += 128)
        {
            value |= (BigInteger)inputs.NextScalar(input) << low;
        }

        return registers.Words.Encode(value, input.Variable.Width);
    }

    private UInt128 Evaluate(Term term, int[] operands)
    {
        var (scalars, middle, last) = (registers.Scalars.Values, operands.Length / 2, operands.Length - 1);
        var (a, b) = (scalars[operands[0]], scalars[operands[middle]]);
        if (term.Op.IsFloat() && HardwareFloats.Supports(term))
        {
            return HardwareFloats.Evaluate(term, (ulong)a, (ulong)b, (ulong)scalars[operands[last]]);
        }

        var spare = 128 - term[0].Width;
        UInt128? word =
            term.Width > 128 || spare < 0
                ? null
                : term.Op switch
                {
                    Op.Not => ~a,
                    Op.And => a & b,
                    Op.Or => a | b,
                    Op.Xor => a ^ b,
                    Op.Add => a + b,
                    Op.Multiply => a * b,
                    Op.Extract => a >> term.Parameter,
                    Op.SignExtend => (UInt128)((Int128)(a << spare) >> spare),
                    Op.SignedLess => (Int128)(a << spare) < (Int128)(b << spare) ? UInt128.One : UInt128.Zero,
                    _ => null,
                };
        return word & Words.Mask(term.Width)
            ?? registers.Words.Encode(
                BitVectors.Evaluate(
                    term.Op,
                    term.Width,
                    term.Parameter,
                    term[last].Width,
                    Value(term[0], operands[0]),
                    Value(term[middle], operands[middle]),
                    Value(term[last], operands[last])
                ),
                term.Width
            );
    }

    private ArrayValue EvaluateArray(Term term, int[] operands)
    {
        var (scalars, arrays) = (registers.Scalars.Values, registers.Arrays.Values);
        if (term.Op == Op.UniformArray)
        {
            return new UniformArray(scalars[operands[0]]);
        }

        var array = arrays[operands[0]];
        if (term.Op == Op.Copy)
        {
            return array.Copy(
                scalars[operands[1]],
                scalars[operands[2]],
                arrays[operands[3]],
                scalars[operands[4]],
                Words.Mask(term.Sort.IndexWidth),
                Words.Mask(term[3].Sort.IndexWidth)
            );
        }

        for (var i = 1; i < operands.Length; i += 2)
        {
            array = array.Write(scalars[operands[i]], scalars[operands[i + 1]]);
        }

        return array;
    }

    private UInt128 Reaches(Term term, int[] operands)
    {
        var graph = new LinkGraph(registers.Scalars.Values[operands[0]], term[0].Width);
        for (var i = 1; i < operands.Length; i++)
        {
            if (term[i].Sort.IsArray)
            {
                graph.Add(registers.Arrays.Values[operands[i]], term[i].Sort.IndexWidth);
            }
            else
            {
                graph.Add(Value(term[i], operands[i]));
            }
        }

        return graph.ReachesTarget() ? UInt128.One : UInt128.Zero;
    }
}
