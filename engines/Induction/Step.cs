using Kinduct.Ir.Programs;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;

namespace Kinduct.Engines.Induction;

/// <summary>A location's step from symbolic values, with fresh copies of the inputs that it turns out to read.</summary>
internal sealed class Step
{
    private readonly Substitution substitution;

    public Step(Location location, IReadOnlyList<Term> values)
    {
        substitution = new Substitution(input => Inputs[input] = input.Factory.Variable(input.Name, input.Sort));
        for (var i = 0; i < values.Count; i++)
        {
            substitution.Set(location.Variables[i], values[i]);
        }
    }

    /// <summary>From the program's input variables to their copies.</summary>
    public Dictionary<Variable, Term> Inputs { get; } = [];

    /// <summary>A term of the location, in this step.</summary>
    public Term this[Term term] => substitution.Apply(term);

    public static Term[] Ite(Term condition, Term[] then, Term[] otherwise)
    {
        var merged = new Term[then.Length];
        for (var i = 0; i < merged.Length; i++)
        {
            merged[i] = then[i] == otherwise[i] ? then[i] : condition.Ite(then[i], otherwise[i]);
        }

        return merged;
    }

    /// <summary>The values that a model gives to the copies.</summary>
    public static Dictionary<Variable, Term> Evaluate(Dictionary<Variable, Term> inputs, Func<Term, Term> valueOf) =>
        inputs.ToDictionary(input => input.Key, input => valueOf(input.Value));

    public static Ir.Runs.Run? ToRun(TransitionSystem system, IReadOnlyList<IReadOnlyDictionary<Variable, Term>> steps) =>
        SystemRuns.ToRun(system, (int step, Input input) => steps[step].GetValueOrDefault(input.Variable), steps.Count);

    public Term[] Values(Exit exit)
    {
        var values = new Term[exit.Values.Count];
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = substitution.Apply(exit.Values[i]);
        }

        return values;
    }
}
