using System.Numerics;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;
using static Kinduct.Ir.Runs.HardwareFloats;

namespace Kinduct.Ir.Runs;

public enum StepOutcome
{
    Continued,

    /// <summary>No guard held.</summary>
    Ended,

    /// <summary>An assumption did not hold. The state is as before, so the step can be tried with other inputs.</summary>
    Discarded,

    /// <summary><see cref="Interpreter.FailedCheck"/> did not hold. The state is as before.</summary>
    Failed,
}

/// <summary>
/// Runs a program on concrete values, for one thread. A block is compiled to register code when it is first reached, so a short
/// run of a huge program is cheap, and a long one touches no term. A register holds its value with all higher bits zero; a signed
/// operator first shifts its operands to the top of 64 bits, where the processor's sign is theirs.
/// </summary>
public sealed class Interpreter
{
    /// <summary>The <see cref="Block"/> of a run that has ended.</summary>
    public const int NoBlock = -1;

    private readonly Program program;
    private readonly RegisterFile registers = new();
    private readonly BlockCompiler compiler;
    private readonly SlowPath slowPath;
    private readonly CompiledBlock?[] compiled;

    public Interpreter(Program program, IRunObserver? observer = null)
    {
        this.program = program;
        compiler = new BlockCompiler(registers, observer is not null);
        slowPath = new SlowPath(registers, observer);
        compiled = new CompiledBlock?[program.Blocks.Count];
    }

    /// <summary>The block that is about to run.</summary>
    public int Block { get; set; }

    /// <summary>The check of the last step that failed.</summary>
    public Check? FailedCheck { get; private set; }

    /// <summary>Back to block 0, with every variable zero.</summary>
    public void Reset() => Restore(new Snapshot(0, [], []));

    /// <summary>Costs one word for each variable met so far, however large the arrays are.</summary>
    public Snapshot Save() => new(Block, registers.Scalars.Save(), registers.Arrays.Save());

    /// <summary>The snapshot must be this interpreter's. It can be restored any number of times.</summary>
    public void Restore(Snapshot snapshot)
    {
        (Block, FailedCheck) = (snapshot.Block, null);
        registers.Scalars.Restore(snapshot.Scalars);
        registers.Arrays.Restore(snapshot.Arrays);
    }

    /// <summary>A bit-vector variable, as an unsigned number.</summary>
    public BigInteger Read(Variable variable) => registers.Words.Decode(ReadBits(variable), variable.Width);

    /// <summary>A bit-vector variable of at most 128 bits, without allocating.</summary>
    public UInt128 ReadBits(Variable variable)
    {
        var register = registers.Of(variable);
        return registers.Scalars.Values[register];
    }

    public BigInteger Read(Variable array, UInt128 index)
    {
        var register = registers.Of(array);
        return registers.Words.Decode(registers.Arrays.Values[register].Read(index), array.Width);
    }

    /// <summary>The value is taken modulo 2^width.</summary>
    public void Write(Variable variable, BigInteger value)
    {
        var register = registers.Of(variable);
        registers.Scalars.Values[register] = registers.Words.Encode(value, variable.Width);
    }

    /// <summary>For a variable of at most 128 bits, without allocating. Higher bits are ignored.</summary>
    public void WriteBits(Variable variable, UInt128 bits)
    {
        var register = registers.Of(variable);
        registers.Scalars.Values[register] = bits & (UInt128.MaxValue >> (128 - variable.Width));
    }

    public void Write(Variable array, InputArray value)
    {
        var register = registers.Of(array);
        registers.Arrays.Values[register] = registers.Load(value, array.Width);
    }

    public void Write(Variable array, UInt128 index, BigInteger value)
    {
        var register = registers.Of(array);
        registers.Arrays.Values[register] = registers
            .Arrays.Values[register]
            .Write(index, registers.Words.Encode(value, array.Width));
    }

    /// <summary>A hash of the values of the bit-vectors among the variables. Arrays do not count.</summary>
    public ulong Hash(IReadOnlyList<Variable> variables)
    {
        var hash = 0UL;
        for (var i = 0; i < variables.Count; i++)
        {
            if (!variables[i].Sort.IsArray)
            {
                var bits = ReadBits(variables[i]);
                hash = Words.Mix(variables[i].Width > 64 ? Words.Mix(hash, (ulong)(bits >> 64)) : hash, (ulong)bits);
            }
        }

        return hash;
    }

    /// <summary>Steps until the run stops, or <paramref name="mostSteps"/> have continued.</summary>
    public StepOutcome Run(IInputSource inputs, long mostSteps = long.MaxValue)
    {
        var outcome = StepOutcome.Continued;
        for (; mostSteps > 0 && outcome == StepOutcome.Continued; mostSteps--)
        {
            outcome = Step(inputs);
        }

        return outcome;
    }

    public StepOutcome Step(IInputSource inputs)
    {
        if (Block == NoBlock)
        {
            return StepOutcome.Ended;
        }

        var block = compiled[Block] ??= compiler.Compile(program.Blocks[Block]);
        var (r, next) = (registers.Scalars.Values, block.Next);
        foreach (ref readonly var i in block.Instructions.AsSpan())
        {
            ulong result;
            switch (i.Code)
            {
                case Code.Move:
                    r[i.Target] = r[i.A];
                    continue;
                case Code.Assume when (ulong)r[i.A] == 0:
                    return StepOutcome.Discarded;
                case Code.Check when (ulong)r[i.A] == 0:
                    FailedCheck = slowPath.Fail(block.Detours[i.C]);
                    return StepOutcome.Failed;
                case Code.Assume or Code.Check:
                    continue;
                case Code.Branch:
                    next = (ulong)r[i.A] != 0 ? i.B : next;
                    continue;
                case Code.Choose:
                    next = (ulong)r[i.A] != 0 ? i.B : i.C;
                    continue;
                case Code.Ite:
                    r[i.Target] = r[(ulong)r[i.A] != 0 ? i.B : i.C];
                    continue;
                case Code.Not:
                    result = ~(ulong)r[i.A];
                    break;
                case Code.And:
                    result = (ulong)r[i.A] & (ulong)r[i.B];
                    break;
                case Code.Or:
                    result = (ulong)r[i.A] | (ulong)r[i.B];
                    break;
                case Code.Xor:
                    result = (ulong)r[i.A] ^ (ulong)r[i.B];
                    break;
                case Code.Add:
                    result = (ulong)r[i.A] + (ulong)r[i.B];
                    break;
                case Code.Subtract:
                    result = (ulong)r[i.A] - (ulong)r[i.B];
                    break;
                case Code.Multiply:
                    result = (ulong)r[i.A] * (ulong)r[i.B];
                    break;
                case Code.Extract:
                    result = i.C < 64 && i.Spare > 0 ? (ulong)r[i.A] >> i.C : (ulong)(r[i.A] >> i.C);
                    break;
                case Code.SignExtend:
                    result = (ulong)(Top(r[i.A], i) >> i.Spare);
                    break;
                case Code.Equal:
                    result = Truth(r[i.A] == r[i.B]);
                    break;
                case Code.UnsignedLess:
                    result = Truth(r[i.A] < r[i.B]);
                    break;
                case Code.SignedLess:
                    result = Truth(Top(r[i.A], i) < Top(r[i.B], i));
                    break;
                case < Code.Ite and not (Code.Concat or Code.MoveArray):
                    result = Arithmetic(i, (ulong)r[i.A], (ulong)r[i.B]);
                    break;
                case >= Code.SingleAdd and <= Code.DoubleLessOrEqual:
                    result = Float(i.Code, (ulong)r[i.A], (ulong)r[i.B]);
                    break;
                default:
                    Execute(i, block, inputs);
                    r = registers.Scalars.Values;
                    continue;
            }

            r[i.Target] = result & i.Mask;
        }

        Block = next;
        return next == NoBlock ? StepOutcome.Ended : StepOutcome.Continued;
    }

    private static ulong Truth(bool value) => value ? 1UL : 0;

    private static long Top(UInt128 value, in Instruction i) => (long)((ulong)value << i.Spare);

    private static ulong Arithmetic(in Instruction i, ulong a, ulong b)
    {
        var (x, y) = ((long)(a << i.Spare), (long)(b << i.Spare));
        return i.Code switch
        {
            Code.UnsignedDivide => b == 0 ? ulong.MaxValue : a / b,
            Code.UnsignedRemainder => b == 0 ? a : a % b,
            Code.SignedDivide => b == 0 ? (x < 0 ? 1 : ulong.MaxValue)
            : b == i.Mask ? 0 - a
            : (ulong)((x >> i.Spare) / (y >> i.Spare)),
            Code.SignedRemainder => b == 0 ? a
            : b == i.Mask ? 0
            : (ulong)((x >> i.Spare) % (y >> i.Spare)),
            Code.ShiftLeft => b < 64 ? a << (int)b : 0,
            Code.LogicalShiftRight => b < 64 ? a >> (int)b : 0,
            Code.ArithmeticShiftRight => (ulong)(x >> i.Spare >> (int)Math.Min(b, 63)),
            Code.SignedAddOverflows => Truth(((x ^ (x + y)) & (y ^ (x + y))) < 0),
            Code.SignedSubtractOverflows => Truth(((x ^ y) & (x ^ (x - y))) < 0),
            Code.SignedMultiplyOverflows => Truth(Math.BigMul(x, y >> i.Spare, out var low) != low >> 63),
            _ => Truth(Math.BigMul((ulong)x, b, out _) != 0),
        };
    }

    private static ulong Float(Code code, ulong a, ulong b) =>
        code switch
        {
            Code.SingleAdd => Bits(Single(a) + Single(b)),
            Code.SingleMultiply => Bits(Single(a) * Single(b)),
            Code.SingleDivide => Bits(Single(a) / Single(b)),
            Code.SingleEqual => Truth(Single(a) == Single(b)),
            Code.SingleLess => Truth(Single(a) < Single(b)),
            Code.SingleLessOrEqual => Truth(Single(a) <= Single(b)),
            Code.DoubleAdd => Bits(Double(a) + Double(b)),
            Code.DoubleMultiply => Bits(Double(a) * Double(b)),
            Code.DoubleDivide => Bits(Double(a) / Double(b)),
            Code.DoubleEqual => Truth(Double(a) == Double(b)),
            Code.DoubleLess => Truth(Double(a) < Double(b)),
            _ => Truth(Double(a) <= Double(b)),
        };

    private void Execute(in Instruction i, CompiledBlock block, IInputSource inputs)
    {
        var (r, arrays) = (registers.Scalars.Values, registers.Arrays.Values);
        switch (i.Code)
        {
            case Code.Concat:
                r[i.Target] = (r[i.A] << i.C) | r[i.B];
                break;
            case Code.MoveArray:
                arrays[i.Target] = arrays[i.A];
                break;
            case Code.IteArray:
                arrays[i.Target] = arrays[(ulong)r[i.A] != 0 ? i.B : i.C];
                break;
            case Code.Select:
                r[i.Target] = arrays[i.A].Read(r[i.B]);
                break;
            case Code.Store:
                arrays[i.Target] = arrays[i.A].Write(r[i.B], r[i.C]);
                break;
            case Code.Input:
                // A source may read variables that have no register yet, which moves the bank.
                var input = (Input)block.Detours[i.C].Subject;
                var value = inputs.NextScalar(input) & Words.Mask(input.Variable.Width);
                registers.Scalars.Values[i.Target] = value;
                break;
            default:
                slowPath.Execute(block.Detours[i.C], i.Target, inputs);
                break;
        }
    }
}

/// <summary>The whole state of an <see cref="Interpreter"/>.</summary>
public sealed class Snapshot
{
    internal Snapshot(int block, UInt128[] scalars, ArrayValue[] arrays) => (Block, Scalars, Arrays) = (block, scalars, arrays);

    public int Block { get; }

    internal UInt128[] Scalars { get; }

    internal ArrayValue[] Arrays { get; }
}
