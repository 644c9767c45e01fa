using System.Numerics;
using Kinduct.Engines.Coordination;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;

namespace Kinduct.Engines.Concrete;

/// <summary>
/// For each input of a step, a few values that stand for all: any other value acts like one of them, or ends the run.
/// </summary>
internal static class InputDomains
{
    private const int MostValues = 260;
    private const int MostSolved = 4;
    private const long Budget = 500;

    /// <summary>Null where some input needs too many.</summary>
    public static Dictionary<Input, UInt128[]>? Of(Location location, WorkerContext context)
    {
        if (
            location.Inputs.Any(input =>
                input.Variable.Sort.IsArray || input.Variable.Width > 128 || input.Kind == InputKind.Float
            )
        )
        {
            return null;
        }

        Term[] goesOn = [.. location.Failures.Select(failure => failure.Condition), .. location.Exits.Select(exit => exit.Guard)];
        var kept = location.Roots.ToHashSet();
        var users = Traversal
            .PostOrder(kept)
            .SelectMany(user => user.Arguments.ToArray().OfType<Variable>().Select(used => (used, user)))
            .ToLookup(pair => pair.used, pair => pair.user);
        var domains = new Dictionary<Input, UInt128[]>();
        var solved = 0;
        foreach (var input in location.Inputs)
        {
            var variable = input.Variable;
            var values = (kept.Contains(variable) ? null : Classes(variable, users[variable]))
                ?? (
                    variable.Width <= 2 ? Enumerable.Range(0, 1 << variable.Width).Select(value => (BigInteger)value)
                    : ++solved <= MostSolved ? Feasible(variable, context.Terms.Any(goesOn), context)
                    : null
                );
            if (values is null)
            {
                return null;
            }

            domains[input] = [.. values.Select(value => (UInt128)value)];
        }

        return domains;
    }

    /// <summary>An input that is only compared with constants needs one value for each outcome of the comparisons.</summary>
    private static IEnumerable<BigInteger>? Classes(Variable input, IEnumerable<Term> users) =>
        !users.All(user =>
            user.Op is Op.Equal or Op.UnsignedLess or Op.SignedLess && (user[0] is Constant || user[1] is Constant)
        )
            ? null
            : users
                .Select(user => ((user[0] as Constant) ?? (Constant)user[1]).Value)
                .SelectMany(value => new[] { value, value + 1 })
                .Concat([0, BitVectors.SignedMax(input.Width) + 1])
                .Select(input.Like)
                .DistinctBy(value =>
                    string.Concat(users.Select(user => new Substitution(_ => value).Apply(user).IsTrue ? '1' : '0'))
                )
                .Select(value => value.Value);

    private static List<BigInteger>? Feasible(Variable input, Term goesOn, WorkerContext context)
    {
        using var solver = context.NewSolver();
        solver.Assert(goesOn);

        // An input that can be far from zero seldom has few values, and one query is cheaper than counting them.
        if (
            input.Width > 10
            && solver.Check([input.Like(2 * MostValues).UnsignedLess(input + MostValues)], Budget) != Answer.Unsatisfiable
        )
        {
            return null;
        }

        var values = new List<BigInteger>();
        while (values.Count < MostValues && solver.Check([], Budget) is var answer and not Answer.Unknown)
        {
            if (answer == Answer.Unsatisfiable)
            {
                return values.Count == 0 ? [0] : values;
            }

            values.Add(((Constant)solver.ValueOf(input)).Value);
            solver.Assert(!input.Equal(values[^1]));
        }

        return null;
    }
}
