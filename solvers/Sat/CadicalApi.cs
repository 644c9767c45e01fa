using System.Runtime.InteropServices;

namespace Kinduct.Solvers.Sat;

/// <summary>
/// The part of <c>ccadical.h</c> that we use. Calls made once per literal neither block nor call back, so they skip
/// the transition that tells the garbage collector about native code.
/// </summary>
internal static unsafe partial class CadicalApi
{
    public const string Library = "cadical";

    [LibraryImport(Library, EntryPoint = "ccadical_init")]
    public static partial nint Init();

    [LibraryImport(Library, EntryPoint = "ccadical_release")]
    public static partial void Release(nint solver);

    [LibraryImport(Library, EntryPoint = "ccadical_add"), SuppressGCTransition]
    public static partial void Add(nint solver, int literal);

    [LibraryImport(Library, EntryPoint = "ccadical_assume"), SuppressGCTransition]
    public static partial void Assume(nint solver, int literal);

    [LibraryImport(Library, EntryPoint = "ccadical_constrain"), SuppressGCTransition]
    public static partial void Constrain(nint solver, int literal);

    [LibraryImport(Library, EntryPoint = "ccadical_solve")]
    public static partial int Solve(nint solver);

    [LibraryImport(Library, EntryPoint = "ccadical_val"), SuppressGCTransition]
    public static partial int Value(nint solver, int literal);

    [LibraryImport(Library, EntryPoint = "ccadical_failed"), SuppressGCTransition]
    public static partial int Failed(nint solver, int literal);

    [LibraryImport(Library, EntryPoint = "ccadical_fixed"), SuppressGCTransition]
    public static partial int Fixed(nint solver, int literal);

    [LibraryImport(Library, EntryPoint = "ccadical_freeze"), SuppressGCTransition]
    public static partial void Freeze(nint solver, int literal);

    [LibraryImport(Library, EntryPoint = "ccadical_set_option", StringMarshalling = StringMarshalling.Utf8)]
    public static partial void SetOption(nint solver, string name, int value);

    [LibraryImport(Library, EntryPoint = "ccadical_limit", StringMarshalling = StringMarshalling.Utf8)]
    public static partial void Limit(nint solver, string name, int limit);

    [LibraryImport(Library, EntryPoint = "ccadical_set_terminate")]
    public static partial void SetTerminate(nint solver, nint state, delegate* unmanaged<nint, int> terminate);
}
