using System.Numerics;
using Kinduct.Encoder.Integers;
using Kinduct.Ir.Terms;
using Scope = System.Collections.Immutable.ImmutableDictionary<string, object?>;

namespace Kinduct.Encoder.Horn;

/// <summary>
/// Reads the definition of a predicate over integers back into bit-vector terms. A formula becomes a <see cref="Term"/>, an
/// integer a <see cref="LinearSum"/>, and anything else null. What cannot be read costs only the conjunct that it is in.
/// </summary>
internal sealed class SolutionReader
{
    private const int DeepestNesting = 300;

    private readonly TermFactory terms;
    private readonly bool wrapping;
    private readonly Variable unreadable;

    // For an inequality between variables, the equation that makes it tight. Spacer states an equation as two bounds.
    private readonly Dictionary<Term, Term> tightened = [];

    private SolutionReader(TermFactory terms, bool wrapping) =>
        (this.terms, this.wrapping, unreadable) = (terms, wrapping, terms.Variable("unreadable", 1));

    /// <summary>The conjuncts of a <c>define-fun</c>, exactly and with their equations in the width of the variables.</summary>
    public static List<Term> Candidates(
        SExpression definition,
        IReadOnlyList<Variable> parameters,
        Signedness signedness,
        TermFactory terms
    )
    {
        var scope = Scope.Empty;
        foreach (var (declaration, variable) in definition.Items[2].Items.Zip(parameters))
        {
            if (declaration.Items is [{ Atom: { } name }, _])
            {
                scope = scope.SetItem(
                    name,
                    variable.Width == 1 ? variable : LinearSum.Of(variable, signedness.IsSigned(variable))
                );
            }
        }

        return
        [
            .. new SolutionReader(terms, wrapping: false)
                .Conjuncts(definition.Items[4], scope)
                .Union(new SolutionReader(terms, wrapping: true).Conjuncts(definition.Items[4], scope)),
        ];
    }

    private List<Term> Conjuncts(SExpression body, Scope scope)
    {
        var conjuncts = Traversal
            .Conjuncts(Formula(Read(body, scope, 0)))
            .FindAll(conjunct => !Traversal.Variables(conjunct).Contains(unreadable));
        return [.. conjuncts, .. conjuncts.Where(tightened.ContainsKey).Select(conjunct => tightened[conjunct])];
    }

    private Term Formula(object? value) => value as Term ?? unreadable;

    private object? Read(SExpression expression, Scope scope, int depth)
    {
        while (expression.Items is [{ Atom: "let" }, var bindings, var body])
        {
            var outer = scope;
            foreach (var binding in bindings.Items)
            {
                if (binding.Items is [{ Atom: { } name }, var value])
                {
                    scope = scope.SetItem(name, depth < DeepestNesting ? Read(value, outer, depth + 1) : null);
                }
            }

            expression = body;
        }

        return expression switch
        {
            { Atom: "true" or "false" } => terms.Boolean(expression.Atom == "true"),
            { Atom: { } atom } => BigInteger.TryParse(atom, out var number)
                ? new LinearSum(terms, number, [])
                : scope.GetValueOrDefault(atom),
            { Items: [{ Atom: { } head and not ("exists" or "forall") }, _, ..] } when depth < DeepestNesting => Apply(
                head,
                [.. expression.Items.Skip(1).Select(item => Read(item, scope, depth + 1))]
            ),
            _ => null,
        };
    }

    private object? Apply(string head, object?[] operands) =>
        (head, operands) switch
        {
            ("and", _) => terms.All(operands.Select(Formula)),
            ("or", _) => terms.Any(operands.Select(Formula)),
            ("!", [var annotated, ..]) => annotated,
            ("not", [Term a]) => !a,
            ("=>", [Term a, Term b]) => a.Implies(b),
            ("=", [Term a, Term b]) => a.Equal(b),
            ("xor", [Term a, Term b]) => a ^ b,
            ("ite", [Term condition, Term a, Term b]) => condition.Ite(a, b),
            ("ite", [Term condition, LinearSum a, LinearSum b]) => LinearSum.Ite(condition, a, b),
            ("=", [LinearSum a, LinearSum b]) => a.Plus(b.Times(-1)).IsZero(wrapping),
            ("<=", [LinearSum a, LinearSum b]) => AtMost(a, b),
            (">=", [LinearSum a, LinearSum b]) => AtMost(b, a),
            ("<", [LinearSum a, LinearSum b]) => AtMost(a.Plus(1), b),
            (">", [LinearSum a, LinearSum b]) => AtMost(b.Plus(1), a),
            ("+", _) when operands.All(operand => operand is LinearSum) => operands
                .Cast<LinearSum>()
                .Aggregate((a, b) => a.Plus(b)),
            ("-", [LinearSum a]) => a.Times(-1),
            ("-", [LinearSum a, LinearSum b]) => a.Plus(b.Times(-1)),
            ("*", [LinearSum { Parts.Count: 0 } a, LinearSum b]) => b.Times(a.Offset),
            ("*", [LinearSum a, LinearSum { Parts.Count: 0 } b]) => a.Times(b.Offset),
            ("div", [LinearSum a, LinearSum { Parts.Count: 0, Offset.Sign: > 0 } b]) => a.DivideBy(b.Offset).Quotient,
            ("mod", [LinearSum a, LinearSum { Parts.Count: 0, Offset.Sign: > 0 } b]) => a.DivideBy(b.Offset).Remainder,
            _ => null,
        };

    private Term AtMost(LinearSum a, LinearSum b)
    {
        var difference = a.Plus(b.Times(-1));
        var inequality = difference.IsAtMostZero();
        if (wrapping && difference.Parts.Count > 1)
        {
            tightened[inequality] = difference.IsZero(wrapping);
            tightened[!inequality] = difference.Plus(-1).IsZero(wrapping);
        }

        return inequality;
    }
}
