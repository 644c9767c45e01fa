using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;

namespace Kinduct.Certificates.Rules;

/// <summary>The runs that are at a location with these values, about to take its step on inputs of their own.</summary>
internal sealed class Visit
{
    private readonly Substitution step = new(input => input.Factory.Variable(input.Name, input.Sort));

    public Visit(Location location, PathCondition path, Term[] values)
    {
        (Location, Path, Values) = (location, path, values);
        foreach (var (variable, value) in location.Variables.Zip(values))
        {
            step.Set(variable, value);
        }
    }

    public Location Location { get; }

    public PathCondition Path { get; }

    public Term[] Values { get; }

    /// <summary>One of the location's terms, in this visit.</summary>
    public Term this[Term term] => step.Apply(term);

    public static Visit Start(TransitionSystem system) => new(system.Locations[0], new PathCondition(system.Terms), []);

    /// <summary>The paths must exclude each other, and lead to one location.</summary>
    public static Visit Merge(IReadOnlyList<Visit> visits)
    {
        if (visits is [var only])
        {
            return only;
        }

        var (path, values) = PathCondition.Merge(
            visits.Select(visit => (visit.Path, visit.Values)),
            Term[] (choice, then, otherwise) => [.. then.Zip(otherwise, choice.Ite)]
        );
        return new Visit(visits[0].Location, path, values);
    }

    /// <summary>Null where the exit is plainly not taken.</summary>
    public Visit? Take(Exit exit, TransitionSystem system) =>
        this[exit.Guard] is { IsFalse: false } guard
            ? new Visit(system.Locations[exit.Target], Path.And(guard), [.. exit.Values.Select(step.Apply)])
            : null;

    /// <summary>That no check of the step fails, but for the excluded ones.</summary>
    public IEnumerable<Obligation> Checks(IReadOnlySet<(int Location, int Failure)> excluded, string when) =>
        from failure in Location.Failures.Index()
        where !excluded.Contains((Location.Index, failure.Index))
        let fails = this[failure.Item.Condition]
        where !fails.IsFalse
        select new Obligation($"{Claims.Passes(failure.Item.Site)} {when}", Path.Term & fails);
}
