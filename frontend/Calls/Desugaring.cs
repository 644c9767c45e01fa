using Kinduct.Frontend.Bitcode;

namespace Kinduct.Frontend.Calls;

/// <summary>
/// Rewrites calling conventions and atomics as plain allocas, loads, stores and copies, so that the pointer analysis and the
/// lowering need to know nothing of them.
/// </summary>
internal sealed class Desugaring(Linker linker, Function function)
{
    private readonly Target target = linker.Target;
    private readonly Body body = function.Body;
    private readonly FormatCalls formats = new(linker, function.Body);
    private readonly List<Instruction> prologue = [];
    private List<Instruction> output = [];
    private Instruction? current;

    private bool IsAmd64 => target.Triple.StartsWith("x86_64", StringComparison.Ordinal);

    private bool HasRegisterSaveArea => IsAmd64 && !target.Triple.Contains("windows", StringComparison.Ordinal);

    private bool IsX86 => IsAmd64 || target.Triple.AsSpan(2).StartsWith("86");

    private bool IsPowerPc => target.Triple.StartsWith("powerpc", StringComparison.Ordinal) && target.PointerSize == 4;

    public void Run()
    {
        if (function.IsVariadic)
        {
            body.Parameters.Add(new Parameter(target.Pointer));
        }

        foreach (var block in body.Blocks)
        {
            output = new(block.Instructions.Count);
            foreach (var instruction in block.Instructions)
            {
                Rewrite(current = instruction);
                output.Add(instruction);
                EndArguments(instruction, block);
            }

            block.Instructions = output;
        }

        (output, current) = (prologue, null);
        foreach (var parameter in body.Parameters.Where(parameter => parameter.CopiedType is not null))
        {
            var copy = Alloca(parameter.CopiedType!);
            copy.Variable = parameter.Variable;
            foreach (var user in body.Instructions.Where(user => user.Opcode != Opcode.Declare))
            {
                user.Operands = [.. user.Operands.Select(operand => operand == parameter ? copy : operand)];
            }

            Copy(copy, parameter, parameter.CopiedType!.Size);
        }

        body.Blocks[0].Instructions.InsertRange(0, prologue);
    }

    private void Rewrite(Instruction instruction)
    {
        var operands = instruction.Operands;
        switch (instruction.Opcode)
        {
            case Opcode.Call:
                RewriteCall(instruction);
                break;
            case Opcode.EmptyAssembly:
                EmptyAssembly.Rewrite(instruction, Emit);
                break;
            case Opcode.FRem when instruction.Type.IsScalar:
                instruction.Become(
                    Opcode.Call,
                    [
                        .. operands,
                        linker.Library(
                            instruction.Type.Bits switch
                            {
                                32 => "fmodf",
                                64 => "fmod",
                                _ => "fmodl",
                            },
                            instruction.Type
                        ),
                    ]
                );
                (instruction.Mode, instruction.Passing) = (2, new Passing[2]);
                break;
            case Opcode.VAArg when target.PointerSize == 2:
                var next = Emit(Opcode.Load, target.Pointer, operands[0]);
                Emit(Opcode.Store, IrType.Void, At(next, (instruction.Type.Size + 1) & ~1), operands[0]);
                instruction.Become(Opcode.Load, next);
                break;
            case Opcode.AtomicRmw:
                var old = Emit(Opcode.Load, instruction.Type, operands[0]);
                old.IsVolatile = instruction.IsVolatile;
                Emit(Opcode.Store, IrType.Void, Modify(instruction.Mode, old, operands[1]), operands[0]);
                instruction.Become(Opcode.Freeze, old);
                break;
            case Opcode.AtomicCmpXchg:
                var found = Emit(Opcode.Load, operands[1].Type, operands[0]);
                found.IsVolatile = instruction.IsVolatile;
                var same = Compare(Predicate.Equal, found, operands[1]);
                Emit(Opcode.Store, IrType.Void, Emit(Opcode.Select, found.Type, same, operands[2], found), operands[0]);
                var half = Emit(Opcode.InsertValue, instruction.Type, new Zeros(instruction.Type), found);
                instruction.Become(Opcode.InsertValue, half, same);
                (half.Indices, instruction.Indices) = ([0], [1]);
                break;
        }
    }

    /// <summary>The operations are numbered as in LLVMAtomicRMWBinOp.</summary>
    private Value Modify(int operation, Value old, Value operand) =>
        operation switch
        {
            0 => operand,
            4 => Emit(
                Opcode.Xor,
                old.Type,
                Emit(Opcode.And, old.Type, old, operand),
                new Number(old.Type, Ir.Terms.BitVectors.Ones(old.Type.Bits))
            ),
            >= 7 and <= 10 => Emit(
                Opcode.Select,
                old.Type,
                Compare(
                    operation switch
                    {
                        7 => Predicate.SignedGreater,
                        8 => Predicate.SignedLess,
                        9 => Predicate.UnsignedGreater,
                        _ => Predicate.UnsignedLess,
                    },
                    old,
                    operand
                ),
                old,
                operand
            ),
            _ => Emit(
                operation switch
                {
                    1 => Opcode.Add,
                    2 => Opcode.Sub,
                    3 => Opcode.And,
                    5 => Opcode.Or,
                    6 => Opcode.Xor,
                    11 => Opcode.FAdd,
                    12 => Opcode.FSub,
                    _ => Opcode.Unsupported,
                },
                old.Type,
                old,
                operand
            ),
        };

    private void RewriteCall(Instruction call)
    {
        foreach (var (i, passing) in call.IsVolatile ? call.Passing.Index() : [])
        {
            if (passing.CopiedType is { } type)
            {
                var copy = Alloca(type);
                Emit(Opcode.Assume, IrType.Void, new Number(IrType.Boolean, 1)).Text = Lowering.Hardware.Volatility(
                    linker.Options
                );
                Copy(copy, call.Operands[i], type.Size);
                Emit(
                    Opcode.Call,
                    IrType.Void,
                    copy,
                    target.Size(type.Size),
                    linker.Library("__kinduct_havoc", IrType.Void)
                ).Passing = new Passing[2];
                call.Operands[i] = copy;
            }
        }

        var declared = call.Operands[^1] as Function;
        switch (declared?.NameParts)
        {
            case ["llvm", "va_start", ..]:
                StartArguments(call);
                return;
            case ["llvm", "va_copy", ..]:
                Copy(
                    call.Operands[0],
                    call.Operands[1],
                    HasRegisterSaveArea ? 24
                        : IsPowerPc ? 12
                        : target.PointerSize
                );
                call.Become(Opcode.Fence);
                return;
            case ["llvm", "memcpy" or "memmove", ..] when call.Arguments is [_, _, _, Number { Bits.IsOne: true }]:
                CopyVolatile(call);
                return;
            case ["llvm", "threadlocal" or "expect" or "launder" or "annotation", ..]:
                call.Become(Opcode.Freeze, call.Operands[0]);
                return;
            case ["llvm", "ptrmask", ..]:
                var mask = call.Operands[1];
                call.Become(
                    Opcode.IntToPtr,
                    Emit(Opcode.And, mask.Type, Emit(Opcode.PtrToInt, mask.Type, call.Operands[0]), mask)
                );
                return;
            case [_]
                when linker.MeaningOf(declared) == Primitive.Alloca
                    && call.Type.IsPointer
                    && call.Arguments is [{ Type.Kind: TypeKind.Integer } size]:
                call.Become(Opcode.Alloca, size);
                (call.ElementType, call.Mode) = (IrType.Integer(8), 16);
                return;
            case [_] when formats.Specialize(call):
                return;
        }

        var callee = declared is null ? null : (Function)linker.Resolve(declared);
        if (callee is null ? call.Mode < call.Arguments.Length : callee.IsVariadic && linker.MeaningOf(callee) == Primitive.Body)
        {
            PackArguments(call, callee?.ParameterCount ?? call.Mode);
        }
    }

    /// <summary>Where reads give any value it does not matter which side is volatile: the target reads as anything.</summary>
    private void CopyVolatile(Instruction copy)
    {
        Emit(Opcode.Assume, IrType.Void, new Number(IrType.Boolean, 1)).Text = Lowering.Hardware.Volatility(linker.Options);
        if (linker.Options.VolatileIsAny)
        {
            Emit(Opcode.Call, IrType.Void, copy.Operands).Passing = copy.Passing;
            copy.Become(Opcode.Call, copy.Operands[0], copy.Operands[2], linker.Library("__kinduct_havoc", IrType.Void));
            (copy.Mode, copy.Passing) = (2, new Passing[2]);
        }
    }

    /// <summary>Lays the variable arguments out as they would lie on the stack.</summary>
    private void PackArguments(Instruction call, int fixedCount)
    {
        var slots = new List<(int Index, long Offset)>();
        var size = 0L;
        for (var i = fixedCount; i < call.Arguments.Length; i++)
        {
            var type = InPlace(i) ?? call.Operands[i].Type;
            size = RoundUp(size, IsX86 && !IsAmd64 ? target.PointerSize : Math.Max(target.PointerSize, type.Alignment));
            slots.Add((i, size));
            size += RoundUp(type.Size, target.PointerSize);
        }

        call.VariadicArea = Alloca(IrType.Bytes(size));
        foreach (var (index, offset) in slots)
        {
            if (InPlace(index) is { } copied)
            {
                Copy(At(call.VariadicArea, offset), call.Operands[index], copied.Size);
            }
            else
            {
                Emit(Opcode.Store, IrType.Void, call.Operands[index], At(call.VariadicArea, offset));
            }
        }

        // PowerPC passes a struct by its address.
        IrType? InPlace(int index) => IsPowerPc ? null : call.Passing[index].CopiedType;
        static long RoundUp(long value, long unit) => (value + unit - 1) / unit * unit;
    }

    /// <summary>What a call was given keeps no block reachable after it.</summary>
    private void EndArguments(Instruction call, BasicBlock block)
    {
        var neverReturns = block.Instructions is [.., var last, { Opcode: Opcode.Unreachable }] && last == call;
        if (call.VariadicArea is { } area && linker.Options.Selects(Ir.Programs.CheckKind.Leak) && !neverReturns)
        {
            Emit(Opcode.LeaveScope, IrType.Void, area).Mode = 1;
        }
    }

    /// <summary>A list that counts registers is told that they are used up, so that va_arg reads only the stack.</summary>
    private void StartArguments(Instruction call)
    {
        var (list, area) = (call.Operands[0], body.Parameters[^1]);
        if (HasRegisterSaveArea)
        {
            Emit(Opcode.Store, IrType.Void, new Number(IrType.Integer(32), 48), list);
            Emit(Opcode.Store, IrType.Void, new Number(IrType.Integer(32), 176), At(list, 4));
            call.Become(Opcode.Store, area, At(list, 8));
        }
        else if (IsPowerPc)
        {
            Emit(Opcode.Store, IrType.Void, new Number(IrType.Integer(8), 8), list);
            Emit(Opcode.Store, IrType.Void, new Number(IrType.Integer(8), 8), At(list, 1));
            call.Become(Opcode.Store, area, At(list, 4));
        }
        else if (IsX86 || target.Triple.AsSpan(0, 3) is "arm" or "thu" or "ris" or "avr" or "msp")
        {
            call.Become(Opcode.Store, area, list);
        }
        else
        {
            call.Become(Opcode.Unsupported);
            call.Text = "variable arguments on this target";
        }

        call.Mode = 0;
    }

    private Instruction Emit(Opcode opcode, IrType type, params Value[] operands)
    {
        output.Add(
            new Instruction(opcode, type, operands)
            {
                Position = current?.Position,
                Scope = current?.Scope,
                Text = "this atomic operation",
            }
        );
        return output[^1];
    }

    private Instruction Compare(Predicate predicate, Value left, Value right)
    {
        var comparison = Emit(Opcode.ICmp, IrType.Boolean, left, right);
        comparison.Mode = (int)predicate;
        return comparison;
    }

    private Instruction Alloca(IrType type)
    {
        prologue.Add(new Instruction(Opcode.Alloca, target.Pointer, [target.Size(1)]) { ElementType = type, Mode = 16 });
        return prologue[^1];
    }

    private Instruction At(Value address, long offset)
    {
        var element = Emit(Opcode.GetElementPtr, target.Pointer, address, target.Size(offset));
        element.ElementType = IrType.Integer(8);
        return element;
    }

    private void Copy(Value to, Value from, long size) =>
        Emit(Opcode.Call, IrType.Void, to, from, target.Size(size), linker.Library("llvm.memcpy", IrType.Void)).Passing =
            new Passing[3];
}
