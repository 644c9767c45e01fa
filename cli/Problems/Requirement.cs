using Kinduct.Temporal.Formulas;

namespace Kinduct.Cli;

/// <summary>The temporal formula that --ltl, --ctl or --mu gives.</summary>
internal sealed record Requirement(Formula Formula, FormulaSource Source, Dialect Dialect)
{
    public IReadOnlyList<string> Atoms => [.. Formula.Atoms().Select(atom => atom.Name)];

    /// <summary>Null where there is none.</summary>
    public static Requirement? Of(ProgramOptions options)
    {
        (string Option, string? Text, Dialect Dialect)[] all =
        [
            ("--ltl", options.Ltl, Dialect.Ltl),
            ("--ctl", options.Ctl, Dialect.Ctl),
            ("--mu", options.Mu, Dialect.Mu),
        ];
        var given = Array.FindAll(all, entry => entry.Text is not null);
        if (given is not [var (option, text, dialect), ..])
        {
            return null;
        }

        if (given.Length > 1 || options.Property is not null)
        {
            throw new UsageException($"{option} and {(given.Length > 1 ? given[1].Option : "--property")} exclude each other");
        }

        if (options is not (VerifyOptions or CheckOptions))
        {
            throw new UsageException($"{option} works only with verify and check");
        }

        var source = new FormulaSource(option, text!);
        return new Requirement(FormulaParser.Parse(source, dialect), source, dialect);
    }
}
