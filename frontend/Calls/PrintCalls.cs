using Kinduct.Frontend.Bitcode;

namespace Kinduct.Frontend.Calls;

/// <summary>Spares a call that prints only numbers the loops of the model, which would parse its constant format.</summary>
internal static class PrintCalls
{
    /// <summary>Returns whether the call was such a one.</summary>
    public static bool Simplify(Linker linker, Instruction call)
    {
        if (call.Operands is not [var format, .., Function { Name: "printf" or "puts", IsDefined: false }] || !PrintsOnlyNumbers(format))
        {
            return false;
        }

        call.Operands[^1] = linker.Library("__kinduct_any_int", call.Type);
        return true;
    }

    private static bool PrintsOnlyNumbers(Value format) =>
        format is Global { Literal: { } text }
        && !text.Split('%')
            .Skip(1)
            .Any(conversion => conversion.TrimStart("0123456789.-+ #*$'hljztL".ToCharArray()) is ['s' or 'n', ..]);
}
