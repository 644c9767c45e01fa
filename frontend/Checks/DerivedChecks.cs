using Kinduct.Frontend.Bitcode;
using Kinduct.Frontend.Calls;
using Kinduct.Ir.Programs;

namespace Kinduct.Frontend.Checks;

/// <summary>Derives checks from the operations of a function, wherever clang has emitted none or a weaker one.</summary>
internal static class DerivedChecks
{
    public static void Add(Function function, Linker linker)
    {
        var (body, options) = (function.Body, linker.Options);
        var arithmetic = new UncheckedArithmetic(function, linker);
        var pointers = new PointerRules(body, linker.Target, options);
        var checksSubscripts = body.IsInstrumented && options.Selects(CheckKind.Deref) && !options.CompetitionRules;
        var subscripts = new HashSet<Instruction>();
        foreach (var block in body.Blocks)
        {
            var output = new List<Instruction>(block.Instructions.Count);
            foreach (var instruction in block.Instructions)
            {
                var start = output.Count;
                foreach (var (address, _) in checksSubscripts ? Addresses.AccessedBy(instruction) : [])
                {
                    output.AddRange(Subscripts.ChecksFor(address, subscripts));
                }

                output.AddRange(checksSubscripts ? Subscripts.ChecksForLane(instruction) : []);
                output.AddRange(pointers.Before(instruction));
                if (arithmetic.CheckFor(instruction) is { } check)
                {
                    output.Add(check);
                }

                output.Add(instruction);
                output.AddRange(pointers.After(instruction));
                for (var i = start; i < output.Count; i++)
                {
                    (output[i].Position, output[i].Scope) = (instruction.Position, instruction.Scope);
                }
            }

            block.Instructions = output;
        }
    }
}
