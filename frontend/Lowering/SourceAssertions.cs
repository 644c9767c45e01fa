using Kinduct.Frontend.Bitcode;
using Kinduct.Frontend.Calls;
using Kinduct.Ir.Programs;

namespace Kinduct.Frontend.Lowering;

/// <summary>
/// Finds the assertions before lowering drops any. The assert macro is a branch to a call that fails, and lowering leaves no
/// trace of it where the condition folds. All that a macro expands to has one position, which tells its branches from those of
/// the code around it. Each gets a check that is plainly true, so the site exists wherever the assertion is evaluated.
/// </summary>
internal static class SourceAssertions
{
    public static List<SourcePosition> Mark(CallGraph calls)
    {
        var (linker, found) = (calls.Linker, new List<SourcePosition>());
        if (linker.Options.CompetitionRules || !linker.Options.Selects(CheckKind.Assertion))
        {
            return found;
        }

        var (seen, pending) = (new HashSet<Function> { calls.Start }, new Stack<Function>([calls.Start]));
        while (pending.TryPop(out var function))
        {
            var instructions = function.Body.Instructions.ToList();
            foreach (var named in instructions.SelectMany(instruction => instruction.Operands).OfType<Function>())
            {
                if (linker.Resolve(named) is Function callee && linker.MeaningOf(callee) == Primitive.Body && seen.Add(callee))
                {
                    pending.Push(callee);
                }
            }

            var branches = function
                .Body.Blocks.Where(block => block.Terminator is { Opcode: Opcode.Br, Operands.Length: > 0 })
                .ToLookup(block => block.Terminator.Position);
            found.AddRange(
                instructions
                    .Where(call => !function.IsModel && call is { Opcode: Opcode.Call, Position.Line: > 0 })
                    .Where(call => MarkIfAssertion(linker, call, branches[call.Position]))
                    .Select(call => call.Position!)
            );
        }

        return [.. found.Distinct()];
    }

    private static bool MarkIfAssertion(Linker linker, Instruction call, IEnumerable<BasicBlock> branches)
    {
        if (call.Operands[^1] is not Function named || linker.Resolve(named) is not Function callee)
        {
            return false;
        }

        var meaning = linker.MeaningOf(callee);
        if (meaning is Primitive.Assert or Primitive.Body && Primitives.Named(callee.Name) == Primitive.Assert)
        {
            return call.Arguments is [not (Number { Bits.IsZero: true } or Zeros), ..];
        }

        if (meaning is not (Primitive.AssertionFailed or Primitive.Error))
        {
            return false;
        }

        var message =
            meaning == Primitive.Error
                ? $"{callee.Name}() is called"
                : PrimitiveCalls.AssertionMessage(call.Arguments.Length > 0 ? call.Operands[0] : null);
        foreach (var block in branches)
        {
            block.Instructions.Insert(
                block.Instructions.Count - 1,
                new Instruction(Opcode.Check, block.Terminator.Type, [new Number(IrType.Integer(1), 1)])
                {
                    Mode = (int)CheckKind.Assertion,
                    Text = message,
                    Position = call.Position,
                }
            );
        }

        return branches.Any();
    }
}
