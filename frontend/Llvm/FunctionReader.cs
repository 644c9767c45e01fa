using Kinduct.Frontend.Bitcode;

namespace Kinduct.Frontend.Llvm;

/// <summary>Reads one function's body.</summary>
internal sealed unsafe class FunctionReader(ModuleReader module, nint function)
{
    private static readonly uint ByValue = AttributeKind("byval"u8);
    private static readonly uint NoUndef = AttributeKind("noundef"u8);

    private readonly Dictionary<nint, Value> values = [];
    private readonly Dictionary<nint, BasicBlock> blocks = [];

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

        var instructions = new List<(nint Handle, Instruction Instruction)>();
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
        foreach (var (handle, instruction) in instructions)
        {
            instruction.Position = module.Debug.PositionOf(handle, name);
            ReadOperands(handle, instruction);
        }

        return body;
    }

    private static uint AttributeKind(ReadOnlySpan<byte> name)
    {
        fixed (byte* text = name)
        {
            return LLVM.GetEnumAttributeKindForName(text, (nuint)name.Length);
        }
    }

    private IrType? TypeOf(nint attribute) => attribute == 0 ? null : module.Type(LLVM.GetTypeAttributeValue(attribute));

    private Value ValueOf(nint value) => values.GetValueOrDefault(value) ?? module.Constant(value);

    private void ReadOperands(nint handle, Instruction instruction)
    {
        var operands = Enumerable.Range(0, LLVM.GetNumOperands(handle)).Select(i => LLVM.GetOperand(handle, (uint)i)).ToArray();
        instruction.Operands =
        [
            .. operands.Where(operand => LLVM.GetValueKind(operand) != LLVMValueKind.BasicBlock).Select(ValueOf),
        ];
        if (LLVM.IsATerminatorInst(handle) != 0)
        {
            instruction.Blocks =
            [
                .. Enumerable
                    .Range(0, (int)LLVM.GetNumSuccessors(handle))
                    .Select(i => blocks[LLVM.GetSuccessor(handle, (uint)i)]),
            ];
        }

        switch (instruction.Opcode)
        {
            case Opcode.Phi:
                instruction.Blocks = [.. operands.Select((_, i) => blocks[LLVM.GetIncomingBlock(handle, (uint)i)])];
                break;
            case Opcode.Alloca:
                instruction.ElementType = module.Type(LLVM.GetAllocatedType(handle));
                instruction.Mode = (int)LLVM.GetAlignment(handle);
                break;
            case Opcode.GetElementPtr:
                instruction.ElementType = module.Type(LLVM.GetGEPSourceElementType(handle));
                break;
            case Opcode.ICmp or Opcode.FCmp:
                instruction.Mode =
                    instruction.Opcode == Opcode.ICmp ? LLVM.GetICmpPredicate(handle) : LLVM.GetFCmpPredicate(handle);
                break;
            case Opcode.Add or Opcode.Sub or Opcode.Mul or Opcode.Shl:
                instruction.Mode = LLVM.GetNSW(handle);
                break;
            case Opcode.Load or Opcode.Store:
                instruction.Mode = LLVM.GetVolatile(handle);
                break;
            case Opcode.AtomicRmw:
                instruction.Mode = LLVM.GetAtomicRMWBinOp(handle);
                break;
            case Opcode.ExtractValue or Opcode.InsertValue:
                instruction.Indices = new ReadOnlySpan<int>(LLVM.GetIndices(handle), (int)LLVM.GetNumIndices(handle)).ToArray();
                break;
            case Opcode.ShuffleVector:
                instruction.Indices =
                [
                    .. Enumerable.Range(0, (int)instruction.Type.Count).Select(i => LLVM.GetMaskValue(handle, (uint)i)),
                ];
                break;
            case Opcode.Call:
                ReadCall(handle, instruction, operands);
                break;
        }
    }

    private void ReadCall(nint handle, Instruction call, nint[] operands)
    {
        if (LLVM.IsAInlineAsm(operands[^1]) != 0)
        {
            // An empty statement without outputs is a barrier for the compiler, and nothing to a run.
            var text = LlvmContext.Text(LLVM.GetInlineAsmAsmString(operands[^1], out var length), length);
            call.Become(text.Trim().Length == 0 && call.Type.Kind == TypeKind.Void ? Opcode.Fence : Opcode.Unsupported);
            call.Text = "inline assembly";
            return;
        }

        switch ((call.Operands[^1] as Function)?.Name)
        {
            case "llvm.dbg.declare":
                var address = DebugReader.Operands(operands[0]) is [var only] ? values.GetValueOrDefault(only) as Local : null;
                address?.Variable = module.Debug.OfVariable(LLVM.ValueAsMetadata(operands[1]));
                call.Become(address is null ? Opcode.Fence : Opcode.Declare, address is null ? [] : [address]);
                return;
            case "llvm.dbg.label":
                call.Become(Opcode.Label);
                call.Text = DebugReader.NameOf(operands[0]);
                return;
        }

        call.Mode = (int)LLVM.CountParamTypes(LLVM.GetCalledFunctionType(handle));
        call.Passing =
        [
            .. Enumerable
                .Range(1, operands.Length - 1)
                .Select(i => new Passing(
                    TypeOf(LLVM.GetCallSiteEnumAttribute(handle, (uint)i, ByValue)),
                    LLVM.GetCallSiteEnumAttribute(handle, (uint)i, NoUndef) != 0
                )),
        ];
    }
}
