using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;
using Kinduct.Temporal.Formulas;

namespace Kinduct.Temporal.Linear;

/// <summary>An LTL formula about a program.</summary>
/// <param name="Formula">What must hold at time 0 of every run.</param>
/// <param name="Atoms">What each <see cref="Tick"/> gives the truth of, in order. The formula need not use them all.</param>
/// <param name="Site">Where a violation is reported.</param>
public sealed record LtlProperty(Formula Formula, IReadOnlyList<string> Atoms, CheckSite Site)
{
    /// <summary>Every violation shows in a finite prefix, since the negation needs nothing to hold for ever.</summary>
    public bool IsSafety =>
        !NegationNormalForm
            .Of(Formula.Negated())
            .PostOrder()
            .Exists(node => node.Operator is Operator.Always or Operator.Release or Operator.WeakUntil);

    /// <summary>The program must have been loaded with the formula's atoms. The file is named if it has no time point.</summary>
    public static LtlProperty Of(Formula formula, Program lowered, string file)
    {
        var tick = lowered.Blocks.SelectMany(block => block.Statements).OfType<Tick>().FirstOrDefault();
        var site = new CheckSite(CheckKind.Ltl, $"a run violates {formula}", tick?.Position ?? new(file, 0, 0, ""));
        return new LtlProperty(formula, [.. formula.Atoms().Select(atom => atom.Name)], site);
    }

    /// <summary>Lists the site among the program's, for reports and certificates. Only <see cref="Reduce"/> checks it.</summary>
    public Program Declare(Program lowered)
    {
        var first = lowered.Blocks[0];
        var declared = first with { Statements = [new Check(Site, lowered.Terms.True), .. first.Statements] };
        return lowered with { Blocks = [declared, .. lowered.Blocks.Skip(1)] };
    }

    /// <summary>
    /// Whatever the bounds are, if no check of the result can fail, the formula holds and no check of the program can fail.
    /// </summary>
    public Program Reduce(Program lowered, LtlBounds bounds) =>
        Product.Of(
            lowered,
            this,
            bounds.Rounds == 0 && IsSafety
                ? Watcher.OfPrefixes(this, lowered)
                : Watcher.OfRounds(this, lowered, Math.Max(1, bounds.Rounds)),
            bounds.Patience
        );
}
