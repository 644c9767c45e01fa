using Kinduct.Frontend.Bitcode;

namespace Kinduct.Frontend.Calls;

/// <summary>Finds the options that name nothing. A mistyped error label would otherwise give a SAFE without a word.</summary>
internal static class UnmatchedNames
{
    public static List<string> Describe(Linker linker)
    {
        var labels =
            from function in linker.Module.Symbols.OfType<Function>()
            where function.IsDefined
            from instruction in function.Body.Instructions
            where instruction.Opcode == Opcode.Label
            select instruction.Text;
        return
        [
            .. from label in linker.Options.ErrorLabels
            where !labels.Contains(label)
            select $"--error-label {label}: the compiled code has no such label",
            .. from name in linker.Options.Stubs
            where !linker.Module.Symbols.Any(symbol => linker.IsCalled(symbol, name))
            select $"--stub {name}: the program neither defines nor calls such a function",
        ];
    }
}
