using Kinduct.Frontend.Bitcode;
using Kinduct.Frontend.Calls;
using Kinduct.Frontend.Memory;
using Kinduct.Ir.Programs;

namespace Kinduct.Frontend.Outline;

/// <summary>The rules for the meaning of a program that no single call brings in, where this program depends on them.</summary>
internal static class StandingAssumptions
{
    private static readonly CheckKind[] UndefinedBehaviour = [.. CheckKinds.Default.Except([CheckKind.Assertion])];

    /// <param name="lowered">The functions that a run may enter.</param>
    public static IEnumerable<string> Of(Program program, PointerAnalysis pointers, IReadOnlyCollection<Function> lowered)
    {
        var options = pointers.Calls.Linker.Options;

        // A comparison and a test suite say by themselves how they call the program, and SV-COMP has its own rules.
        if (options is { Side: null, Coverage: null, CompetitionRules: false })
        {
            foreach (var sentence in OfEntries(options, lowered))
            {
                yield return sentence;
            }

            if (options.ChecksMayBeDropped || !UndefinedBehaviour.All(options.Selects))
            {
                yield return "where undefined behaviour is not checked, signed arithmetic wraps, other results are any value, "
                    + "and an invalid write changes nothing.";
            }
        }

        var dropsAssertions = options.ChecksMayBeDropped || !options.Selects(CheckKind.Assertion);
        if (dropsAssertions && !options.CompetitionRules && lowered.Any(function => Asserts(function, pointers.Calls.Linker)))
        {
            yield return "a failed assertion that is not checked ends the run, and is no failure.";
        }

        if (program.Outline.Functions.Any(function => function.Role == FunctionRole.Handler))
        {
            yield return "no handler interrupts the run.";
        }

        if (lowered.Any(function => function.Body.Instructions.Any(IsRounded)))
        {
            yield return "floats are IEEE 754, and each operation is rounded to its own type.";
        }

        if (program.Frames is not null || pointers.Sites.All.Any(IsSizedAtRunTime))
        {
            yield return "the stack never runs out.";
        }
    }

    private static IEnumerable<string> OfEntries(FrontendOptions options, IReadOnlyCollection<Function> lowered)
    {
        if (options is { Steps: null, Entry: "main" })
        {
            yield break;
        }

        if (options.Steps is null)
        {
            yield return $"{options.Entry}() is called once, and the globals start at their initializers.";
        }

        string?[] entries = options.Steps is { } steps ? [steps.Init, steps.Step] : [options.Entry];
        foreach (var entry in lowered.Where(function => entries.Contains(function.SourceName()) && function.Name != "main"))
        {
            if (entry.Prototype.Parameters?.Any(type => type.Kind == CTypeKind.Pointer) == true)
            {
                yield return $"each pointer parameter of {entry.SourceName()}() points to a fresh object of its own.";
            }
        }
    }

    private static bool Asserts(Function function, Linker linker) =>
        function.Body.Instructions.Any(call =>
            call is { Opcode: Opcode.Call, Operands: [.., Function named] }
            && linker.Resolve(named) is Function callee
            && linker.MeaningOf(callee) is Primitive.Assert or Primitive.AssertionFailed
        );

    private static bool IsRounded(Instruction instruction) =>
        instruction.Opcode is Opcode.FAdd or Opcode.FSub or Opcode.FMul or Opcode.FDiv;

    private static bool IsSizedAtRunTime(Site site) =>
        site is { Kind: SiteKind.Stack, Size: null, Owner.Function.IsModel: false };
}
