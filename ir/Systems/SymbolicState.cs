using Kinduct.Ir.Analysis;
using Kinduct.Ir.Terms;

namespace Kinduct.Ir.Systems;

/// <summary>
/// The runs that share a point of a symbolic execution. Assumptions are kept apart from the path, because a path with one in it
/// would never fold back at the end of a branch, and every later choice between values would repeat it.
/// </summary>
/// <param name="Path">The branches taken. Those of different states exclude each other.</param>
/// <param name="Assumed">What was assumed on the way; it means something only where the path holds.</param>
/// <param name="Values">The variables assigned on the way.</param>
public sealed record SymbolicState(PathCondition Path, PathCondition Assumed, VariableMap Values)
{
    /// <summary>When a run is in this state.</summary>
    public Term Condition => Path.Term & Assumed.Term;

    /// <summary>Only states that grew from the same start can be merged.</summary>
    public static SymbolicState Start(TermFactory terms) => new(new(terms), new(terms), default);

    /// <summary>
    /// One state for the runs of all. It costs only their differences, and drops those that are not live.
    /// <paramref name="initial"/> gives the value of a variable that a state has not assigned.
    /// </summary>
    public static SymbolicState Merge(
        IReadOnlyList<SymbolicState> states,
        Func<Variable, bool> isLive,
        Func<Variable, Term> initial
    )
    {
        if (states.Count == 1)
        {
            return states[0];
        }

        var paths = states.Select(state => (state.Path, state));
        var (path, merged) = PathCondition.Merge(paths, Overlay);
        return merged with { Path = path };

        SymbolicState Overlay(Term choice, SymbolicState arm, SymbolicState first, SymbolicState others)
        {
            var values = others.Values;
            if (ReferenceEquals(first, others))
            {
                values = arm.Values.Merge(values, Choose);
            }
            else
            {
                foreach (var variable in arm.Values.Differences(first.Values))
                {
                    values = values.With(variable, Choose(variable, arm.Values[variable], values[variable]));
                }
            }

            var assumed = arm.Assumed == first.Assumed ? others.Assumed : PathCondition.Ite(choice, arm.Assumed, others.Assumed);
            return new SymbolicState(arm.Path, assumed, values);

            Term? Choose(Variable variable, Term? then, Term? otherwise) =>
                isLive(variable) ? choice.Ite(then ?? initial(variable), otherwise ?? initial(variable)) : null;
        }
    }

    public SymbolicState Branch(Term guard) => this with { Path = Path.And(guard) };

    public SymbolicState Assume(Term condition) => this with { Assumed = Assumed.And(condition) };
}
