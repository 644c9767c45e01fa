using Kinduct.Ir.Analysis;
using Kinduct.Ir.Terms;

namespace Kinduct.Frontend.Emission;

/// <summary>
/// The variables that are constant on every path to a block. Folding them while lowering keeps dead branches, and all the calls
/// in them, from being inlined at all. The default knows nothing, which is what a loop head gets.
/// </summary>
/// <param name="Assigned">A constant, or the variable itself where it has been given something else.</param>
/// <param name="Start">Where the paths are known all the way back, the block that gives all other variables their values.</param>
internal readonly record struct KnownConstants(VariableMap Assigned, BlockBuilder? Start)
{
    public Term this[Variable variable] => Assigned[variable] ?? Start?[variable] as Constant ?? (Term)variable;

    public KnownConstants With(Variable variable, Term value) =>
        this with
        {
            Assigned = Assigned.With(
                variable,
                value is Constant ? value
                    : Start is null ? null
                    : variable
            ),
        };

    public KnownConstants Meet(KnownConstants other) =>
        Start is null || other.Start is null
            ? new(Assigned.Intersect(other.Assigned), null)
            : new(Assigned.Merge(other.Assigned, static (variable, _, _) => variable), Start);
}
