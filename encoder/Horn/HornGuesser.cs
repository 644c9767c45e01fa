using System.Text;
using Kinduct.Encoder.Integers;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;
using Kinduct.Solvers.Smt;

namespace Kinduct.Encoder.Horn;

/// <summary>
/// Guesses invariants with Z3's Spacer (Komuravelli, Gurfinkel and Chaki, "SMT-based model checking for recursive programs").
/// Each location is a predicate, and each exit a Horn clause over the integers, where linear relations are far easier to find
/// than on bits. The clauses only approximate the system, so nothing that comes out may be believed before it is checked.
/// </summary>
public sealed class HornGuesser
{
    private readonly TransitionSystem system;
    private readonly IReadOnlyList<Term> known;
    private readonly IReadOnlyList<Application> applications;
    private readonly IPacer pacer;
    private readonly Signedness signedness;

    private HornGuesser(TransitionSystem system, IReadOnlyList<Term> known, IReadOnlyList<Application> applications, IPacer pacer)
    {
        (this.system, this.known, this.applications, this.pacer) = (system, known, applications, pacer);
        signedness = new Signedness(system, applications);
    }

    /// <summary>Candidates for each location, or null where Spacer finds a failure, gives up or runs out of time.</summary>
    /// <param name="system">Its failures are what the invariants have to exclude.</param>
    /// <param name="knownInvariantPerLocation">Assumed, and so not necessarily repeated in the result.</param>
    /// <param name="limit">The time that Spacer may run, not counting what the pacer gives to others.</param>
    /// <param name="pacer">Shares the cores.</param>
    /// <param name="applications">
    /// Boolean variables that occur only positively in guards and failures, each standing for "the invariant of the location
    /// holds of these arguments", with one argument for each of its variables.
    /// </param>
    /// <exception cref="SmtException">Z3 is not installed, or reports an error.</exception>
    public static IReadOnlyList<IReadOnlyList<Term>>? Guess(
        TransitionSystem system,
        IReadOnlyList<Term> knownInvariantPerLocation,
        TimeSpan limit,
        IPacer pacer,
        IReadOnlyList<Application>? applications = null
    )
    {
        var guesser = new HornGuesser(system, knownInvariantPerLocation, applications ?? [], pacer);
        using var context = new Z3Context();
        using var solver = new Z3Solver(context, "HORN", pacer);

        // A predicate that these remove comes back with quantifiers, or not at all.
        foreach (var transformation in (string[])["slice", "inline_linear", "inline_eager"])
        {
            solver.Set($"xform.{transformation}", false);
        }

        solver.AssertScript(guesser.Script());
        return solver.Check([], limit) == Answer.Satisfiable ? guesser.Candidates(SExpression.Parse(solver.ModelText())) : null;
    }

    private static string Atom(string predicate, IEnumerable<string> arguments) =>
        string.Join(' ', arguments) is { Length: > 0 } list ? $"({predicate} {list})" : predicate;

    private static string Invariant(int location) => $"invariant{location}";

    private List<IReadOnlyList<Term>> Candidates(SExpression model)
    {
        var definitions = model
            .Items.Where(item => item.Items is [{ Atom: "define-fun" }, { Atom: not null }, _, _, _])
            .ToDictionary(item => item.Items[1].Atom!);
        return
        [
            .. system.Locations.Select(location =>
                definitions.TryGetValue(Invariant(location.Index), out var definition)
                    ? SolutionReader.Candidates(definition, [.. location.Variables.Where(IsTracked)], signedness, system.Terms)
                    : []
            ),
        ];
    }

    private bool IsTracked(Variable variable) =>
        !variable.Sort.IsArray && system.Program.Names.GetValueOrDefault(variable)?.Kind != ValueKind.Float;

    private string Script()
    {
        var script = new StringBuilder();
        foreach (var location in system.Locations)
        {
            script.Append($"(declare-fun {Invariant(location.Index)} ({Sorts(location)}) Bool)\n");
        }

        script.Append($"(assert {Invariant(0)})\n");
        foreach (var index in applications.Select(application => application.Location).Distinct())
        {
            DefineOptional(system.Locations[index], script);
        }

        foreach (var location in system.Locations)
        {
            foreach (var exit in location.Exits)
            {
                script.Append(
                    Clause(location, exit.Guard, clause =>
                        Atom(Invariant(exit.Target), Arguments(clause, exit.Target, exit.Values))
                    )
                );
            }

            if (location.Failures.Count > 0)
            {
                script.Append(
                    Clause(location, system.Terms.Any(location.Failures.Select(failure => failure.Condition)), _ => "false")
                );
            }
        }

        return script.ToString();
    }

    private string Sorts(Location location) => string.Join(' ', location.Variables.Where(IsTracked).Select(HornClause.SortOf));

    /// <summary>
    /// A predicate may not occur under a disjunction, and splitting into cases is exponential. So a placeholder p stays a
    /// variable, and the body gets the premise optional(p, arguments), which means "p implies the invariant".
    /// </summary>
    private void DefineOptional(Location location, StringBuilder script)
    {
        script.Append($"(declare-fun optional{location.Index} (Bool {Sorts(location)}) Bool)\n");
        foreach (var holds in (bool[])[false, true])
        {
            var clause = new HornClause(signedness, pacer);
            var arguments = Arguments(clause, location.Index, location.Variables);
            clause.Assume(holds ? Atom(Invariant(location.Index), arguments) : "true");
            script.Append(clause.Conclude(Atom($"optional{location.Index}", [holds ? "true" : "false", .. arguments])));
        }
    }

    private string Clause(Location source, Term condition, Func<HornClause, string> head)
    {
        var clause = new HornClause(signedness, pacer);
        clause.Assume(Atom(Invariant(source.Index), Arguments(clause, source.Index, source.Variables)));
        clause.Assume(clause.Translate(known[source.Index]));
        clause.Assume(clause.Translate(condition));
        var conclusion = head(clause);

        // The arguments of one application can mention the placeholder of another.
        var waiting = applications.ToList();
        while (waiting.FindIndex(application => clause.Contains(application.Placeholder)) is var next and >= 0)
        {
            var (placeholder, location, arguments) = waiting[next];
            waiting.RemoveAt(next);
            clause.Assume(Atom($"optional{location}", [clause[placeholder], .. Arguments(clause, location, arguments)]));
        }

        return clause.Conclude(conclusion);
    }

    private List<string> Arguments(HornClause clause, int location, IEnumerable<Term> values) =>
        [
            .. system
                .Locations[location]
                .Variables.Zip(values)
                .Where(pair => IsTracked(pair.First))
                .Select(pair => clause.Argument(pair.Second, pair.First)),
        ];
}
