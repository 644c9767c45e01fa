using Kinduct.Temporal.Formulas;
using Kinduct.Temporal.Resolution;

namespace Kinduct.Temporal.Specifications;

/// <summary>The answer as a person reads it. Its last line is the verdict.</summary>
public sealed class SpecificationReport(TextWriter output, Specification specification)
{
    private const int WidestTable = 120;
    private const int WidestPart = 56;
    private const int LongestFormula = 1000;
    private const int MostParts = 20;

    /// <summary>Returns the exit code.</summary>
    public int Write(Consistency answer)
    {
        switch (answer)
        {
            case Consistent(var run):
                WriteRun(run);
                output.WriteLine("VERDICT: CONSISTENT");
                return 0;
            case Inconsistent conflict:
                WriteConflict(conflict);
                output.WriteLine("VERDICT: INCONSISTENT");
                return 10;
            default:
                var isTimeout = answer is Undecided { IsTimeout: true };
                var advice = isTimeout ? "a longer --timeout, or fewer requirements" : "fewer requirements";
                output.WriteLine($"Neither a run nor a conflict was found. Try {advice}.");
                output.WriteLine($"VERDICT: UNKNOWN ({(isTimeout ? "timeout" : "bound reached")})");
                return 5;
        }
    }

    private static string Print(Formula formula, int limit, Func<Formula, bool>? isHidden = null) =>
        FormulaSource.Printable(FormulaPrinter.Print(formula, Dialect.Spec, limit, isHidden));

    private string Place(Formula formula)
    {
        var (line, column) = specification.Source.Position(formula.Span.Start);
        return $"{line}:{column}";
    }

    private void WriteRun(Lasso run)
    {
        var count = specification.Requirements.Count;
        output.WriteLine($"{(count == 1 ? "The requirement holds" : $"All {count} requirements hold")} on this run:");
        var atoms = Specification.Conjunction(specification.Requirements).Atoms();
        var titles = atoms.ConvertAll(atom => Print(atom, int.MaxValue));
        var fits = titles.Sum(title => title.Length + 2) <= WidestTable;
        output.WriteLine($"         time  {(fits ? string.Join("  ", titles) : "true (all other atoms are false)")}".TrimEnd());
        foreach (var (time, point) in run.Stem.Concat(run.Cycle).Index())
        {
            var part =
                time == run.Stem.Count ? "cycle"
                : time == 0 ? "stem"
                : "";
            var cells = fits
                ? titles.Select((title, i) => (point.Contains(atoms[i].Name) ? "1" : "0").PadRight(title.Length))
                : titles.Where((_, i) => point.Contains(atoms[i].Name));
            output.WriteLine($"  {part,-5}{time,6}  {string.Join("  ", cells)}".TrimEnd());
        }
        output.WriteLine(
            $"After time {run.Stem.Count + run.Cycle.Count - 1}, the run repeats from time {run.Stem.Count} for ever."
        );
        if (titles.Exists(title => title[0] == '{'))
        {
            output.WriteLine("Assumed: atoms in braces are independent propositions, so {x > 0} and {x < 0} can both be true.");
        }
    }

    private void WriteConflict(Inconsistent conflict)
    {
        var (count, total) = (conflict.Core.Count, specification.Requirements.Count);
        output.WriteLine(
            count == 1 ? "This requirement cannot hold:"
            : count == total ? $"These {count} requirements cannot all hold:"
            : $"These {count} of the {total} requirements cannot all hold:"
        );
        var hidesParts = false;
        foreach (var (name, formula) in conflict.Core)
        {
            var text = Print(formula, LongestFormula, IsHidden);
            output.WriteLine($"{specification.Source.Name}:{Place(formula)}: {(name == "" ? "" : $"{name}: ")}{text}");
            if (conflict.Times is { } times)
            {
                WriteParts(formula, times, IsHidden);
            }
        }
        if (hidesParts)
        {
            output.WriteLine("What is shown as ... plays no part in the conflict.");
        }
        if (count > 1)
        {
            output.WriteLine(
                conflict.IsMinimal
                    ? "Without any one of them, the others shown can hold."
                    : "Fewer of them may be enough to conflict."
            );
        }
        if (conflict.Times is null)
        {
            output.WriteLine($"Proved by {conflict.Engine}. There is no finer explanation: temporal resolution did not finish.");
        }

        bool IsHidden(Formula node)
        {
            var isHidden = conflict.Times?.ContainsKey(node) == false;
            hidesParts |= isHidden;
            return isHidden;
        }
    }

    /// <summary>Lists the parts whose times are not those of the part around them, indented by their nesting.</summary>
    private void WriteParts(Formula formula, IReadOnlyDictionary<Formula, TimeSet> times, Func<Formula, bool> isHidden)
    {
        List<(string Place, string Part, TimeSet Times)> rows = [];
        var pending = new Stack<(Formula Node, TimeSet? Around, int Depth)>([(formula, null, 0)]);
        while (rows.Count <= MostParts && pending.TryPop(out var top))
        {
            if (!times.TryGetValue(top.Node, out var own))
            {
                continue;
            }

            // A whole requirement is about time 0, which only needs saying if it has no temporal operator outermost.
            var isListed = top.Around is null ? top.Node.Operator < Operator.Next : own != top.Around || top.Depth == 0;
            if (isListed)
            {
                rows.Add((Place(top.Node), new string(' ', 2 * top.Depth) + Print(top.Node, WidestPart, isHidden), own));
            }
            foreach (var operand in Enumerable.Reverse(top.Node.Operands))
            {
                pending.Push((operand, own, top.Depth + (isListed ? 1 : 0)));
            }
        }
        var width = rows.Select(row => row.Part.Length).DefaultIfEmpty().Max();
        foreach (var (place, part, own) in rows.Take(MostParts))
        {
            output.WriteLine($"  {place,-8} {part.PadRight(width)}   matters {own}");
        }
        if (rows.Count > MostParts)
        {
            output.WriteLine("  and further parts");
        }
    }
}
