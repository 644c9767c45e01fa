using System.ComponentModel;
using System.Diagnostics;
using Kinduct.Certificates.Rules;
using Kinduct.Encoder.Formats;
using Kinduct.Ir;
using Kinduct.Solvers;

namespace Kinduct.Certificates.Refuting;

/// <summary>
/// Has the CaDiCaL program refute a group's clauses, and checks its refutation as it comes. The library's C interface cannot
/// write one.
/// </summary>
public static class Drat
{
    private const long MostNewVariables = 1 << 22;

    /// <summary>Returns the number of steps in the refutation.</summary>
    /// <exception cref="RefusalException">There is no refutation, or it is wrong.</exception>
    public static long Refute(ObligationGroup group, IPacer pacer)
    {
        var terms = group.Obligations[0].Violation.Factory;
        var formula = Cnf.Of(terms.All([.. group.Premises, terms.Any(group.Obligations.Select(one => one.Violation))]), pacer);
        using var solver = StartCadical();
        using var stop = pacer.Cancellation.Register(solver.Kill);
        try
        {
            // CaDiCaL starts its proof while it still reads, so one pipe must be drained while the other is filled.
            _ = Task.Run(() =>
            {
                using var input = new StreamWriter(solver.StandardInput.BaseStream);
                formula.Write(input);
            });
            var steps = Check(formula, solver.StandardOutput, pacer);
            pacer.Checkpoint();
            return steps ?? throw new RefusalException($"a checked refutation shows that {group.Obligations[0].Claim}");
        }
        finally
        {
            solver.Kill();
        }
    }

    /// <summary>The number of steps up to the contradiction; null if one is wrong, or the text ends before.</summary>
    public static long? Check(Cnf formula, TextReader refutation, IPacer pacer)
    {
        var (checker, steps) = (new DratChecker(formula), 0L);
        while (!checker.IsRefuted)
        {
            pacer.Checkpoint();
            if (refutation.ReadLine()?.Split(' ', StringSplitOptions.RemoveEmptyEntries) is not [.. var words, "0"])
            {
                return null;
            }

            steps++;
            var isDeletion = words is ["d", ..];
            var clause = Array.ConvertAll(words[(isDeletion ? 1 : 0)..], word =>
                int.TryParse(word, out var literal) ? literal : 0
            );
            if (
                Array.Exists(clause, literal =>
                    literal == 0 || Math.Abs((long)literal) > formula.VariableCount + MostNewVariables
                )
            )
            {
                return null;
            }

            if (isDeletion)
            {
                checker.Delete(clause);
            }
            else if (!checker.TryAdd(clause))
            {
                return null;
            }
        }

        return steps;
    }

    private static Process StartCadical()
    {
        try
        {
            string[] arguments = ["--quiet", "--no-binary", "-", "-"];
            return Process.Start(
                new ProcessStartInfo("cadical", arguments) { RedirectStandardInput = true, RedirectStandardOutput = true }
            )!;
        }
        catch (Win32Exception)
        {
            throw new InputException("--drat needs the program cadical on PATH; install the package cadical");
        }
    }
}
