using Kinduct.Frontend.Bitcode;

namespace Kinduct.Frontend.Calls;

/// <summary>Writes the instructions that go before one that is being rewritten, with its place in the source.</summary>
internal sealed class InstructionWriter(Linker linker)
{
    private readonly Target target = linker.Target;

    /// <summary>For the start of the function.</summary>
    public List<Instruction> Prologue { get; } = [];

    public List<Instruction> Output { get; set; } = [];

    public Instruction? Current { get; set; }

    public Instruction Emit(Opcode opcode, IrType type, params Value[] operands)
    {
        Output.Add(
            new Instruction(opcode, type, operands)
            {
                Position = Current?.Position,
                Scope = Current?.Scope,
                Text = "this atomic operation",
            }
        );
        return Output[^1];
    }

    public Instruction Compare(Predicate predicate, Value left, Value right)
    {
        var comparison = Emit(Opcode.ICmp, IrType.Boolean, left, right);
        comparison.Mode = (int)predicate;
        return comparison;
    }

    public Instruction Alloca(IrType type, int alignment = 16)
    {
        Prologue.Add(new Instruction(Opcode.Alloca, target.Pointer, [target.Size(1)]) { ElementType = type, Mode = alignment });
        return Prologue[^1];
    }

    public Instruction At(Value address, long offset)
    {
        var element = Emit(Opcode.GetElementPtr, target.Pointer, address, target.Size(offset));
        element.ElementType = IrType.Integer(8);
        return element;
    }

    public void Copy(Value to, Value from, long size) =>
        Emit(Opcode.Call, IrType.Void, to, from, target.Size(size), linker.Library("llvm.memcpy", IrType.Void)).Passing =
            new Passing[3];
}
