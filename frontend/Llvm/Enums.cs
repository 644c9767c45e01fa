namespace Kinduct.Frontend.Llvm;

internal enum LLVMTypeKind
{
    Void = 0,
    Half = 1,
    Float = 2,
    Double = 3,
    X86Fp80 = 4,
    Fp128 = 5,
    Integer = 8,
    Struct = 10,
    Array = 11,
    Pointer = 12,
    Vector = 13,
    ScalableVector = 17,
    TargetExtension = 20,
}

internal enum LLVMValueKind
{
    BasicBlock = 1,
    Function = 5,
    GlobalAlias = 6,
    GlobalIFunc = 7,
    GlobalVariable = 8,
    BlockAddress = 9,
    ConstantExpr = 10,
    ConstantArray = 11,
    ConstantStruct = 12,
    ConstantVector = 13,
    Undef = 14,
    ConstantAggregateZero = 15,
    ConstantDataArray = 16,
    ConstantDataVector = 17,
    ConstantInt = 18,
    ConstantFP = 19,
    ConstantPointerNull = 20,
    MetadataAsValue = 22,
    Poison = 25,
}

internal enum LLVMLinkage
{
    External = 0,
    AvailableExternally = 1,
    WeakOdr = 6,
    Internal = 8,
    Private = 9,
    ExternalWeak = 12,
}

internal enum LLVMMetadataKind
{
    LexicalBlock = 18,
    LexicalBlockFile = 19,
}
