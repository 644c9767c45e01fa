using Kinduct.Frontend.Bitcode;
using Kinduct.Ir.Programs;

namespace Kinduct.Frontend.Llvm;

/// <summary>Reads one function's body.</summary>
internal sealed unsafe class FunctionReader(ModuleReader module, nint function)
{
    private const int MostOperandsOnStack = 16;

    private static readonly uint ByValue = AttributeKind("byval"u8);
    private static readonly uint NoUndef = AttributeKind("noundef"u8);
    private static readonly uint StructResult = AttributeKind("sret"u8);
    private static readonly uint Aligned = AttributeKind("align"u8);

    private readonly Dictionary<nint, Value> values = [];
    private readonly Dictionary<nint, BasicBlock> blocks = [];

    /// <summary>The loads of the ifuncs' addresses, which the function starts with.</summary>
    private readonly List<Instruction> prologue = [];

    /// <summary>What <c>&amp;&amp;label</c> is as a number: the block's place in its function, counted from 1.</summary>
    public static int LabelAddress(nint function, nint block)
    {
        var address = 1;
        for (var other = LLVM.GetFirstBasicBlock(function); other != block; other = LLVM.GetNextBasicBlock(other))
        {
            address++;
        }

        return address;
    }

    public Body Read()
    {
        var body = new Body();
        fixed (byte* key = LlvmContext.UninstrumentedMark)
        {
            body.IsInstrumented =
                LLVM.GetStringAttributeAtIndex(
                    function,
                    LlvmContext.FunctionAttributes,
                    key,
                    (uint)LlvmContext.UninstrumentedMark.Length
                ) == 0;
        }

        for (var i = 0u; i < LLVM.CountParams(function); i++)
        {
            var parameter = LLVM.GetParam(function, i);
            body.Parameters.Add(
                new Parameter(module.Type(LLVM.TypeOf(parameter)))
                {
                    CopiedType = TypeOf(LLVM.GetEnumAttributeAtIndex(function, i + 1, ByValue)),
                }
            );
            values[parameter] = body.Parameters[^1];
        }

        // Growing these step by step would leave as much garbage again, in the largest objects of a long function.
        var instructions = new List<(nint Handle, Instruction Instruction)>(CountInstructions());
        values.EnsureCapacity(values.Count + instructions.Capacity);
        for (var block = LLVM.GetFirstBasicBlock(function); block != 0; block = LLVM.GetNextBasicBlock(block))
        {
            body.Blocks.Add(blocks[block] = new BasicBlock { Address = blocks.Count + 1 });
            for (var handle = LLVM.GetFirstInstruction(block); handle != 0; handle = LLVM.GetNextInstruction(handle))
            {
                var instruction = new Instruction(
                    (Opcode)LLVM.GetInstructionOpcode(handle),
                    module.Type(LLVM.TypeOf(handle)),
                    []
                );
                body.Blocks[^1].Instructions.Add(instruction);
                instructions.Add((handle, instruction));
                values[handle] = instruction;
            }
        }

        var name = LlvmContext.Text(LLVM.GetValueName2(function, out var length), length);
        var (location, position, scope) = ((nint)0, (SourcePosition?)null, (Scope?)null);
        foreach (var (handle, instruction) in instructions)
        {
            if (LLVM.InstructionGetDebugLoc(handle) is var next && next != location)
            {
                (location, position) = (next, module.Debug.PositionOf(next, name));
                scope = position is null ? null : module.Debug.ScopeOf(LLVM.DILocationGetScope(next));
            }

            (instruction.Position, instruction.Scope) = (position, scope);
            ReadOperands(handle, instruction);
        }

        body.Blocks[0].Instructions.InsertRange(0, prologue);
        return body;
    }

    private static uint AttributeKind(ReadOnlySpan<byte> name)
    {
        fixed (byte* text = name)
        {
            return LLVM.GetEnumAttributeKindForName(text, (nuint)name.Length);
        }
    }

    private static int[] Mask(nint shuffle, int count) =>
        [.. Enumerable.Range(0, count).Select(i => LLVM.GetMaskValue(shuffle, (uint)i))];

    private int CountInstructions()
    {
        var count = 0;
        for (var block = LLVM.GetFirstBasicBlock(function); block != 0; block = LLVM.GetNextBasicBlock(block))
        {
            for (var handle = LLVM.GetFirstInstruction(block); handle != 0; handle = LLVM.GetNextInstruction(handle))
            {
                count++;
            }
        }

        return count;
    }

    private IrType? TypeOf(nint attribute) => attribute == 0 ? null : module.Type(LLVM.GetTypeAttributeValue(attribute));

    private Value ValueOf(nint value)
    {
        if (!values.ContainsKey(value) && module.CellOf(value) is { } cell)
        {
            prologue.Add(new Instruction(Opcode.Load, cell.Contents, [cell]));
            values[value] = prologue[^1];
        }

        return values.GetValueOrDefault(value) ?? module.Constant(value);
    }

    private void ReadOperands(nint handle, Instruction instruction)
    {
        var count = LLVM.GetNumOperands(handle);
        var operands = count <= MostOperandsOnStack ? stackalloc nint[count] : new nint[count];
        var (read, used) = (new Value[count], 0);
        var isTerminator = LLVM.IsATerminatorInst(handle) != 0;
        for (var i = 0; i < count; i++)
        {
            operands[i] = LLVM.GetOperand(handle, (uint)i);
            if (!isTerminator || LLVM.GetValueKind(operands[i]) != LLVMValueKind.BasicBlock)
            {
                read[used++] = ValueOf(operands[i]);
            }
        }

        instruction.Operands = used == count ? read : read[..used];
        if (isTerminator)
        {
            instruction.Blocks = new BasicBlock[LLVM.GetNumSuccessors(handle)];
            for (var i = 0u; i < instruction.Blocks.Length; i++)
            {
                instruction.Blocks[i] = blocks[LLVM.GetSuccessor(handle, i)];
            }
        }

        switch (instruction.Opcode)
        {
            case Opcode.Phi:
                instruction.Blocks = new BasicBlock[count];
                for (var i = 0u; i < count; i++)
                {
                    instruction.Blocks[i] = blocks[LLVM.GetIncomingBlock(handle, i)];
                }

                break;
            case Opcode.Alloca:
                instruction.ElementType = module.Type(LLVM.GetAllocatedType(handle));
                (instruction.Mode, instruction.Text) = ((int)LLVM.GetAlignment(handle), ModuleReader.Name(handle));
                break;
            case Opcode.GetElementPtr:
                instruction.ElementType = module.Type(LLVM.GetGEPSourceElementType(handle));
                instruction.Text = instruction
                    is { ElementType.Kind: TypeKind.Array, Operands: [_, _, Number { Bits.IsZero: true }] }
                    ? ModuleReader.Name(handle)
                    : "";
                break;
            case Opcode.ICmp or Opcode.FCmp:
                instruction.Mode =
                    instruction.Opcode == Opcode.ICmp ? LLVM.GetICmpPredicate(handle) : LLVM.GetFCmpPredicate(handle);
                break;
            case Opcode.Add or Opcode.Sub or Opcode.Mul or Opcode.Shl:
                instruction.Mode = LLVM.GetNSW(handle);
                instruction.Text = instruction.Opcode == Opcode.Sub ? ModuleReader.Name(handle) : "";
                break;
            case Opcode.Load or Opcode.Store or Opcode.AtomicRmw or Opcode.AtomicCmpXchg:
                instruction.Mode = instruction.Opcode == Opcode.AtomicRmw ? LLVM.GetAtomicRMWBinOp(handle) : 0;
                (instruction.IsVolatile, instruction.Alignment) = (LLVM.GetVolatile(handle) != 0, (int)LLVM.GetAlignment(handle));
                break;
            case Opcode.ExtractValue or Opcode.InsertValue:
                instruction.Indices = new ReadOnlySpan<int>(LLVM.GetIndices(handle), (int)LLVM.GetNumIndices(handle)).ToArray();
                break;
            case Opcode.ShuffleVector:
                instruction.Indices = Mask(handle, (int)instruction.Type.Count);
                break;
            case Opcode.Call:
                ReadCall(handle, instruction, operands);
                break;
        }
    }

    private void ReadCall(nint handle, Instruction call, ReadOnlySpan<nint> operands)
    {
        if (LLVM.IsAInlineAsm(operands[^1]) != 0)
        {
            var isEmpty = LlvmContext.Text(LLVM.GetInlineAsmAsmString(operands[^1], out var length), length).Trim().Length == 0;
            call.Become(isEmpty ? Opcode.EmptyAssembly : Opcode.Unsupported, isEmpty ? call.Operands[..^1] : []);
            call.Text = isEmpty
                ? LlvmContext.Text(LLVM.GetInlineAsmConstraintString(operands[^1], out length), length)
                : "inline assembly";
            return;
        }

        switch ((call.Operands[^1] as Function)?.Name)
        {
            case "llvm.dbg.declare":
                var address = DebugReader.Operands(operands[0]) is [var only] ? values.GetValueOrDefault(only) as Local : null;
                var variable = module.Debug.OfVariable(LLVM.ValueAsMetadata(operands[1]));

                // Clang keeps the length of a variable-length array in a variable that the source does not have.
                address = variable.Name.StartsWith("__vla", StringComparison.Ordinal) ? null : address;
                address?.Variable = variable;
                call.Become(address is null ? Opcode.Fence : Opcode.Declare, address is null ? [] : [address]);
                return;
            case "llvm.dbg.label":
                call.Become(Opcode.Label);
                call.Text = DebugReader.NameOf(operands[0]);
                return;
        }

        call.Mode = (int)LLVM.CountParamTypes(LLVM.GetCalledFunctionType(handle));
        call.Passing = new Passing[operands.Length - 1];
        for (var i = 1u; i < operands.Length; i++)
        {
            call.Passing[i - 1] = new Passing(
                TypeOf(LLVM.GetCallSiteEnumAttribute(handle, i, ByValue)),
                LLVM.GetCallSiteEnumAttribute(handle, i, NoUndef) != 0
            )
            {
                IsResult = LLVM.GetCallSiteEnumAttribute(handle, i, StructResult) != 0,
                Alignment = LLVM.GetCallSiteEnumAttribute(handle, i, Aligned) is var attribute and not 0
                    ? (int)LLVM.GetEnumAttributeValue(attribute)
                    : 0,
            };
        }

        if (call.Operands[^1] is Function { NameParts: ["llvm", "experimental", "constrained", var operation, ..] })
        {
            ConstrainedFloats.Simplify(call, operation, operands);
        }
    }
}
