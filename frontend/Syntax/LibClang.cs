using System.Runtime.InteropServices;

namespace Kinduct.Frontend.Syntax;

[StructLayout(LayoutKind.Sequential)]
internal readonly record struct CXCursor(SyntaxKind Kind, int Extra, nint First, nint Second, nint Third);

[StructLayout(LayoutKind.Sequential)]
internal readonly record struct CXType(CXTypeKind Kind, nint First, nint Second);

[StructLayout(LayoutKind.Sequential)]
internal readonly record struct CXSourceLocation(nint First, nint Second, uint Offset);

[StructLayout(LayoutKind.Sequential)]
internal readonly record struct CXSourceRange(nint First, nint Second, uint Begin, uint End);

[StructLayout(LayoutKind.Sequential)]
internal readonly record struct CXString(nint Data, uint Flags);

internal enum CXTypeKind
{
    Bool = 3,
    FirstUnsigned = 4,
    LastUnsigned = 12,
    FirstSigned = 13,
    LastSigned = 20,
    Float = 21,
    LongDouble = 23,
    Float128 = 30,
    Float16 = 32,
    Complex = 100,
    Pointer = 101,
    Record = 105,
    Enum = 106,
    ConstantArray = 112,
    Vector = 113,
    ExtVector = 176,
}

/// <summary>The part of libclang's C API that we use. A translation unit owns its cursors, types and locations.</summary>
internal static unsafe partial class LibClang
{
    private const string Library = Toolchain.SyntaxLibraryName;

    public static string Take(CXString text)
    {
        var result = Marshal.PtrToStringUTF8(GetCString(text)) ?? "";
        DisposeString(text);
        return result;
    }

    [LibraryImport(Library, EntryPoint = "clang_createIndex")]
    public static partial nint CreateIndex(int excludesPrecompiled, int showsDiagnostics);

    [LibraryImport(Library, EntryPoint = "clang_disposeIndex")]
    public static partial void DisposeIndex(nint index);

    [LibraryImport(Library, EntryPoint = "clang_parseTranslationUnit2FullArgv")]
    public static partial int ParseTranslationUnit2FullArgv(
        nint index,
        nint file,
        nint* argv,
        int argc,
        nint unsaved,
        uint unsavedCount,
        uint options,
        out nint unit
    );

    [LibraryImport(Library, EntryPoint = "clang_disposeTranslationUnit")]
    public static partial void DisposeTranslationUnit(nint unit);

    [LibraryImport(Library, EntryPoint = "clang_getNumDiagnostics")]
    public static partial uint GetNumDiagnostics(nint unit);

    [LibraryImport(Library, EntryPoint = "clang_getDiagnostic")]
    public static partial nint GetDiagnostic(nint unit, uint index);

    [LibraryImport(Library, EntryPoint = "clang_getDiagnosticSeverity")]
    public static partial int GetDiagnosticSeverity(nint diagnostic);

    [LibraryImport(Library, EntryPoint = "clang_formatDiagnostic")]
    public static partial CXString FormatDiagnostic(nint diagnostic, uint options);

    [LibraryImport(Library, EntryPoint = "clang_getTranslationUnitCursor")]
    public static partial CXCursor GetTranslationUnitCursor(nint unit);

    [LibraryImport(Library, EntryPoint = "clang_visitChildren")]
    public static partial uint VisitChildren(
        CXCursor parent,
        delegate* unmanaged<CXCursor, CXCursor, nint, int> visitor,
        nint state
    );

    [LibraryImport(Library, EntryPoint = "clang_getCursorSpelling")]
    public static partial CXString GetCursorSpelling(CXCursor cursor);

    [LibraryImport(Library, EntryPoint = "clang_Cursor_getMangling")]
    public static partial CXString CursorGetMangling(CXCursor cursor);

    [LibraryImport(Library, EntryPoint = "clang_isCursorDefinition")]
    public static partial uint IsCursorDefinition(CXCursor cursor);

    [LibraryImport(Library, EntryPoint = "clang_Cursor_hasVarDeclGlobalStorage")]
    public static partial int CursorHasVarDeclGlobalStorage(CXCursor cursor);

    [LibraryImport(Library, EntryPoint = "clang_Cursor_getVarDeclInitializer")]
    public static partial CXCursor CursorGetVarDeclInitializer(CXCursor cursor);

    [LibraryImport(Library, EntryPoint = "clang_getCursorBinaryOperatorKind")]
    public static partial int GetCursorBinaryOperatorKind(CXCursor cursor);

    [LibraryImport(Library, EntryPoint = "clang_getBinaryOperatorKindSpelling")]
    public static partial CXString GetBinaryOperatorKindSpelling(int kind);

    [LibraryImport(Library, EntryPoint = "clang_getCursorUnaryOperatorKind")]
    public static partial int GetCursorUnaryOperatorKind(CXCursor cursor);

    [LibraryImport(Library, EntryPoint = "clang_getUnaryOperatorKindSpelling")]
    public static partial CXString GetUnaryOperatorKindSpelling(int kind);

    [LibraryImport(Library, EntryPoint = "clang_getCursorLocation")]
    public static partial CXSourceLocation GetCursorLocation(CXCursor cursor);

    [LibraryImport(Library, EntryPoint = "clang_getCursorExtent")]
    public static partial CXSourceRange GetCursorExtent(CXCursor cursor);

    [LibraryImport(Library, EntryPoint = "clang_getRangeStart")]
    public static partial CXSourceLocation GetRangeStart(CXSourceRange range);

    [LibraryImport(Library, EntryPoint = "clang_getRangeEnd")]
    public static partial CXSourceLocation GetRangeEnd(CXSourceRange range);

    [LibraryImport(Library, EntryPoint = "clang_getPresumedLocation")]
    public static partial void GetPresumedLocation(
        CXSourceLocation location,
        CXString* file,
        out uint line,
        out uint column
    );

    [LibraryImport(Library, EntryPoint = "clang_getExpansionLocation")]
    public static partial void GetExpansionLocation(
        CXSourceLocation location,
        nint file,
        nint line,
        nint column,
        out uint offset
    );

    [LibraryImport(Library, EntryPoint = "clang_Location_isInSystemHeader")]
    public static partial int LocationIsInSystemHeader(CXSourceLocation location);

    [LibraryImport(Library, EntryPoint = "clang_getCursorType")]
    public static partial CXType GetCursorType(CXCursor cursor);

    [LibraryImport(Library, EntryPoint = "clang_getCanonicalType")]
    public static partial CXType GetCanonicalType(CXType type);

    [LibraryImport(Library, EntryPoint = "clang_getElementType")]
    public static partial CXType GetElementType(CXType type);

    [LibraryImport(Library, EntryPoint = "clang_getTypeDeclaration")]
    public static partial CXCursor GetTypeDeclaration(CXType type);

    [LibraryImport(Library, EntryPoint = "clang_getEnumDeclIntegerType")]
    public static partial CXType GetEnumDeclIntegerType(CXCursor enumeration);

    [LibraryImport(Library, EntryPoint = "clang_Type_getSizeOf")]
    public static partial long TypeGetSizeOf(CXType type);

    [LibraryImport(Library, EntryPoint = "clang_Type_getAlignOf")]
    public static partial long TypeGetAlignOf(CXType type);

    [LibraryImport(Library, EntryPoint = "clang_getPointeeType")]
    public static partial CXType GetPointeeType(CXType type);

    [LibraryImport(Library, EntryPoint = "clang_isVolatileQualifiedType")]
    public static partial uint IsVolatileQualifiedType(CXType type);

    [LibraryImport(Library, EntryPoint = "clang_Cursor_Evaluate")]
    public static partial nint CursorEvaluate(CXCursor cursor);

    [LibraryImport(Library, EntryPoint = "clang_EvalResult_getKind")]
    public static partial int EvalResultGetKind(nint result);

    [LibraryImport(Library, EntryPoint = "clang_EvalResult_isUnsignedInt")]
    public static partial uint EvalResultIsUnsignedInt(nint result);

    [LibraryImport(Library, EntryPoint = "clang_EvalResult_getAsUnsigned")]
    public static partial ulong EvalResultGetAsUnsigned(nint result);

    [LibraryImport(Library, EntryPoint = "clang_EvalResult_getAsLongLong")]
    public static partial long EvalResultGetAsLongLong(nint result);

    [LibraryImport(Library, EntryPoint = "clang_EvalResult_getAsDouble")]
    public static partial double EvalResultGetAsDouble(nint result);

    [LibraryImport(Library, EntryPoint = "clang_EvalResult_dispose")]
    public static partial void EvalResultDispose(nint result);

    [LibraryImport("libc", EntryPoint = "setenv", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int SetEnvironment(string name, string value, int overwrites);

    [LibraryImport(Library, EntryPoint = "clang_getCString")]
    private static partial nint GetCString(CXString text);

    [LibraryImport(Library, EntryPoint = "clang_disposeString")]
    private static partial void DisposeString(CXString text);
}
