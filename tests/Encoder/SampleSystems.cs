using Kinduct.Ir.Programs;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;

namespace Kinduct.Tests.Encoder;

/// <summary>Transition systems small enough to write out.</summary>
internal static class SampleSystems
{
    public static Failure Fails(Term condition, CheckKind kind = CheckKind.Assertion) =>
        new(new CheckSite(kind, "sample", new SourcePosition("sample.c", 1, 1, "main")), condition);

    public static Input[] Inputs(params Variable[] variables) =>
        [.. variables.Select(variable => new Input(variable, InputKind.Integer))];

    public static TransitionSystem Of(TermFactory terms, params Location[] locations) => new(new Program(terms, []), locations);

    /// <summary>The start, and one location that steps to itself while the guard holds. Both may read the inputs.</summary>
    public static TransitionSystem Loop(
        Term guard,
        Failure failure,
        Variable[] inputs,
        params (Variable Variable, Term First, Term Next)[] state
    ) =>
        Of(
            guard.Factory,
            new Location(0, 0, [], Inputs(inputs), [], [new Exit(1, guard.Factory.True, [.. state.Select(part => part.First)])]),
            new Location(
                1,
                1,
                [.. state.Select(part => part.Variable)],
                Inputs(inputs),
                [failure],
                [new Exit(1, guard, [.. state.Select(part => part.Next)])]
            )
        );
}
