namespace Kinduct.Ir.Runs;

/// <summary>
/// A step of a compiled block. <paramref name="Target"/>, <paramref name="A"/>, <paramref name="B"/> and <paramref name="C"/> are
/// registers unless the code says otherwise. <paramref name="Spare"/> counts the bits of 64 that the first operand leaves unused,
/// and <paramref name="Mask"/> has those of the result.
/// </summary>
internal readonly record struct Instruction(
    Code Code,
    int Target = 0,
    int A = 0,
    int B = 0,
    int C = 0,
    byte Spare = 0,
    ulong Mask = 0
);

/// <summary>Operators work on at most 64 bits, but for those that only move or compare, and those called wide.</summary>
internal enum Code : byte
{
    Move,
    MoveArray,

    /// <summary>Discards the step unless A holds.</summary>
    Assume,

    /// <summary>Fails unless A holds. C is the number of a <see cref="Detour"/>.</summary>
    Check,

    /// <summary>The next block is B if A holds.</summary>
    Branch,

    /// <summary>The next block is B if A holds, and otherwise C.</summary>
    Choose,
    Not,
    And,
    Or,
    Xor,
    Add,
    Subtract,
    Multiply,
    UnsignedDivide,
    UnsignedRemainder,
    SignedDivide,
    SignedRemainder,
    ShiftLeft,
    LogicalShiftRight,
    ArithmeticShiftRight,

    /// <summary>C is the width of B. The result has up to 128 bits.</summary>
    Concat,

    /// <summary>C is the lowest bit taken. The operand has up to 128 bits.</summary>
    Extract,
    SignExtend,
    Equal,
    UnsignedLess,
    SignedLess,
    SignedAddOverflows,
    SignedSubtractOverflows,
    SignedMultiplyOverflows,
    UnsignedMultiplyOverflows,
    Ite,
    IteArray,
    Select,
    Store,
    SingleAdd,
    SingleMultiply,
    SingleDivide,
    SingleEqual,
    SingleLess,
    SingleLessOrEqual,
    DoubleAdd,
    DoubleMultiply,
    DoubleDivide,
    DoubleEqual,
    DoubleLess,
    DoubleLessOrEqual,

    /// <summary>Draws an input of at most 128 bits. C is the number of a <see cref="Detour"/>.</summary>
    Input,

    /// <summary>Anything else. C is the number of a <see cref="Detour"/>.</summary>
    Detour,
}

/// <summary>
/// What does not fit an instruction: a term, an input or a statement, and the registers of the terms that it reads.
/// </summary>
internal sealed record Detour(object Subject, int[] Operands);

/// <summary><paramref name="Next"/> is where the block goes if no instruction says otherwise.</summary>
internal sealed record CompiledBlock(Instruction[] Instructions, Detour[] Detours, int Next);
