using Kinduct.Encoder.Lowering;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;

namespace Kinduct.Encoder.Formats;

/// <summary>
/// Writes a transition system as the SMT-LIB 2 functions <c>initial</c>, <c>step</c> and <c>bad</c>, and a bounded query that
/// shows how to use them. Floats are written as their circuits, because the theory of floats has no bit patterns for NaN.
/// </summary>
public static class SmtLibWriter
{
    /// <param name="system">What to write.</param>
    /// <param name="output">Gets nothing unless the whole system can be expressed.</param>
    /// <param name="steps">The query is satisfiable if a run fails in one of its first so many steps.</param>
    /// <param name="includeUnsupported">Whether reaching an unsupported construct is bad.</param>
    /// <exception cref="InexpressibleException">A leak check reads an array of the state.</exception>
    public static void Write(TransitionSystem system, TextWriter output, int steps = 10, bool includeUnsupported = true)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(steps);
        var flat = new FlatSystem(system, includeUnsupported);
        var (step, bad) = (NewTranslator(), NewTranslator());
        var equations = flat.Variables.Select(variable =>
            $"\n    (= {Symbol(variable, "'")} {step.Translate(flat.Next[variable])})"
        );
        var stepText = step.Close($"(and true{string.Concat(equations)})");
        var badText = bad.Close($"(= {bad.Translate(flat.Bad)} #b1)");
        var inputs = flat.Inputs.Union(step.Variables).Union(bad.Variables).Except(flat.Variables).ToList();
        List<Variable> current = [.. flat.Variables, .. inputs];

        output.WriteLine("; A state is a location and the program's variables.");
        output.WriteLine($"; Runs start at location 0, and stay at {flat.Ended} once they end.");
        if (step.UsesLambda)
        {
            output.WriteLine("; Copies between arrays are written with lambda, which Z3 reads but SMT-LIB 2.6 does not have.");
        }

        output.WriteLine("(set-logic ALL)");
        output.WriteLine("\n; The initial states.");
        output.WriteLine(
            $"(define-fun initial ({Parameters(flat.Variables)}) Bool\n  (= |location| (_ bv0 {flat.Location.Width})))"
        );
        output.WriteLine("\n; One step, over a state, its inputs, and the next state, whose names are primed.");
        output.WriteLine($"(define-fun step ({Parameters(current)} {Parameters(flat.Variables, "'")}) Bool\n{stepText})");
        output.WriteLine("\n; The states and inputs with which the step fails one of these checks:");
        foreach (var line in flat.DescribeFailures())
        {
            output.WriteLine($";   {line}");
        }

        output.WriteLine($"(define-fun bad ({Parameters(current)}) Bool\n{badText})");
        output.WriteLine($"\n; Satisfiable if a run fails within {steps} steps.");
        for (var time = 0; time < steps; time++)
        {
            foreach (var variable in current)
            {
                output.WriteLine($"(declare-const {Symbol(variable, $"@{time}")} {SmtLibTranslator.SortOf(variable.Sort)})");
            }

            output.WriteLine(
                time == 0
                    ? $"(assert (initial {At(flat.Variables, 0)}))"
                    : $"(assert (step {At(current, time - 1)} {At(flat.Variables, time)}))"
            );
        }

        output.WriteLine(
            $"(assert (or false{string.Concat(Enumerable.Range(0, steps).Select(time => $"\n  (bad {At(current, time)})"))}))"
        );
        output.WriteLine("(check-sat)");

        SmtLibTranslator NewTranslator() =>
            new(variable => Symbol(variable, ""), new FreePacer()) { Define = new EagerLowering().Define };
        string Symbol(Variable variable, string suffix) => $"|{flat.NameOf(variable)}{suffix}|";
        string At(List<Variable> variables, int time) =>
            string.Join(' ', variables.Select(variable => Symbol(variable, $"@{time}")));
        string Parameters(List<Variable> variables, string suffix = "") =>
            string.Join(
                ' ',
                variables.Select(variable => $"({Symbol(variable, suffix)} {SmtLibTranslator.SortOf(variable.Sort)})")
            );
    }
}
