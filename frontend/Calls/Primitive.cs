using Kinduct.Frontend.Bitcode;

namespace Kinduct.Frontend.Calls;

/// <summary>What a call does. All but <see cref="Body"/> are carried out by the front end itself.</summary>
internal enum Primitive
{
    Body,

    /// <summary>Neither a body nor a model: returns anything, and may write through its arguments.</summary>
    Opaque,

    /// <summary>Returns anything, and does nothing else.</summary>
    Input,

    /// <summary>May change control flow in a way that we do not model.</summary>
    Control,

    /// <summary>A function of the library that has no model.</summary>
    Unmodelled,

    /// <summary>Computes a value from its arguments: an LLVM intrinsic.</summary>
    Intrinsic,
    Nothing,
    Assume,
    Assert,

    /// <summary>What the assert macro calls once its condition is false.</summary>
    AssertionFailed,

    /// <summary>A call is a failed assertion.</summary>
    Error,
    Hint,

    /// <summary>A direct call becomes an instruction before it is lowered.</summary>
    Alloca,
    Copy,
    Fill,
    LifetimeStart,
    LifetimeEnd,
    StackSave,
    StackRestore,

    // These are described in runtime-models/primitives.h.
    Allocate,
    AllocateZeroed,
    AllocateCopy,
    AllocateStatic,
    AllocationFails,
    AnyStrings,
    Align,
    Release,
    BytesLeft,
    Havoc,
    FillPointers,
    Check,
    CheckWritten,
    CheckApart,
    Unsupported,
    Note,
    Halt,
    HostFunction,
    EvaluatedFunction,
    IsConstant,
    GetRounding,
    SetRounding,
}

internal static class Primitives
{
    /// <summary>The meaning of a name that the program does not define, unless it is left to the library models.</summary>
    public static Primitive? Named(string name) =>
        name switch
        {
            "__VERIFIER_assume" or "__CPROVER_assume" or "__ESBMC_assume" or "kinduct_assume" or "__kinduct_assume" =>
                Primitive.Assume,
            "assert" or "__VERIFIER_assert" or "__CPROVER_assert" or "__ESBMC_assert" or "kinduct_assert" => Primitive.Assert,
            "__assert_fail"
            or "__assert"
            or "__assert_func"
            or "__assert_rtn"
            or "__assert_perror_fail"
            or "reach_error"
            or "__VERIFIER_error" => Primitive.AssertionFailed,
            "kinduct_invariant" => Primitive.Hint,
            "kinduct_tick" or "__VERIFIER_atomic_begin" or "__VERIFIER_atomic_end" => Primitive.Nothing,
            "memcpy" or "memmove" => Primitive.Copy,
            "memset" => Primitive.Fill,
            "alloca" => Primitive.Alloca,
            "setjmp"
            or "_setjmp"
            or "sigsetjmp"
            or "__sigsetjmp"
            or "longjmp"
            or "_longjmp"
            or "siglongjmp"
            or "__longjmp_chk"
            or "pthread_create"
            or "pthread_exit"
            or "pthread_kill"
            or "thrd_create"
            or "thrd_exit"
            or "clone"
            or "fork"
            or "vfork"
            or "signal"
            or "__sysv_signal"
            or "sigaction"
            or "raise"
            or "kill"
            or "alarm"
            or "syscall"
            or "setcontext"
            or "swapcontext"
            or "getcontext"
            or "execl"
            or "execlp"
            or "execv"
            or "execve"
            or "execvp" => Primitive.Control,
            "__kinduct_allocate" => Primitive.Allocate,
            "__kinduct_allocate_zeroed" => Primitive.AllocateZeroed,
            "__kinduct_allocate_copy" => Primitive.AllocateCopy,
            "__kinduct_allocate_static" => Primitive.AllocateStatic,
            "__kinduct_allocation_fails" => Primitive.AllocationFails,
            "__kinduct_any_strings" => Primitive.AnyStrings,
            "__kinduct_align" => Primitive.Align,
            "__kinduct_rounding" => Primitive.GetRounding,
            "__kinduct_set_rounding" => Primitive.SetRounding,
            "__kinduct_release" => Primitive.Release,
            "__kinduct_bytes_left" => Primitive.BytesLeft,
            "__kinduct_havoc" or "__VERIFIER_nondet_memory" => Primitive.Havoc,
            "__kinduct_fill_pointers" => Primitive.FillPointers,
            "__kinduct_check" => Primitive.Check,
            "__kinduct_check_written" => Primitive.CheckWritten,
            "__kinduct_check_apart" => Primitive.CheckApart,
            "__kinduct_unsupported" => Primitive.Unsupported,
            "__kinduct_note" => Primitive.Note,
            "__kinduct_halt" => Primitive.Halt,
            "__kinduct_host_double" or "__kinduct_host_float" => Primitive.HostFunction,
            "__kinduct_evaluate_double" or "__kinduct_evaluate_float" => Primitive.EvaluatedFunction,
            "__kinduct_is_constant" => Primitive.IsConstant,
            _ when HasPrefix(name, "__VERIFIER_nondet_", "nondet_", "__kinduct_any_") => Primitive.Input,
            _ when HasPrefix(name, "__ubsan_") => Primitive.Control,
            _ when HasPrefix(name, "llvm.") => Intrinsic(name.Split('.')),
            _ => null,
        };

    /// <summary>What one call does. Old C can call anything with too few arguments, and an input may be given a target.</summary>
    public static Primitive At(this Primitive primitive, Instruction call) =>
        (primitive, call.Arguments.Length) switch
        {
            (Primitive.Assume or Primitive.Assert or Primitive.Hint, < 1)
            or (Primitive.Havoc, < 2)
            or (Primitive.Copy or Primitive.Fill, < 3) => Primitive.Control,
            (Primitive.Input, > 0) when call.Operands[..^1].Any(argument => argument.Type.IsPointer) => Primitive.Opaque,
            _ => primitive,
        };

    private static bool HasPrefix(string name, params string[] prefixes) =>
        prefixes.Any(prefix => name.StartsWith(prefix, StringComparison.Ordinal));

    private static Primitive Intrinsic(string[] parts) =>
        parts[1] switch
        {
            "memcpy" or "memmove" => Primitive.Copy,
            "memset" => Primitive.Fill,
            "lifetime" => parts[2] == "start" ? Primitive.LifetimeStart : Primitive.LifetimeEnd,
            "stacksave" => Primitive.StackSave,
            "stackrestore" => Primitive.StackRestore,
            "trap" or "debugtrap" => Primitive.Halt,

            // __builtin_assume is a promise that is undefined to break, and so is never assumed.
            "dbg" or "va_end" or "assume" or "prefetch" or "donothing" or "var" or "sideeffect" => Primitive.Nothing,
            _ => Primitive.Intrinsic,
        };
}
