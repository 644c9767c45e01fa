namespace Kinduct.Frontend.Llvm;

/// <summary>Clang turns <c>interrupt</c> and <c>signal</c> into a calling convention or an attribute, by target.</summary>
internal static unsafe class InterruptAttributes
{
    private const uint Msp430 = 69,
        X86 = 83,
        AvrInterrupt = 84,
        AvrSignal = 85,
        M68k = 101;

    public static bool AreOn(nint function) =>
        LLVM.GetFunctionCallConv(function) is Msp430 or X86 or AvrInterrupt or AvrSignal or M68k
        || Has(function, "interrupt"u8)
        || Has(function, "signal"u8);

    private static bool Has(nint function, ReadOnlySpan<byte> attribute)
    {
        fixed (byte* key = attribute)
        {
            return LLVM.GetStringAttributeAtIndex(function, LlvmContext.FunctionAttributes, key, (uint)attribute.Length) != 0;
        }
    }
}
