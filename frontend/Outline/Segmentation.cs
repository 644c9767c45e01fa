using Kinduct.Frontend.Bitcode;
using Kinduct.Ir.Programs;

namespace Kinduct.Frontend.Outline;

/// <summary>Cuts a function's basic blocks after each call, since a run that gets to a call may never get past it.</summary>
internal sealed class Segmentation
{
    private readonly List<List<Instruction>> segments = [];
    private readonly Dictionary<Instruction, int> starts = [];
    private readonly Dictionary<Instruction, int> afterCalls = [];

    public Segmentation(Body body)
    {
        foreach (var block in body.Blocks)
        {
            var isStart = true;
            foreach (var instruction in block.Instructions)
            {
                if (isStart)
                {
                    starts[instruction] = segments.Count;
                    segments.Add([]);
                }

                segments[^1].Add(instruction);
                isStart = IsCall(instruction) && instruction != block.Terminator;
                if (isStart)
                {
                    afterCalls[instruction] = segments.Count;
                }
            }
        }
    }

    public int Count => segments.Count;

    /// <summary>Whether the instruction can fail a check, or change anything but a local.</summary>
    public static bool HasEffect(Instruction instruction) =>
        instruction switch
        {
            { Opcode: Opcode.Store, Operands: [_, Instruction { Opcode: Opcode.Alloca }] } => false,
            { Opcode: Opcode.Load, Operands: [Global or Instruction { Opcode: Opcode.Alloca }] } => false,
            { Opcode: Opcode.Call } => !IsBookkeeping(instruction),
            { Opcode: var opcode } => opcode
                is Opcode.Load
                    or Opcode.Store
                    or Opcode.AtomicRmw
                    or Opcode.AtomicCmpXchg
                    or Opcode.Check
                    or Opcode.CheckOperands
                    or Opcode.Unsupported,
        };

    public int? StartingAt(Instruction instruction) => starts.TryGetValue(instruction, out var segment) ? segment : null;

    public int? After(Instruction call) => afterCalls.TryGetValue(call, out var segment) ? segment : null;

    /// <param name="describe">Gives null for a function that is not the program's own.</param>
    public List<SourceSegment> Describe(Func<Function, SourceFunction?> describe) =>
        segments.ConvertAll(code =>
        {
            var last = code[^1];
            int[] successors = After(last) is { } next ? [next] : [.. last.Blocks.Select(to => starts[to.Instructions[0]])];
            var effect = code.Find(instruction => HasEffect(instruction) && instruction.Position is not null);
            return new SourceSegment(successors, last.Opcode == Opcode.Ret, effect?.Position)
            {
                Callee = last is { Opcode: Opcode.Call, Operands: [.., Function callee] } ? describe(callee) : null,
                VolatileReads =
                [
                    .. code.Where(load => load is { Opcode: Opcode.Load, IsVolatile: true })
                        .Select(load => NameOf(load.Operands[0])),
                ],
            };
        });

    private static bool IsCall(Instruction instruction) =>
        instruction is { Opcode: Opcode.Call, Operands: [.., not Function { NameParts: ["llvm", ..] }] };

    /// <summary>What clang and the front end add at the end of a scope and of the run.</summary>
    private static bool IsBookkeeping(Instruction call) =>
        call.Operands[^1] is Function { NameParts: ["llvm", "lifetime" or "stackrestore", ..] } or Function { IsModel: true };

    private static string NameOf(Value address) =>
        address switch
        {
            Global global => global.SourceName(),
            Instruction { Opcode: Opcode.GetElementPtr, Operands: [var whole, ..] } => NameOf(whole),
            _ => "",
        };
}
