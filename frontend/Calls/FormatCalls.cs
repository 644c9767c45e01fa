using Kinduct.Frontend.Bitcode;

namespace Kinduct.Frontend.Calls;

/// <summary>
/// Partial evaluation of printf, scanf and their families. Their models interpret the format in a loop, which a proof needs an
/// invariant for. Where the format is a constant, the call goes to a function made for it, with one step for each directive.
/// </summary>
internal sealed class FormatCalls(Linker linker, Body caller)
{
    private HashSet<Value> Used => field ??= [.. caller.Instructions.SelectMany(instruction => instruction.Operands)];

    /// <summary>Returns whether the call now has a callee of its own.</summary>
    public bool Specialize(Instruction call)
    {
        var callee = (Function)call.Operands[^1];
        var (printer, scanner) = (PrintCalls.FormatIndex(callee.Name), ScanCalls.FormatIndex(callee.Name));
        if ((printer ?? scanner) is not { } index || index >= call.Arguments.Length || !IsLibrary(callee, index))
        {
            return false;
        }

        if (TextOf(call.Operands[index]) is not { } format)
        {
            return false;
        }

        var special = new SpecializedCall(linker, call, index, isResultUsed: Used.Contains(call));
        return printer is null ? new ScanCalls(special).TryWrite(format) : new PrintCalls(special).TryWrite(format);
    }

    /// <summary>A constant string with one character for each byte.</summary>
    public static string? TextOf(Value value) =>
        value switch
        {
            Global { Literal: not null, Initializer: Aggregate text } => string.Concat(
                text.Elements.Select(element => (char)(byte)((Number)element).Bits).TakeWhile(character => character != 0)
            ),
            Global { Literal: "" } => "",
            _ => null,
        };

    private bool IsLibrary(Function callee, int formatIndex) =>
        !callee.IsDefined
        && linker.Find(callee.Name) is not { IsDefined: true, IsExported: true }
        && !linker.IsStubbed(callee)
        && (!callee.IsVariadic || callee.ParameterCount == 0 || callee.ParameterCount == formatIndex + 1);
}
