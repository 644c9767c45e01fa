using Kinduct.Frontend.Bitcode;
using Kinduct.Ir.Programs;

namespace Kinduct.Frontend.Llvm;

/// <summary>
/// Reads source names, types and positions. The C API has few accessors for these, so most come by operand number.
/// </summary>
internal sealed unsafe class DebugReader(nint context, string defaultFile)
{
    private const int VariableName = 1,
        VariableType = 3,
        OuterScope = 1,
        TypeName = 2,
        BaseType = 3,
        Elements = 4,
        SubprogramType = 4,
        SignatureTypes = 3;
    private const uint DebugAttachment = 0;

    private readonly Dictionary<nint, string> files = [];
    private readonly Dictionary<nint, CType> types = [];
    private readonly Dictionary<nint, Scope> scopes = [];
    private readonly Queue<Lazy<CType>> pointees = [];
    private int openTypes;

    private enum Tag
    {
        Array = 0x01,
        Enumeration = 0x04,
        Member = 0x0d,
        Pointer = 0x0f,
        Structure = 0x13,
        Union = 0x17,
        Base = 0x24,
        Const = 0x26,
    }

    public static nint[] Operands(nint node)
    {
        var operands = new nint[node == 0 ? 0 : LLVM.GetMDNodeNumOperands(node)];
        if (operands.Length > 0)
        {
            fixed (nint* first = operands)
            {
                LLVM.GetMDNodeOperands(node, first);
            }
        }

        return operands;
    }

    public static string NameOf(nint variableOrLabel) => Text(Operands(variableOrLabel)[VariableName]);

    public SourcePosition? PositionOf(nint location, string function) =>
        location != 0 && LLVM.DILocationGetLine(location) is var line and not 0
            ? new SourcePosition(
                FileName(LLVM.DIScopeGetFile(LLVM.DILocationGetScope(location))),
                (int)line,
                (int)LLVM.DILocationGetColumn(location),
                function
            )
            : null;

    /// <summary>Where only the file's name changes, LLVM has a scope and C has none.</summary>
    public Scope ScopeOf(nint node)
    {
        if (!scopes.TryGetValue(node, out var scope))
        {
            scopes[node] = scope = LLVM.GetMetadataKind(node) switch
            {
                LLVMMetadataKind.LexicalBlock => new Scope(Outer()),
                LLVMMetadataKind.LexicalBlockFile => Outer(),
                _ => new Scope(null),
            };
        }

        return scope;

        Scope Outer() => ScopeOf(LLVM.ValueAsMetadata(Operands(LLVM.MetadataAsValue(context, node))[OuterScope]));
    }

    public Declaration OfVariable(nint variable)
    {
        var node = LLVM.MetadataAsValue(context, variable);
        return new Declaration(
            NameOf(node),
            TypeOf(Operands(node)[VariableType]),
            new SourcePosition(FileName(LLVM.DIVariableGetFile(variable)), (int)LLVM.DIVariableGetLine(variable), 0, "")
        );
    }

    public Declaration? OfGlobal(nint global)
    {
        var entries = LLVM.GlobalCopyAllMetadata(global, out var count);
        var variable = Enumerable
            .Range(0, (int)count)
            .Where(i => LLVM.ValueMetadataEntriesGetKind(entries, (uint)i) == DebugAttachment)
            .Select(i => LLVM.DIGlobalVariableExpressionGetVariable(LLVM.ValueMetadataEntriesGetMetadata(entries, (uint)i)))
            .FirstOrDefault();
        LLVM.DisposeValueMetadataEntries(entries);
        return variable == 0 ? null : OfVariable(variable);
    }

    public Prototype OfFunction(nint function, string name)
    {
        var subprogram = LLVM.GetSubprogram(function);
        if (subprogram == 0)
        {
            return new Prototype(new SourcePosition(defaultFile, 0, 0, name), null, null);
        }

        var signature = Operands(LLVM.MetadataAsValue(context, subprogram))[SubprogramType];
        var all = signature == 0 ? [] : Operands(Operands(signature)[SignatureTypes]).Select(TypeOf).ToList();
        var position = new SourcePosition(
            FileName(LLVM.DIScopeGetFile(subprogram)),
            (int)LLVM.DISubprogramGetLine(subprogram),
            0,
            name
        );
        return all.Count == 0 ? new Prototype(position, null, null) : new Prototype(position, all[0], all[1..]);
    }

    public static string Text(nint text) => text == 0 ? "" : LlvmContext.Text(LLVM.GetMDString(text, out var length), length);

    private string FileName(nint file)
    {
        if (file != 0 && !files.ContainsKey(file))
        {
            var name = LlvmContext.Text(LLVM.DIFileGetFilename(file, out var length), length);
            var folder = LlvmContext.Text(LLVM.DIFileGetDirectory(file, out length), length);
            files[file] = folder == Environment.CurrentDirectory ? name : Path.Combine(folder, name);
        }

        return file == 0 ? defaultFile : files[file];
    }

    private CType TypeOf(nint node)
    {
        if (node == 0)
        {
            return CType.Void;
        }

        if (!types.TryGetValue(node, out var type))
        {
            openTypes++;
            types[node] = type = ReadType(LLVM.ValueAsMetadata(node), Operands(node));

            // A pointee waits only until the struct that it may lead back to is complete: traces use types after LLVM is gone.
            while (openTypes == 1 && pointees.TryDequeue(out var pointee))
            {
                _ = pointee.Value;
            }

            openTypes--;
        }

        return type;
    }

    private CType ReadType(nint metadata, nint[] operands)
    {
        var bits = (long)LLVM.DITypeGetSizeInBits(metadata);
        switch ((Tag)LLVM.GetDINodeTag(metadata))
        {
            case Tag.Base:
                var name = Text(operands[TypeName]);
                return new CType(
                    name.Contains("float", StringComparison.OrdinalIgnoreCase) || name.Contains("double") ? CTypeKind.Float
                        : name.Contains("unsigned") || name is "_Bool" or "bool" ? CTypeKind.Unsigned
                        : CTypeKind.Signed,
                    bits
                )
                {
                    IsBoolean = name is "_Bool" or "bool",
                };
            case Tag.Enumeration:
                return operands[BaseType] == 0 ? new CType(CTypeKind.Signed, bits) : TypeOf(operands[BaseType]);
            case Tag.Pointer:
                var target = new Lazy<CType>(() => TypeOf(operands[BaseType]));
                pointees.Enqueue(target);
                return new CType(CTypeKind.Pointer, bits) { Target = target };
            case Tag.Const:
                return TypeOf(operands[BaseType]) with { IsConst = true };
            case Tag.Array:
                return Operands(operands[Elements])
                    .Reverse()
                    .Aggregate(TypeOf(operands[BaseType]), (element, range) =>
                        new CType(CTypeKind.Array, Count(range) * element.Bits) { Target = new(element) }
                    );
            case Tag.Structure or Tag.Union:
                return new CType(CTypeKind.Record, bits)
                {
                    IsUnion = (Tag)LLVM.GetDINodeTag(metadata) == Tag.Union,
                    Members =
                    [
                        .. Operands(operands[Elements])
                            .Where(member => (Tag)LLVM.GetDINodeTag(LLVM.ValueAsMetadata(member)) == Tag.Member)
                            .Select(member => new Member(
                                Text(Operands(member)[TypeName]),
                                (long)LLVM.DITypeGetOffsetInBits(LLVM.ValueAsMetadata(member)),
                                (long)LLVM.DITypeGetSizeInBits(LLVM.ValueAsMetadata(member)),
                                TypeOf(Operands(member)[BaseType])
                            )),
                    ],
                };
            default:
                // Typedefs and qualifiers have a base type; a function type's operand there is its signature.
                return LLVM.GetDINodeTag(metadata) is 0x16 or 0x35 or 0x37 or 0x47 ? TypeOf(operands[BaseType]) : CType.Void;
        }

        static long Count(nint range) =>
            Operands(range) is [var count and not 0, ..] && LLVM.GetValueKind(count) == LLVMValueKind.ConstantInt
                ? Math.Max(0, (long)LLVM.ConstIntGetZExtValue(count))
                : 0;
    }
}
