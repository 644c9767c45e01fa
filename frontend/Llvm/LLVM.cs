using System.Runtime.InteropServices;

namespace Kinduct.Frontend.Llvm;

/// <summary>The part of LLVM's C API that we use, named as in LLVMSharp.Interop. The context owns every handle.</summary>
internal static unsafe partial class LLVM
{
    private const string Library = Toolchain.LibraryName;

    [LibraryImport(Library, EntryPoint = "LLVMGetVersion")]
    public static partial void GetVersion(out uint major, out uint minor, out uint patch);

    [LibraryImport(Library, EntryPoint = "LLVMContextCreate")]
    public static partial nint ContextCreate();

    [LibraryImport(Library, EntryPoint = "LLVMContextDispose")]
    public static partial void ContextDispose(nint context);

    [LibraryImport(Library, EntryPoint = "LLVMContextSetDiagnosticHandler")]
    public static partial void ContextSetDiagnosticHandler(
        nint context,
        delegate* unmanaged<nint, nint, void> handler,
        nint state
    );

    [LibraryImport(Library, EntryPoint = "LLVMGetDiagInfoSeverity")]
    public static partial int GetDiagInfoSeverity(nint info);

    [LibraryImport(Library, EntryPoint = "LLVMGetDiagInfoDescription")]
    public static partial byte* GetDiagInfoDescription(nint info);

    [LibraryImport(Library, EntryPoint = "LLVMDisposeMessage")]
    public static partial void DisposeMessage(byte* message);

    [LibraryImport(Library, EntryPoint = "LLVMCreateMemoryBufferWithMemoryRangeCopy")]
    public static partial nint CreateMemoryBufferWithMemoryRangeCopy(byte* data, nuint length, byte* name);

    [LibraryImport(Library, EntryPoint = "LLVMParseIRInContext")]
    public static partial int ParseIRInContext(nint context, nint buffer, out nint module, out byte* message);

    [LibraryImport(Library, EntryPoint = "LLVMVerifyModule")]
    public static partial int VerifyModule(nint module, int action, out byte* message);

    [LibraryImport(Library, EntryPoint = "LLVMLinkModules2")]
    public static partial int LinkModules2(nint destination, nint source);

    [LibraryImport(Library, EntryPoint = "LLVMSetIsNewDbgInfoFormat")]
    public static partial void SetIsNewDbgInfoFormat(nint module, int value);

    [LibraryImport(Library, EntryPoint = "LLVMGetTarget")]
    public static partial byte* GetTarget(nint module);

    [LibraryImport(Library, EntryPoint = "LLVMGetDataLayoutStr")]
    public static partial byte* GetDataLayoutStr(nint module);

    [LibraryImport(Library, EntryPoint = "LLVMGetNamedMetadataNumOperands")]
    public static partial uint GetNamedMetadataNumOperands(nint module, byte* name);

    [LibraryImport(Library, EntryPoint = "LLVMGetNamedMetadataOperands")]
    public static partial void GetNamedMetadataOperands(nint module, byte* name, nint* operands);

    [LibraryImport(Library, EntryPoint = "LLVMGetModuleDataLayout")]
    public static partial nint GetModuleDataLayout(nint module);

    [LibraryImport(Library, EntryPoint = "LLVMByteOrder")]
    public static partial int ByteOrder(nint layout);

    [LibraryImport(Library, EntryPoint = "LLVMPointerSize")]
    public static partial uint PointerSize(nint layout);

    [LibraryImport(Library, EntryPoint = "LLVMSizeOfTypeInBits")]
    public static partial ulong SizeOfTypeInBits(nint layout, nint type);

    [LibraryImport(Library, EntryPoint = "LLVMABISizeOfType")]
    public static partial ulong ABISizeOfType(nint layout, nint type);

    [LibraryImport(Library, EntryPoint = "LLVMABIAlignmentOfType")]
    public static partial uint ABIAlignmentOfType(nint layout, nint type);

    [LibraryImport(Library, EntryPoint = "LLVMOffsetOfElement")]
    public static partial ulong OffsetOfElement(nint layout, nint type, uint element);

    [LibraryImport(Library, EntryPoint = "LLVMGetTypeKind")]
    public static partial LLVMTypeKind GetTypeKind(nint type);

    [LibraryImport(Library, EntryPoint = "LLVMTypeIsSized")]
    public static partial int TypeIsSized(nint type);

    [LibraryImport(Library, EntryPoint = "LLVMGetElementType")]
    public static partial nint GetElementType(nint type);

    [LibraryImport(Library, EntryPoint = "LLVMGetArrayLength2")]
    public static partial ulong GetArrayLength2(nint type);

    [LibraryImport(Library, EntryPoint = "LLVMGetVectorSize")]
    public static partial uint GetVectorSize(nint type);

    [LibraryImport(Library, EntryPoint = "LLVMCountStructElementTypes")]
    public static partial uint CountStructElementTypes(nint type);

    [LibraryImport(Library, EntryPoint = "LLVMStructGetTypeAtIndex")]
    public static partial nint StructGetTypeAtIndex(nint type, uint index);

    [LibraryImport(Library, EntryPoint = "LLVMGetReturnType")]
    public static partial nint GetReturnType(nint type);

    [LibraryImport(Library, EntryPoint = "LLVMCountParamTypes")]
    public static partial uint CountParamTypes(nint type);

    [LibraryImport(Library, EntryPoint = "LLVMIsFunctionVarArg")]
    public static partial int IsFunctionVarArg(nint type);

    [LibraryImport(Library, EntryPoint = "LLVMIntTypeInContext")]
    public static partial nint IntTypeInContext(nint context, uint bits);

    [LibraryImport(Library, EntryPoint = "LLVMTypeOf")]
    public static partial nint TypeOf(nint value);

    [LibraryImport(Library, EntryPoint = "LLVMGetValueKind")]
    public static partial LLVMValueKind GetValueKind(nint value);

    [LibraryImport(Library, EntryPoint = "LLVMGetValueName2")]
    public static partial byte* GetValueName2(nint value, out nuint length);

    [LibraryImport(Library, EntryPoint = "LLVMGetNumOperands")]
    public static partial int GetNumOperands(nint value);

    [LibraryImport(Library, EntryPoint = "LLVMGetOperand")]
    public static partial nint GetOperand(nint value, uint index);

    [LibraryImport(Library, EntryPoint = "LLVMGetAlignment")]
    public static partial uint GetAlignment(nint value);

    [LibraryImport(Library, EntryPoint = "LLVMConstIntGetZExtValue")]
    public static partial ulong ConstIntGetZExtValue(nint constant);

    [LibraryImport(Library, EntryPoint = "LLVMConstInt")]
    public static partial nint ConstInt(nint type, ulong value, int signExtend);

    [LibraryImport(Library, EntryPoint = "LLVMConstBitCast")]
    public static partial nint ConstBitCast(nint constant, nint type);

    [LibraryImport(Library, EntryPoint = "LLVMConstTrunc")]
    public static partial nint ConstTrunc(nint constant, nint type);

    [LibraryImport(Library, EntryPoint = "LLVMGetAggregateElement")]
    public static partial nint GetAggregateElement(nint constant, uint index);

    [LibraryImport(Library, EntryPoint = "LLVMGetConstOpcode")]
    public static partial int GetConstOpcode(nint constant);

    [LibraryImport(Library, EntryPoint = "LLVMCreateBuilderInContext")]
    public static partial nint CreateBuilderInContext(nint context);

    [LibraryImport(Library, EntryPoint = "LLVMDisposeBuilder")]
    public static partial void DisposeBuilder(nint builder);

    [LibraryImport(Library, EntryPoint = "LLVMBuildLShr")]
    public static partial nint BuildLShr(nint builder, nint left, nint right, byte* name);

    [LibraryImport(Library, EntryPoint = "LLVMIsAInlineAsm")]
    public static partial nint IsAInlineAsm(nint value);

    [LibraryImport(Library, EntryPoint = "LLVMGetInlineAsmAsmString")]
    public static partial byte* GetInlineAsmAsmString(nint value, out nuint length);

    [LibraryImport(Library, EntryPoint = "LLVMGetFirstFunction")]
    public static partial nint GetFirstFunction(nint module);

    [LibraryImport(Library, EntryPoint = "LLVMGetNextFunction")]
    public static partial nint GetNextFunction(nint function);

    [LibraryImport(Library, EntryPoint = "LLVMGetFirstGlobal")]
    public static partial nint GetFirstGlobal(nint module);

    [LibraryImport(Library, EntryPoint = "LLVMGetNamedFunction")]
    public static partial nint GetNamedFunction(nint module, byte* name);

    [LibraryImport(Library, EntryPoint = "LLVMGetNamedGlobal")]
    public static partial nint GetNamedGlobal(nint module, byte* name);

    [LibraryImport(Library, EntryPoint = "LLVMAddGlobal")]
    public static partial nint AddGlobal(nint module, nint type, byte* name);

    [LibraryImport(Library, EntryPoint = "LLVMSetInitializer")]
    public static partial void SetInitializer(nint global, nint value);

    [LibraryImport(Library, EntryPoint = "LLVMGetNextGlobal")]
    public static partial nint GetNextGlobal(nint global);

    [LibraryImport(Library, EntryPoint = "LLVMGlobalGetValueType")]
    public static partial nint GlobalGetValueType(nint global);

    [LibraryImport(Library, EntryPoint = "LLVMGetInitializer")]
    public static partial nint GetInitializer(nint global);

    [LibraryImport(Library, EntryPoint = "LLVMAliasGetAliasee")]
    public static partial nint AliasGetAliasee(nint alias);

    [LibraryImport(Library, EntryPoint = "LLVMGetSection")]
    public static partial byte* GetSection(nint global);

    [LibraryImport(Library, EntryPoint = "LLVMGetFunctionCallConv")]
    public static partial uint GetFunctionCallConv(nint function);

    [LibraryImport(Library, EntryPoint = "LLVMIsGlobalConstant")]
    public static partial int IsGlobalConstant(nint global);

    [LibraryImport(Library, EntryPoint = "LLVMIsDeclaration")]
    public static partial int IsDeclaration(nint global);

    [LibraryImport(Library, EntryPoint = "LLVMGetLinkage")]
    public static partial LLVMLinkage GetLinkage(nint global);

    [LibraryImport(Library, EntryPoint = "LLVMSetLinkage")]
    public static partial void SetLinkage(nint global, LLVMLinkage linkage);

    [LibraryImport(Library, EntryPoint = "LLVMCountParams")]
    public static partial uint CountParams(nint function);

    [LibraryImport(Library, EntryPoint = "LLVMGetParam")]
    public static partial nint GetParam(nint function, uint index);

    [LibraryImport(Library, EntryPoint = "LLVMGetEnumAttributeKindForName")]
    public static partial uint GetEnumAttributeKindForName(byte* name, nuint length);

    [LibraryImport(Library, EntryPoint = "LLVMGetEnumAttributeAtIndex")]
    public static partial nint GetEnumAttributeAtIndex(nint function, uint index, uint kind);

    [LibraryImport(Library, EntryPoint = "LLVMGetCallSiteEnumAttribute")]
    public static partial nint GetCallSiteEnumAttribute(nint call, uint index, uint kind);

    [LibraryImport(Library, EntryPoint = "LLVMGetEnumAttributeValue")]
    public static partial ulong GetEnumAttributeValue(nint attribute);

    [LibraryImport(Library, EntryPoint = "LLVMGetTypeAttributeValue")]
    public static partial nint GetTypeAttributeValue(nint attribute);

    [LibraryImport(Library, EntryPoint = "LLVMCreateStringAttribute")]
    public static partial nint CreateStringAttribute(nint context, byte* key, uint keyLength, byte* value, uint valueLength);

    [LibraryImport(Library, EntryPoint = "LLVMAddAttributeAtIndex")]
    public static partial void AddAttributeAtIndex(nint function, uint index, nint attribute);

    [LibraryImport(Library, EntryPoint = "LLVMGetStringAttributeAtIndex")]
    public static partial nint GetStringAttributeAtIndex(nint function, uint index, byte* key, uint keyLength);

    [LibraryImport(Library, EntryPoint = "LLVMGetFirstBasicBlock")]
    public static partial nint GetFirstBasicBlock(nint function);

    [LibraryImport(Library, EntryPoint = "LLVMGetNextBasicBlock")]
    public static partial nint GetNextBasicBlock(nint block);

    [LibraryImport(Library, EntryPoint = "LLVMGetFirstInstruction")]
    public static partial nint GetFirstInstruction(nint block);

    [LibraryImport(Library, EntryPoint = "LLVMGetNextInstruction")]
    public static partial nint GetNextInstruction(nint instruction);

    [LibraryImport(Library, EntryPoint = "LLVMGetInstructionOpcode")]
    public static partial int GetInstructionOpcode(nint instruction);

    [LibraryImport(Library, EntryPoint = "LLVMIsATerminatorInst")]
    public static partial nint IsATerminatorInst(nint instruction);

    [LibraryImport(Library, EntryPoint = "LLVMGetNumSuccessors")]
    public static partial uint GetNumSuccessors(nint terminator);

    [LibraryImport(Library, EntryPoint = "LLVMGetSuccessor")]
    public static partial nint GetSuccessor(nint terminator, uint index);

    [LibraryImport(Library, EntryPoint = "LLVMGetIncomingBlock")]
    public static partial nint GetIncomingBlock(nint phi, uint index);

    [LibraryImport(Library, EntryPoint = "LLVMGetAllocatedType")]
    public static partial nint GetAllocatedType(nint alloca);

    [LibraryImport(Library, EntryPoint = "LLVMGetGEPSourceElementType")]
    public static partial nint GetGEPSourceElementType(nint address);

    [LibraryImport(Library, EntryPoint = "LLVMGetCalledFunctionType")]
    public static partial nint GetCalledFunctionType(nint call);

    [LibraryImport(Library, EntryPoint = "LLVMGetICmpPredicate")]
    public static partial int GetICmpPredicate(nint comparison);

    [LibraryImport(Library, EntryPoint = "LLVMGetFCmpPredicate")]
    public static partial int GetFCmpPredicate(nint comparison);

    [LibraryImport(Library, EntryPoint = "LLVMGetAtomicRMWBinOp")]
    public static partial int GetAtomicRMWBinOp(nint instruction);

    [LibraryImport(Library, EntryPoint = "LLVMGetNSW")]
    public static partial int GetNSW(nint instruction);

    [LibraryImport(Library, EntryPoint = "LLVMGetVolatile")]
    public static partial int GetVolatile(nint access);

    [LibraryImport(Library, EntryPoint = "LLVMGetNumIndices")]
    public static partial uint GetNumIndices(nint instruction);

    [LibraryImport(Library, EntryPoint = "LLVMGetIndices")]
    public static partial uint* GetIndices(nint instruction);

    [LibraryImport(Library, EntryPoint = "LLVMGetMaskValue")]
    public static partial int GetMaskValue(nint shuffle, uint index);

    [LibraryImport(Library, EntryPoint = "LLVMInstructionGetDebugLoc")]
    public static partial nint InstructionGetDebugLoc(nint instruction);

    [LibraryImport(Library, EntryPoint = "LLVMDILocationGetLine")]
    public static partial uint DILocationGetLine(nint location);

    [LibraryImport(Library, EntryPoint = "LLVMDILocationGetColumn")]
    public static partial uint DILocationGetColumn(nint location);

    [LibraryImport(Library, EntryPoint = "LLVMDILocationGetScope")]
    public static partial nint DILocationGetScope(nint location);

    [LibraryImport(Library, EntryPoint = "LLVMGetMetadataKind")]
    public static partial LLVMMetadataKind GetMetadataKind(nint metadata);

    [LibraryImport(Library, EntryPoint = "LLVMDIScopeGetFile")]
    public static partial nint DIScopeGetFile(nint scope);

    [LibraryImport(Library, EntryPoint = "LLVMDIFileGetFilename")]
    public static partial byte* DIFileGetFilename(nint file, out uint length);

    [LibraryImport(Library, EntryPoint = "LLVMDIFileGetDirectory")]
    public static partial byte* DIFileGetDirectory(nint file, out uint length);

    [LibraryImport(Library, EntryPoint = "LLVMGetSubprogram")]
    public static partial nint GetSubprogram(nint function);

    [LibraryImport(Library, EntryPoint = "LLVMDISubprogramGetLine")]
    public static partial uint DISubprogramGetLine(nint subprogram);

    [LibraryImport(Library, EntryPoint = "LLVMDIVariableGetLine")]
    public static partial uint DIVariableGetLine(nint variable);

    [LibraryImport(Library, EntryPoint = "LLVMDIVariableGetFile")]
    public static partial nint DIVariableGetFile(nint variable);

    [LibraryImport(Library, EntryPoint = "LLVMDIGlobalVariableExpressionGetVariable")]
    public static partial nint DIGlobalVariableExpressionGetVariable(nint expression);

    [LibraryImport(Library, EntryPoint = "LLVMDITypeGetSizeInBits")]
    public static partial ulong DITypeGetSizeInBits(nint type);

    [LibraryImport(Library, EntryPoint = "LLVMDITypeGetOffsetInBits")]
    public static partial ulong DITypeGetOffsetInBits(nint type);

    [LibraryImport(Library, EntryPoint = "LLVMGetDINodeTag")]
    public static partial ushort GetDINodeTag(nint node);

    [LibraryImport(Library, EntryPoint = "LLVMGlobalCopyAllMetadata")]
    public static partial nint GlobalCopyAllMetadata(nint global, out nuint count);

    [LibraryImport(Library, EntryPoint = "LLVMValueMetadataEntriesGetKind")]
    public static partial uint ValueMetadataEntriesGetKind(nint entries, uint index);

    [LibraryImport(Library, EntryPoint = "LLVMValueMetadataEntriesGetMetadata")]
    public static partial nint ValueMetadataEntriesGetMetadata(nint entries, uint index);

    [LibraryImport(Library, EntryPoint = "LLVMDisposeValueMetadataEntries")]
    public static partial void DisposeValueMetadataEntries(nint entries);

    [LibraryImport(Library, EntryPoint = "LLVMMetadataAsValue")]
    public static partial nint MetadataAsValue(nint context, nint metadata);

    [LibraryImport(Library, EntryPoint = "LLVMValueAsMetadata")]
    public static partial nint ValueAsMetadata(nint value);

    [LibraryImport(Library, EntryPoint = "LLVMGetMDNodeNumOperands")]
    public static partial uint GetMDNodeNumOperands(nint node);

    [LibraryImport(Library, EntryPoint = "LLVMGetMDNodeOperands")]
    public static partial void GetMDNodeOperands(nint node, nint* operands);

    [LibraryImport(Library, EntryPoint = "LLVMGetMDString")]
    public static partial byte* GetMDString(nint value, out uint length);

    [LibraryImport(Library, EntryPoint = "LLVMGetInlineAsmConstraintString")]
    public static partial byte* GetInlineAsmConstraintString(nint assembly, out nuint length);

    [LibraryImport(Library, EntryPoint = "LLVMGetFirstGlobalIFunc")]
    public static partial nint GetFirstGlobalIFunc(nint module);

    [LibraryImport(Library, EntryPoint = "LLVMGetNextGlobalIFunc")]
    public static partial nint GetNextGlobalIFunc(nint function);

    [LibraryImport(Library, EntryPoint = "LLVMGetGlobalIFuncResolver")]
    public static partial nint GetGlobalIFuncResolver(nint function);
}
