namespace Kinduct.Temporal.Formulas;

public enum Operator
{
    True,
    False,
    Atom,
    Not,
    And,
    Or,
    Implies,
    Iff,

    Next,
    Eventually,
    Always,
    Until,
    Release,
    WeakUntil,

    /// <summary>Y: false at time 0.</summary>
    Previous,

    /// <summary>Z: true at time 0.</summary>
    WeakPrevious,
    Once,
    Historically,
    Since,
    Trigger,

    AllNext,
    ExistsNext,
    AllEventually,
    ExistsEventually,
    AllAlways,
    ExistsAlways,
    AllUntil,
    ExistsUntil,
    AllRelease,
    ExistsRelease,

    Least,
    Greatest,

    /// <summary>Refers to the one enclosing fixpoint of the same name.</summary>
    Variable,
}

public enum Dialect
{
    /// <summary>LTL with past, over C expressions in braces.</summary>
    Ltl,

    /// <summary>As <see cref="Ltl"/>, with bare names, comments and the spellings of .pltl files.</summary>
    Spec,
    Ctl,

    /// <summary>As <see cref="Ctl"/>, with fixpoints.</summary>
    Mu,
}
