using Kinduct.Ir.Programs;

namespace Kinduct.Ir.Passes;

/// <summary>
/// The passes in order. Slicing comes first because it is cheapest and shrinks the work of the others, and after each
/// propagation because folding leaves assignments unread. Each round of unwinding removes one level of a loop nest.
/// </summary>
public static class Optimizer
{
    private const int MostUnwindingRounds = 4;

    /// <summary>The same inputs fail at the same site in the result, and no others do.</summary>
    public static Program Optimize(Program program)
    {
        program = Slicing.Apply(ConstantPropagation.Apply(Slicing.Apply(program, out var zeros), zeros), out zeros);
        for (var round = 0; round < MostUnwindingRounds; round++)
        {
            var unwound = LoopUnwinding.Apply(program, zeros);
            if (ReferenceEquals(unwound, program))
            {
                break;
            }

            program = Slicing.Apply(ConstantPropagation.Apply(unwound, zeros), out zeros);
        }

        return program;
    }

    /// <summary>Leaves the loops as they are.</summary>
    public static Program Simplify(Program program) => Slicing.Apply(ConstantPropagation.Apply(program));
}
