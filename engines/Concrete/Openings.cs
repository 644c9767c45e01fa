using Kinduct.Encoder.Solving;
using Kinduct.Engines.Coordination;
using Kinduct.Ir.Runs;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;

namespace Kinduct.Engines.Concrete;

/// <summary>
/// Inputs that get a run through its first step. Chance seldom meets a precondition such as "all ids differ and each buffer is
/// empty", though what follows may be easy to run and too long to unroll. So a solver mends a random guess, keeping what it can.
/// </summary>
internal sealed class Openings(WorkerContext context) : IDisposable
{
    private const int FewestTries = 8;
    private const int RareShare = 8;
    private const int MostRepairs = 24;
    private const int Plenty = 48;
    private const long Budget = 2_000;

    private readonly Location start = context.System.Locations[0];
    private readonly Random random = new(3);
    private readonly List<Run> found = [];
    private Guesser? guesser;
    private ITermSolver? solver;
    private bool isHopeless = context.System.Locations[0].Exits.Count == 0;
    private bool wasGiven;
    private int unaided;
    private int passed;

    /// <summary>For the next run: null while chance does well enough, and otherwise for every other run.</summary>
    /// <param name="didPass">Whether the run before got through its first step.</param>
    public Run? Next(bool didPass)
    {
        (unaided, passed) = wasGiven ? (unaided, passed) : (unaided + 1, passed + (didPass ? 1 : 0));
        var opening = !wasGiven && unaided >= FewestTries && passed * RareShare < unaided ? Choose() : null;
        wasGiven = opening is not null;
        return opening;
    }

    public void Dispose() => solver?.Dispose();

    private Run? Choose()
    {
        if (!isHopeless && (found.Count < Plenty || random.Next(found.Count) == 0))
        {
            if (Mend() is { } opening)
            {
                found.Add(opening);
                return opening;
            }

            isHopeless = true;
        }

        return found.Count == 0 ? null : found[random.Next(found.Count)];
    }

    private Run? Mend()
    {
        (guesser ??= new Guesser(context.System, seed: 3)).BeginRun();
        solver ??= context.NewSolver();
        var goesOn = context.Terms.Any(start.Exits.Select(exit => exit.Guard));
        var wishes = start
            .Inputs.Where(input => input.Variable is { Sort.IsArray: false, Width: <= 128 })
            .Select(input => input.Variable.Equal(guesser.NextScalar(input)))
            .ToList();
        for (var repairs = 0; ; repairs++)
        {
            var answer = solver.Check([goesOn, .. wishes], Budget);
            if (answer == Answer.Satisfiable)
            {
                return SystemRuns.ToRun(context.System, (_, input) => solver.ValueOf(input.Variable), steps: 1);
            }

            if (wishes.Count == 0)
            {
                return null;
            }

            var blamed = answer == Answer.Unsatisfiable && repairs < MostRepairs ? wishes.FindAll(solver.IsInCore) : [];
            var dropped = blamed.Count == 0 ? wishes : blamed.OrderBy(_ => random.Next()).Take((blamed.Count + 1) / 2);
            wishes = [.. wishes.Except(dropped)];
        }
    }
}
