using Kinduct.Frontend.Bitcode;
using Kinduct.Ir.Programs;

namespace Kinduct.Frontend.Checks;

/// <summary>Turns each branch around a sanitizer's handler into a check instruction.</summary>
internal static class SanitizerChecks
{
    private const string Prefix = "__ubsan_handle_";

    public static void Extract(Body body)
    {
        var handlers = new HashSet<BasicBlock>();
        foreach (var block in body.Blocks)
        {
            if (
                block.Terminator is not { Opcode: Opcode.Br, Blocks: [var next, var handler] } branch
                || handler.Instructions
                    is not [.., { Opcode: Opcode.Call, Operands: [.., Function callee] } report, { Blocks: [var resume] }]
                || resume != next
                || !callee.Name.StartsWith(Prefix, StringComparison.Ordinal)
            )
            {
                continue;
            }

            var check = CheckFor(callee.Name[Prefix.Length..], report, branch.Operands[0], handler, next);
            check.ForEach(instruction => instruction.Position = report.Position);
            block.Instructions.InsertRange(block.Instructions.Count - 1, check);
            branch.Become(Opcode.Br);
            branch.Blocks = [next];
            handlers.Add(handler);
        }

        body.Blocks.RemoveAll(handlers.Contains);
    }

    private static List<Instruction> OperandCheck(Opcode operation, Value[] operands) =>
        [new(Opcode.CheckOperands, IrType.Void, operands) { Mode = (int)operation }];

    private static List<Instruction> CheckFor(
        string name,
        Instruction report,
        Value condition,
        BasicBlock handler,
        BasicBlock next
    )
    {
        // The first argument is { location, type descriptor... }, and a descriptor is { kind, log2(width) * 2 + signed, name }.
        var types = ((Aggregate)((Global)report.Operands[0]).Initializer!)
            .Elements.OfType<Global>()
            .Select(descriptor => ((Aggregate)descriptor.Initializer!).Elements)
            .Select(fields =>
                fields[1] is Number info
                    ? (Bits: 1 << (int)(info.Bits >> 1 & 15), Signed: !info.Bits.IsEven)
                    : (Bits: 1, Signed: false)
            )
            .ToList();
        switch (name)
        {
            case "divrem_overflow":
                return OperandCheck(
                    types[0].Signed ? Opcode.SDiv : Opcode.UDiv,
                    [Operand(1, types[0].Bits), Operand(2, types[0].Bits)]
                );
            case "shift_out_of_bounds":
                // Only a left shift of a signed value gets the test of its base, which ends in a phi.
                var testsBase =
                    condition
                    is Instruction { Opcode: Opcode.Phi }
                        or Instruction { Opcode: Opcode.And, Operands: [_, Instruction { Opcode: Opcode.Phi }] };
                return OperandCheck(
                    testsBase && types[0].Signed ? Opcode.Shl : Opcode.LShr,
                    [Operand(1, types[0].Bits), Operand(2, types[1].Bits)]
                );
            case "out_of_bounds":
                return BoundsCheck(condition, Operand(1, types[1].Bits), next);
            case "float_cast_overflow":
                return Check(CheckKind.FloatCast, "float does not fit the integer type", condition);
            case "implicit_conversion":
                return Check(CheckKind.Conversion, "integer conversion changes the value", condition);
            case "vla_bound_not_positive":
                return types[0].Signed ? LengthCheck(Operand(1, types[0].Bits)) : [];
            default:
                var operation = name[..3] switch
                {
                    "add" => "addition",
                    "sub" => "subtraction",
                    "mul" => "multiplication",
                    _ => "negation",
                };
                return types[0].Signed
                    ? Check(CheckKind.Overflow, $"signed overflow in {operation}", condition)
                    : Check(CheckKind.UnsignedOverflow, $"unsigned wrap-around in {operation}", condition);
        }

        // A handler takes an operand widened to a pointer, or by its address where it is wider than that.
        Value Operand(int index, int bits) =>
            report.Operands[index] switch
            {
                Number number => new Number(IrType.Integer(bits), number.Bits),
                Instruction { Opcode: Opcode.ZExt } widened when handler.Instructions.Contains(widened) => widened.Operands[0],
                Instruction { Opcode: Opcode.PtrToInt } address when handler.Instructions.Contains(address) => handler
                    .Instructions.First(store => store.Opcode == Opcode.Store && store.Operands[1] == address.Operands[0])
                    .Operands[0],
                var plain => plain,
            };
    }

    /// <summary>Clang refuses a length of 0 as well, which compilers allow and programs use.</summary>
    private static List<Instruction> LengthCheck(Value length)
    {
        var test = new Instruction(Opcode.ICmp, IrType.Boolean, [length, new Number(length.Type, 0)])
        {
            Mode = (int)Predicate.SignedAtLeast,
        };
        return
        [
            test,
            new(Opcode.Check, IrType.Void, [test])
            {
                Mode = (int)CheckKind.Deref,
                Text = "the length of an array is negative",
                IsDerived = true,
            },
        ];
    }

    private static List<Instruction> BoundsCheck(Value condition, Value index, BasicBlock next)
    {
        if (
            condition is Instruction { Opcode: Opcode.ICmp, Operands: [var compared, var bound] } comparison
            && compared.Type.Bits >= index.Type.Bits
            && next.Instructions.Find(address => address.Opcode == Opcode.GetElementPtr && Counts(address.Operands[^1], index))
                is { } subscript
            && (IsIndex(subscript.Operands[^1], index) || subscript.Operands[^1].Type.Bits == bound.Type.Bits)
        )
        {
            var greatest = (long?)(bound as Number)?.Bits - ((Predicate)comparison.Mode == Predicate.UnsignedLess ? 1 : 0);
            var isScaled = !IsIndex(subscript.Operands[^1], index);
            subscript.BoundsTest = isScaled ? CheckScaled(subscript, comparison, next) : comparison;
            subscript.CheckedBound = isScaled ? null : greatest;
        }

        var length = condition is Instruction { Opcode: Opcode.ICmp } test ? test.Operands[1] : null;
        return Check(CheckKind.Deref, Subscripts.Message, length is null ? [condition, index] : [condition, index, length]);
    }

    /// <summary>For an array of variable-length rows, clang's bound is the number of elements in all the rows together.</summary>
    private static Instruction CheckScaled(Instruction subscript, Instruction comparison, BasicBlock block)
    {
        var test = new Instruction(Opcode.ICmp, IrType.Boolean, [subscript.Operands[^1], comparison.Operands[1]])
        {
            Mode = comparison.Mode,
            Position = subscript.Position,
        };
        var check = new Instruction(Opcode.Check, IrType.Void, [test])
        {
            Mode = (int)CheckKind.Deref,
            Text = Subscripts.Message,
            Position = subscript.Position,
            IsDerived = true,
        };
        block.Instructions.InsertRange(block.Instructions.IndexOf(subscript), [test, check]);
        return test;
    }

    /// <summary>Where the elements are arrays of variable length, the index is multiplied by that length.</summary>
    private static bool Counts(Value operand, Value index) =>
        IsIndex(operand, index) || (operand is Instruction { Opcode: Opcode.Mul } product && IsIndex(product.Operands[0], index));

    private static bool IsIndex(Value operand, Value index) =>
        operand switch
        {
            Number number => index is Number constant && constant.Bits == number.Bits,
            Instruction { Opcode: Opcode.SExt or Opcode.ZExt, Operands: [var narrow] } when narrow == index => true,
            _ => operand == index,
        };

    private static List<Instruction> Check(CheckKind kind, string message, params Value[] operands) =>
        [new(Opcode.Check, IrType.Void, operands) { Mode = (int)kind, Text = message }];
}
