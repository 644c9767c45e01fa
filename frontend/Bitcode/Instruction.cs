using Kinduct.Ir.Programs;

namespace Kinduct.Frontend.Bitcode;

/// <summary>LLVM's opcodes by their numbers in the C API, then our own.</summary>
internal enum Opcode
{
    Ret = 1,
    Br = 2,
    Switch = 3,
    IndirectBr = 4,
    Unreachable = 7,
    Add = 8,
    FAdd = 9,
    Sub = 10,
    FSub = 11,
    Mul = 12,
    FMul = 13,
    UDiv = 14,
    SDiv = 15,
    FDiv = 16,
    URem = 17,
    SRem = 18,
    FRem = 19,
    Shl = 20,
    LShr = 21,
    AShr = 22,
    And = 23,
    Or = 24,
    Xor = 25,
    Alloca = 26,
    Load = 27,
    Store = 28,
    GetElementPtr = 29,
    Trunc = 30,
    ZExt = 31,
    SExt = 32,
    FPToUI = 33,
    FPToSI = 34,
    UIToFP = 35,
    SIToFP = 36,
    FPTrunc = 37,
    FPExt = 38,
    PtrToInt = 39,
    IntToPtr = 40,
    BitCast = 41,
    ICmp = 42,
    FCmp = 43,
    Phi = 44,
    Call = 45,
    Select = 46,
    VAArg = 49,
    ExtractElement = 50,
    InsertElement = 51,
    ShuffleVector = 52,
    ExtractValue = 53,
    InsertValue = 54,

    /// <summary>With one thread it does nothing, so it also stands for instructions that were dropped.</summary>
    Fence = 55,
    AtomicCmpXchg = 56,
    AtomicRmw = 57,
    AddrSpaceCast = 60,
    FNeg = 66,
    Freeze = 68,

    /// <summary>(address): the variable's declaration is reached.</summary>
    Declare = 100,

    /// <summary>(address): a local without lifetime markers has ended. In mode 1 its next lifetime has a new object.</summary>
    LeaveScope,

    /// <summary>(inputs...): an asm statement with no instruction. The text has its constraints.</summary>
    EmptyAssembly,

    /// <summary>A source label, named by the text.</summary>
    Label,

    /// <summary>(condition, index?): the mode is the <see cref="CheckKind"/>, and the text the message.</summary>
    Check,

    /// <summary>(left, right): the checks of the operation whose opcode is the mode, lane by lane for vectors.</summary>
    CheckOperands,

    /// <summary>(pointer, other?): the mode is the <see cref="PointerRule"/>.</summary>
    CheckPointer,

    /// <summary>(condition): discards the runs in which it is false. The text is listed under "Assumed".</summary>
    Assume,

    /// <summary>A step of the function that the text names starts.</summary>
    Step,

    /// <summary>(atoms...): a time point.</summary>
    Tick,

    /// <summary>The text says what is not supported.</summary>
    Unsupported,
}

internal enum PointerRule
{
    /// <summary>The other operand is the alignment.</summary>
    Aligned,

    /// <summary>The pointer was computed from the other, and is within a live object or one past it.</summary>
    InObject,

    /// <summary>Both are in one live object.</summary>
    SameObject,

    /// <summary>The pointer was computed from the other without passing an end of memory.</summary>
    NotWrapped,
}

internal enum Predicate
{
    Equal = 32,
    NotEqual,
    UnsignedGreater,
    UnsignedAtLeast,
    UnsignedLess,
    UnsignedAtMost,
    SignedGreater,
    SignedAtLeast,
    SignedLess,
    SignedAtMost,
}

/// <summary>How an argument is passed: as the address of a struct to copy, or as a scalar that must be initialized.</summary>
internal readonly record struct Passing(IrType? CopiedType, bool IsScalar)
{
    /// <summary>Whether the argument is the address at which the callee leaves a struct that it returns.</summary>
    public bool IsResult { get; init; }

    /// <summary>What the address is promised to have, or 0.</summary>
    public int Alignment { get; init; }
}

/// <summary>An instruction or a constant expression. A call's callee is its last operand.</summary>
internal sealed class Instruction(Opcode opcode, IrType type, Value[] operands) : Local(type)
{
    public Opcode Opcode { get; private set; } = opcode;

    public Value[] Operands { get; set; } = operands;

    /// <summary>A terminator's successors, or where each operand of a phi comes from.</summary>
    public BasicBlock[] Blocks { get; set; } = [];

    public SourcePosition? Position { get; set; }

    public Scope? Scope { get; set; }

    /// <summary>What an alloca holds, or what an address computation steps over.</summary>
    public IrType? ElementType { get; set; }

    /// <summary>
    /// A predicate, an alloca's alignment, a call's number of fixed arguments, an atomic operation, or 1 for nsw.
    /// </summary>
    public int Mode { get; set; }

    /// <summary>What a run has got to once it is past this assumption.</summary>
    public Landmark? Landmark { get; set; }

    public int[] Indices { get; set; } = [];

    public Passing[] Passing { get; set; } = [];

    /// <summary>
    /// For an alloca, an array's decay or a subtraction, the name that clang gave it, which tells what it is for.
    /// </summary>
    public string Text { get; set; } = "";

    /// <summary>What an access needs of its address, or 0.</summary>
    public int Alignment { get; set; }

    /// <summary>For a check that does not come from clang. See <see cref="CheckSite.IsNumberedLast"/>.</summary>
    public bool IsDerived { get; init; }

    /// <summary>For the check of an addition, subtraction or multiplication.</summary>
    public bool IsUnsigned { get; init; }

    /// <summary>For an address computation, clang's comparison of its last subscript with the array's length.</summary>
    public Instruction? BoundsTest { get; set; }

    /// <summary>For an address computation whose subscript has passed a bounds check, the greatest subscript.</summary>
    public long? CheckedBound { get; set; }

    /// <summary>For a variadic call, the memory that holds the variable arguments.</summary>
    public Value? VariadicArea { get; set; }

    public bool IsVolatile { get; set; }

    public bool IsLifetimeMarker => Opcode == Opcode.Call && Operands is [_, _, Function { NameParts: ["llvm", "lifetime", ..] }];

    public bool StartsLifetime => IsLifetimeMarker && Operands[2] is Function { NameParts: [_, _, "start", ..] };

    public ReadOnlySpan<Value> Arguments => Operands.AsSpan(..^1);

    /// <summary>Changes what the instruction does, for all who use its value.</summary>
    public void Become(Opcode opcode, params Value[] operands) => (Opcode, Operands) = (opcode, operands);
}

internal sealed class BasicBlock
{
    public List<Instruction> Instructions { get; set; } = [];

    /// <summary>The value of <c>&amp;&amp;label</c>.</summary>
    public int Address { get; init; }

    /// <summary>In reverse post-order: a block comes after all its predecessors, unless it is a loop head.</summary>
    public int Order { get; set; }

    public int PredecessorCount { get; set; }

    public bool IsInLoop { get; set; }

    public bool IsLoopHead { get; set; }

    public Instruction Terminator => Instructions[^1];
}

internal sealed class Body
{
    /// <summary>A variadic function has one more, last: the address of its variable arguments.</summary>
    public List<Parameter> Parameters { get; } = [];

    public List<BasicBlock> Blocks { get; } = [];

    public bool IsInstrumented { get; set; } = true;

    public IEnumerable<Instruction> Instructions => Blocks.SelectMany(block => block.Instructions);
}
