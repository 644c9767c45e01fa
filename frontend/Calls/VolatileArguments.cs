using Kinduct.Frontend.Bitcode;
using Kinduct.Frontend.Syntax;

namespace Kinduct.Frontend.Calls;

/// <summary>
/// Clang reads a volatile struct as plain memory where it passes it by value. Only the source still says what it is.
/// </summary>
internal static class VolatileArguments
{
    /// <summary>Marks the loads of its pieces, or the call where that gets its address.</summary>
    public static void Mark(Function function, SourceTrees sources)
    {
        foreach (var call in function.Body.Instructions.Where(call => call is { Opcode: Opcode.Call, Position: not null }))
        {
            var pieces = call
                .Operands.OfType<Instruction>()
                .Where(load => load is { Opcode: Opcode.Load, IsVolatile: false } && load.Position == call.Position)
                .ToList();
            var isCopied = call.Passing.Any(passing => passing.CopiedType is not null);
            if (
                (pieces.Count > 0 || isCopied)
                && (sources.DefinitionOf(function)?.Around(call.Position!) ?? []).Any(PassesVolatile)
            )
            {
                pieces.ForEach(load => load.IsVolatile = true);
                call.IsVolatile = isCopied;
            }

            bool PassesVolatile(SyntaxNode node) =>
                node.Kind == SyntaxKind.Call
                && (node.Start.Line, node.Start.Column) == (call.Position!.Line, call.Position.Column)
                && node.Operands.Skip(1)
                    .Any(argument => argument.Type.IsRecord && argument.Operands.Any(read => read.Type.HasVolatile));
        }
    }
}
