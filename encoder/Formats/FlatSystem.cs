using System.Numerics;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;

namespace Kinduct.Encoder.Formats;

/// <summary>
/// A transition system as word-level formats want it: the location is one more variable, and every variable has one next-state
/// function. A run that ends moves to an extra location and stays there, so every state has a successor. A variable that the
/// target lacks keeps its value, which nothing reads.
/// </summary>
internal sealed class FlatSystem
{
    private readonly Program program;

    public FlatSystem(TransitionSystem system, bool includeUnsupported)
    {
        program = system.Program;
        Ended = system.Locations.Count;
        Location = system.Terms.Variable("location", BitOperations.Log2((uint)Ended) + 1);
        Variables = [Location, .. system.Locations.SelectMany(location => location.Variables).Distinct()];
        Next = Variables.ToDictionary(
            variable => variable,
            variable => variable == Location ? Location.Like(Ended) : (Term)variable
        );
        foreach (var location in system.Locations)
        {
            foreach (var exit in location.Exits)
            {
                var taken = Location.Equal(location.Index) & exit.Guard;
                Next[Location] = taken.Ite(Location.Like(exit.Target), Next[Location]);
                foreach (var (variable, value) in system.Locations[exit.Target].Variables.Zip(exit.Values))
                {
                    // Guards exclude each other, so an exit that keeps the value can fall through to the default.
                    Next[variable] = value == variable ? Next[variable] : taken.Ite(value, Next[variable]);
                }
            }
        }

        Failures =
        [
            .. system
                .Locations.SelectMany(location =>
                    location.Failures.Select(failure =>
                        failure with
                        {
                            Condition = Location.Equal(location.Index) & failure.Condition,
                        }
                    )
                )
                .Where(failure => includeUnsupported || failure.Site.Kind != CheckKind.Unsupported),
        ];
        Bad = system.Terms.Any(Failures.Select(failure => failure.Condition));
        Inputs = [.. system.Locations.SelectMany(location => location.Inputs).Select(input => input.Variable).Distinct()];
    }

    /// <summary>Zero at the start, where the other variables may hold anything.</summary>
    public Variable Location { get; }

    public int Ended { get; }

    public List<Variable> Variables { get; }

    public List<Variable> Inputs { get; }

    public Dictionary<Variable, Term> Next { get; }

    public List<Failure> Failures { get; }

    public Term Bad { get; }

    /// <summary>One line for each place where the system can fail.</summary>
    public IEnumerable<string> DescribeFailures() =>
        Failures
            .Select(failure => failure.Site)
            .Distinct()
            .Select(site => $"{site.Position}: {site.Kind.Name()}: {site.Message}".ReplaceLineEndings(" "));

    /// <summary>Unique, and free of the characters that either format treats specially.</summary>
    public string NameOf(Variable variable) =>
        variable == Location
            ? "location"
            : string.Concat(
                (program.Names.GetValueOrDefault(variable)?.Name ?? variable.Name).Select(character =>
                    char.IsAsciiLetterOrDigit(character) || character is '.' or '[' or ']' ? character : '_'
                )
            ) + $"#{variable.Ordinal}";
}
