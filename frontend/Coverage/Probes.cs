using Kinduct.Frontend.Bitcode;
using Kinduct.Ir.Programs;

namespace Kinduct.Frontend.Coverage;

/// <summary>Numbers the probes of a program, and writes the checks that fail where one is hit.</summary>
internal sealed class Probes
{
    private int count;

    /// <summary>Hit where one of the arms is taken.</summary>
    public int OnArms(IEnumerable<Arm> arms)
    {
        foreach (var arm in arms)
        {
            var (code, subject) = (new List<Instruction>(), arm.Place.Operands[arm.Target is null ? 4 : 0]);
            Insert(
                arm.Block,
                arm.Place,
                code,
                arm.Place.Opcode == Opcode.Switch
                    ? Misses(arm, code)
                    : Compare(code, arm.IsFirst ? Predicate.Equal : Predicate.NotEqual, subject, new Number(subject.Type, 0))
            );
        }

        return count++;
    }

    /// <summary>Hit where one of these calls records the test vector, whose number is in the variable that it is given.</summary>
    public int OnVector(IEnumerable<(BasicBlock Block, Instruction Call)> updates, int index)
    {
        foreach (var (block, call) in updates)
        {
            List<Instruction> code = [new(Opcode.Load, IrType.Integer(32) with { Alignment = 4 }, [call.Operands[3]])];
            Insert(block, call, code, Compare(code, Predicate.NotEqual, code[0], new Number(code[0].Type, index)));
        }

        return count++;
    }

    private static Instruction Compare(List<Instruction> code, Predicate predicate, Value left, Value right)
    {
        code.Add(new Instruction(Opcode.ICmp, IrType.Boolean, [left, right]) { Mode = (int)predicate });
        return code[^1];
    }

    /// <summary>The first arm of a switch is its default, which is missed where a label of another arm matches.</summary>
    private static Value Misses(Arm arm, List<Instruction> code)
    {
        var (operands, targets) = (arm.Place.Operands, arm.Place.Blocks);
        Value result = new Number(IrType.Boolean, arm.IsFirst ? 0 : 1);
        foreach (var label in Enumerable.Range(1, operands.Length - 1).Where(i => targets[i] == arm.Target != arm.IsFirst))
        {
            var test = Compare(code, arm.IsFirst ? Predicate.Equal : Predicate.NotEqual, operands[0], operands[label]);
            code.Add(new Instruction(arm.IsFirst ? Opcode.Or : Opcode.And, IrType.Boolean, [result, test]));
            result = code[^1];
        }

        return result;
    }

    private void Insert(BasicBlock block, Instruction before, List<Instruction> code, Value missed)
    {
        code.Add(new Instruction(Opcode.Check, IrType.Void, [missed]) { Mode = (int)CheckKind.Goal, Text = $"{count}" });
        code.ForEach(instruction => instruction.Position = before.Position);
        block.Instructions.InsertRange(block.Instructions.IndexOf(before), code);
    }
}
