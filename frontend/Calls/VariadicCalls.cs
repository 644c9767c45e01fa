using Kinduct.Frontend.Bitcode;

namespace Kinduct.Frontend.Calls;

/// <summary>Passes variable arguments in an object of the caller's, where the code that clang emits for va_arg finds them.</summary>
internal sealed class VariadicCalls(Linker linker, Body body, InstructionWriter code)
{
    private readonly Target target = linker.Target;

    public int ListSize =>
        HasRegisterSaveArea ? 24
        : IsPowerPc ? 12
        : target.PointerSize;

    private bool IsAmd64 => target.Triple.StartsWith("x86_64", StringComparison.Ordinal);

    private bool HasRegisterSaveArea => IsAmd64 && !target.Triple.Contains("windows", StringComparison.Ordinal);

    private bool IsX86 => IsAmd64 || target.Triple.AsSpan(2).StartsWith("86");

    private bool IsPowerPc => target.Triple.StartsWith("powerpc", StringComparison.Ordinal) && target.PointerSize == 4;

    /// <summary>Lays the variable arguments out as they would lie on the stack.</summary>
    public void PackArguments(Instruction call, int fixedCount)
    {
        var slots = new List<(int Index, long Offset)>();
        var size = 0L;
        for (var i = fixedCount; i < call.Arguments.Length; i++)
        {
            var type = InPlace(i) ?? call.Operands[i].Type;
            var alignment = Math.Max(type.Alignment, InPlace(i) is null ? 0 : call.Passing[i].Alignment);
            size = RoundUp(size, IsX86 && !IsAmd64 ? target.PointerSize : Math.Max(target.PointerSize, alignment));
            size = HasRegisterSaveArea && size % 16 != 0 && StartsAlignedPair(call, i) ? RoundUp(size, 16) : size;
            slots.Add((i, size));
            size += RoundUp(type.Size, target.PointerSize);
        }

        call.VariadicArea = code.Alloca(IrType.Bytes(size), call.Passing.Select(passing => passing.Alignment).Append(16).Max());
        foreach (var (index, offset) in slots)
        {
            if (InPlace(index) is { } copied)
            {
                code.Copy(code.At(call.VariadicArea, offset), call.Operands[index], copied.Size);
            }
            else
            {
                code.Emit(Opcode.Store, IrType.Void, call.Operands[index], code.At(call.VariadicArea, offset));
            }
        }

        // PowerPC passes a struct by its address.
        IrType? InPlace(int index) => IsPowerPc ? null : call.Passing[index].CopiedType;
        static long RoundUp(long value, long unit) => (value + unit - 1) / unit * unit;
    }

    /// <summary>What a call was given keeps no block reachable after it.</summary>
    public void EndArguments(Instruction call, BasicBlock block)
    {
        var neverReturns = block.Instructions is [.., var last, { Opcode: Opcode.Unreachable }] && last == call;
        if (call.VariadicArea is { } area && linker.Options.Selects(Ir.Programs.CheckKind.Leak) && !neverReturns)
        {
            code.Emit(Opcode.LeaveScope, IrType.Void, area).Mode = 1;
        }
    }

    /// <summary>A list that counts registers is told that they are used up, so that va_arg reads only the stack.</summary>
    public void StartArguments(Instruction call)
    {
        var (list, area) = (call.Operands[0], body.Parameters[^1]);
        if (HasRegisterSaveArea)
        {
            code.Emit(Opcode.Store, IrType.Void, new Number(IrType.Integer(32), 48), list);
            code.Emit(Opcode.Store, IrType.Void, new Number(IrType.Integer(32), 176), code.At(list, 4));
            call.Become(Opcode.Store, area, code.At(list, 8));
        }
        else if (IsPowerPc)
        {
            code.Emit(Opcode.Store, IrType.Void, new Number(IrType.Integer(8), 8), list);
            code.Emit(Opcode.Store, IrType.Void, new Number(IrType.Integer(8), 8), code.At(list, 1));
            call.Become(Opcode.Store, area, code.At(list, 4));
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

    /// <summary>What goes in two registers has lost its type. Its first half is loaded with at least the type's alignment.</summary>
    private bool StartsAlignedPair(Instruction call, int index)
    {
        if (call.Operands[index] is not Instruction { Opcode: Opcode.Load, Alignment: >= 16, Operands: [var address] })
        {
            return false;
        }

        if (call.Passing.AsSpan(index) is [{ IsScalar: false }, { IsScalar: false }, ..])
        {
            code.Emit(Opcode.Unsupported, IrType.Void).Text = "a struct among variable arguments that may be aligned to 16 bytes";
        }

        return Addresses.RootOf(address) is Instruction { ElementType.Bits: 128 } whole
            && whole.Text.StartsWith("coerce", StringComparison.Ordinal);
    }
}
