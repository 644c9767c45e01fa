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
    private readonly InstructionWriter code = new(linker);

    private VariadicCalls Variadic => field ??= new(linker, body, code);

    public void Run()
    {
        if (function.IsVariadic)
        {
            body.Parameters.Add(new Parameter(target.Pointer));
        }

        foreach (var block in body.Blocks)
        {
            code.Output = new(block.Instructions.Count);
            foreach (var instruction in block.Instructions)
            {
                Rewrite(code.Current = instruction);
                code.Output.Add(instruction);
                Variadic.EndArguments(instruction, block);
            }

            block.Instructions = code.Output;
        }

        (code.Output, code.Current) = (code.Prologue, null);
        foreach (var parameter in body.Parameters.Where(parameter => parameter.CopiedType is not null))
        {
            var copy = code.Alloca(parameter.CopiedType!);
            copy.Variable = parameter.Variable;
            foreach (var user in body.Instructions.Where(user => user.Opcode != Opcode.Declare))
            {
                user.Operands = [.. user.Operands.Select(operand => operand == parameter ? copy : operand)];
            }

            code.Copy(copy, parameter, parameter.CopiedType!.Size);
        }

        body.Blocks[0].Instructions.InsertRange(0, code.Prologue);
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
                EmptyAssembly.Rewrite(instruction, code.Emit);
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
                var next = code.Emit(Opcode.Load, target.Pointer, operands[0]);
                code.Emit(Opcode.Store, IrType.Void, code.At(next, (instruction.Type.Size + 1) & ~1), operands[0]);
                instruction.Become(Opcode.Load, next);
                break;
            case Opcode.AtomicRmw:
                var old = code.Emit(Opcode.Load, instruction.Type, operands[0]);
                old.IsVolatile = instruction.IsVolatile;
                code.Emit(Opcode.Store, IrType.Void, Modify(instruction.Mode, old, operands[1]), operands[0]);
                instruction.Become(Opcode.Freeze, old);
                break;
            case Opcode.AtomicCmpXchg:
                var found = code.Emit(Opcode.Load, operands[1].Type, operands[0]);
                found.IsVolatile = instruction.IsVolatile;
                var same = code.Compare(Predicate.Equal, found, operands[1]);
                code.Emit(Opcode.Store, IrType.Void, code.Emit(Opcode.Select, found.Type, same, operands[2], found), operands[0]);
                var half = code.Emit(Opcode.InsertValue, instruction.Type, new Zeros(instruction.Type), found);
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
            4 => code.Emit(
                Opcode.Xor,
                old.Type,
                code.Emit(Opcode.And, old.Type, old, operand),
                new Number(old.Type, Ir.Terms.BitVectors.Ones(old.Type.Bits))
            ),
            >= 7 and <= 10 => code.Emit(
                Opcode.Select,
                old.Type,
                code.Compare(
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
            _ => code.Emit(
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
                var copy = code.Alloca(type);
                code.Emit(Opcode.Assume, IrType.Void, new Number(IrType.Boolean, 1)).Text = Lowering.Hardware.Volatility(
                    linker.Options
                );
                code.Copy(copy, call.Operands[i], type.Size);
                code.Emit(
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
                Variadic.StartArguments(call);
                return;
            case ["llvm", "va_copy", ..]:
                code.Copy(call.Operands[0], call.Operands[1], Variadic.ListSize);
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
                    code.Emit(Opcode.And, mask.Type, code.Emit(Opcode.PtrToInt, mask.Type, call.Operands[0]), mask)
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
            Variadic.PackArguments(call, callee?.ParameterCount ?? call.Mode);
        }
    }

    /// <summary>Where reads give any value it does not matter which side is volatile: the target reads as anything.</summary>
    private void CopyVolatile(Instruction copy)
    {
        code.Emit(Opcode.Assume, IrType.Void, new Number(IrType.Boolean, 1)).Text = Lowering.Hardware.Volatility(linker.Options);
        if (linker.Options.VolatileIsAny)
        {
            code.Emit(Opcode.Call, IrType.Void, copy.Operands).Passing = copy.Passing;
            copy.Become(Opcode.Call, copy.Operands[0], copy.Operands[2], linker.Library("__kinduct_havoc", IrType.Void));
            (copy.Mode, copy.Passing) = (2, new Passing[2]);
        }
    }
}
