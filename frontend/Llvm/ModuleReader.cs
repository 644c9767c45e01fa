using System.Numerics;
using System.Runtime.InteropServices;
using Kinduct.Frontend.Bitcode;

namespace Kinduct.Frontend.Llvm;

/// <summary>
/// Reads a module's types, constants and symbols. Bodies and initializers are read when they are first asked for.
/// </summary>
internal sealed unsafe class ModuleReader(LlvmContext owner, nint module, string file, bool isModel)
{
    private readonly nint context = owner.Handle;
    private readonly nint layout = LLVM.GetModuleDataLayout(module);
    private readonly Dictionary<nint, IrType> types = [];
    private readonly Dictionary<nint, Value> constants = [];
    private readonly Dictionary<nint, Global> resolvedFunctions = [];

    public DebugReader Debug { get; } = new(owner.Handle, file);

    public Module Read()
    {
        // The C API reaches a variable's debug information only in the form of intrinsic calls.
        LLVM.SetIsNewDbgInfoFormat(module, 0);
        var symbols = new List<Symbol>();
        for (var function = LLVM.GetFirstFunction(module); function != 0; function = LLVM.GetNextFunction(function))
        {
            symbols.Add((Symbol)Constant(function));
        }

        for (var global = LLVM.GetFirstGlobal(module); global != 0; global = LLVM.GetNextGlobal(global))
        {
            symbols.Add((Symbol)Constant(global));
        }

        for (var chosen = LLVM.GetFirstGlobalIFunc(module); chosen != 0; chosen = LLVM.GetNextGlobalIFunc(chosen))
        {
            var pointer = Type(LLVM.TypeOf(chosen));
            symbols.Add(
                resolvedFunctions[chosen] = new Global(pointer, Name(chosen), pointer, new(new Zeros(pointer)), new(() => null))
                {
                    IsDefined = true,
                    Alignment = pointer.Alignment,
                    Resolver = Constant(LLVM.GetGlobalIFuncResolver(chosen)) as Function,
                }
            );
        }

        var triple = Marshal.PtrToStringUTF8((nint)LLVM.GetTarget(module)) is { Length: > 0 } named
            ? named
            : "x86_64-pc-linux-gnu";
        return new Module(new Target(triple, (int)LLVM.PointerSize(layout), IsBigEndian: LLVM.ByteOrder(layout) == 0), symbols);
    }

    /// <summary>The variable that holds the address of an ifunc. Null for any other value.</summary>
    public Global? CellOf(nint value) => resolvedFunctions.GetValueOrDefault(value);

    public IrType Type(nint type)
    {
        if (!types.TryGetValue(type, out var result))
        {
            types[type] = result = ReadType(type);
        }

        return result;
    }

    public Value Constant(nint value)
    {
        if (!constants.TryGetValue(value, out var result))
        {
            constants[value] = result = ReadConstant(value, Type(LLVM.TypeOf(value)));
        }

        return result;
    }

    public static string Name(nint value) =>
        LlvmContext.Text(LLVM.GetValueName2(value, out var length), length).TrimStart('\u0001');

    private static bool IsExported(nint value) => LLVM.GetLinkage(value) is not (LLVMLinkage.Internal or LLVMLinkage.Private);

    /// <summary>LLVM aborts when it is asked for the size of these. No struct mixes them with other members.</summary>
    private static bool IsScalable(nint type) =>
        LLVM.GetTypeKind(type) switch
        {
            LLVMTypeKind.ScalableVector or LLVMTypeKind.TargetExtension => true,
            LLVMTypeKind.Array => IsScalable(LLVM.GetElementType(type)),
            LLVMTypeKind.Struct => LLVM.CountStructElementTypes(type) > 0
                && LLVM.GetTypeKind(LLVM.StructGetTypeAtIndex(type, 0))
                    is LLVMTypeKind.ScalableVector
                        or LLVMTypeKind.TargetExtension,
            _ => false,
        };

    private IrType ReadType(nint type)
    {
        var kind = LLVM.GetTypeKind(type);
        if (LLVM.TypeIsSized(type) == 0 || IsScalable(type))
        {
            return kind == LLVMTypeKind.Void ? IrType.Void : new IrType(TypeKind.Other, 0, 0, 1);
        }

        var other = new IrType(
            TypeKind.Other,
            (int)Math.Min(LLVM.SizeOfTypeInBits(layout, type), int.MaxValue),
            (long)LLVM.ABISizeOfType(layout, type),
            (int)LLVM.ABIAlignmentOfType(layout, type)
        );
        return kind switch
        {
            LLVMTypeKind.Integer => other with { Kind = TypeKind.Integer },
            LLVMTypeKind.Pointer => other with { Kind = TypeKind.Pointer },
            >= LLVMTypeKind.Half and <= LLVMTypeKind.Fp128 => other with { Kind = TypeKind.Float },
            LLVMTypeKind.Array => other with
            {
                Kind = TypeKind.Array,
                Element = Type(LLVM.GetElementType(type)),
                Count = (long)LLVM.GetArrayLength2(type),
            },
            LLVMTypeKind.Vector => other with
            {
                Kind = TypeKind.Array,
                Element = Type(LLVM.GetElementType(type)),
                Count = LLVM.GetVectorSize(type),
            },
            LLVMTypeKind.Struct => other with
            {
                Kind = TypeKind.Struct,
                Count = LLVM.CountStructElementTypes(type),
                Fields =
                [
                    .. Enumerable
                        .Range(0, (int)LLVM.CountStructElementTypes(type))
                        .Select(i =>
                            ((long)LLVM.OffsetOfElement(layout, type, (uint)i), Type(LLVM.StructGetTypeAtIndex(type, (uint)i)))
                        ),
                ],
            },
            _ => other,
        };
    }

    private Value ReadConstant(nint value, IrType type) =>
        LLVM.GetValueKind(value) switch
        {
            LLVMValueKind.ConstantInt when type.Kind == TypeKind.Integer => new Number(type, Integer(value, type.Bits)),
            LLVMValueKind.ConstantFP when type.Kind == TypeKind.Float => new Number(
                type,
                Integer(LLVM.ConstBitCast(value, LLVM.IntTypeInContext(context, (uint)type.Bits)), type.Bits)
            ),
            LLVMValueKind.ConstantPointerNull or LLVMValueKind.ConstantAggregateZero => new Zeros(type),
            LLVMValueKind.Undef or LLVMValueKind.Poison => new Undefined(type),
            LLVMValueKind.ConstantArray
            or LLVMValueKind.ConstantStruct
            or LLVMValueKind.ConstantVector
            or LLVMValueKind.ConstantDataArray
            or LLVMValueKind.ConstantDataVector => new Aggregate(
                type,
                [.. Enumerable.Range(0, (int)type.Count).Select(i => Constant(LLVM.GetAggregateElement(value, (uint)i)))]
            ),
            LLVMValueKind.GlobalAlias => Constant(LLVM.AliasGetAliasee(value)),
            LLVMValueKind.GlobalVariable => ReadGlobal(value, type),
            LLVMValueKind.Function => ReadFunction(value, type),
            LLVMValueKind.BlockAddress => new Number(
                type,
                FunctionReader.LabelAddress(LLVM.GetOperand(value, 0), LLVM.GetOperand(value, 1))
            ),
            LLVMValueKind.ConstantExpr => new Instruction(
                (Opcode)LLVM.GetConstOpcode(value),
                type,
                [.. Enumerable.Range(0, LLVM.GetNumOperands(value)).Select(i => Constant(LLVM.GetOperand(value, (uint)i)))]
            )
            {
                ElementType =
                    (Opcode)LLVM.GetConstOpcode(value) == Opcode.GetElementPtr ? Type(LLVM.GetGEPSourceElementType(value)) : null,
            },
            _ => new Unknown(type),
        };

    private Global ReadGlobal(nint value, IrType type)
    {
        var debug = Debug;
        return new Global(
            type,
            Name(value),
            Type(LLVM.GlobalGetValueType(value)),
            new(owner.WhileAlive(() => LLVM.GetInitializer(value) is var initializer and not 0 ? Constant(initializer) : null)),
            new(owner.WhileAlive(() => debug.OfGlobal(value)))
        )
        {
            IsDefined = LLVM.IsDeclaration(value) == 0,
            IsExported = IsExported(value),
            MayBeAbsent = LLVM.GetLinkage(value) == LLVMLinkage.ExternalWeak,
            IsReadOnly = LLVM.IsGlobalConstant(value) != 0,
            Alignment = (int)LLVM.GetAlignment(value),
            Section = Marshal.PtrToStringUTF8((nint)LLVM.GetSection(value)) ?? "",
        };
    }

    private Function ReadFunction(nint value, IrType type)
    {
        var signature = LLVM.GlobalGetValueType(value);
        return new Function(
            type,
            Name(value),
            Type(LLVM.GetReturnType(signature)),
            (int)LLVM.CountParams(value),
            new(owner.WhileAlive(() => new FunctionReader(this, value).Read())),
            new(owner.WhileAlive(() => Debug.OfFunction(value, Name(value))))
        )
        {
            IsDefined = LLVM.IsDeclaration(value) == 0,
            IsExported = IsExported(value),
            MayBeAbsent = LLVM.GetLinkage(value) == LLVMLinkage.ExternalWeak,
            IsVariadic = LLVM.IsFunctionVarArg(signature) != 0,
            IsInterrupt = InterruptAttributes.AreOn(value),
            IsModel = isModel,
        };
    }

    /// <summary>The C API returns only 64 bits, so wider constants are shifted down by its constant folder.</summary>
    private BigInteger Integer(nint constant, int bits)
    {
        if (bits <= 64)
        {
            return LLVM.ConstIntGetZExtValue(constant);
        }

        var builder = LLVM.CreateBuilderInContext(context);
        var (result, noName) = (BigInteger.Zero, (byte)0);
        for (var low = 0; low < bits; low += 64)
        {
            var shifted = LLVM.BuildLShr(builder, constant, LLVM.ConstInt(LLVM.TypeOf(constant), (ulong)low, 0), &noName);
            result |= (BigInteger)LLVM.ConstIntGetZExtValue(LLVM.ConstTrunc(shifted, LLVM.IntTypeInContext(context, 64))) << low;
        }

        LLVM.DisposeBuilder(builder);
        return result;
    }
}
