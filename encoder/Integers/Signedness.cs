using Kinduct.Ir.Programs;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;

namespace Kinduct.Encoder.Integers;

/// <summary>
/// Chooses for each term whether its integer is the signed or the unsigned reading of its bits. Terms that are added, equated or
/// assigned to each other must be read alike, so they form classes. A class follows the declared types of its variables, or
/// failing those, the operators that are applied to it.
/// </summary>
internal sealed class Signedness
{
    private const int WeightOfDeclaration = 1000;

    private readonly Dictionary<Term, Term> parents = [];
    private readonly Dictionary<Term, long> votesForSigned = [];

    public Signedness(TransitionSystem system, IReadOnlyList<Application> applications)
    {
        var exits = system.Locations.SelectMany(location => location.Exits).ToList();
        var assignments = exits
            .SelectMany(exit => system.Locations[exit.Target].Variables.Zip(exit.Values))
            .Concat(
                applications.SelectMany(application =>
                    system.Locations[application.Location].Variables.Zip(application.Arguments)
                )
            )
            .ToList();
        assignments.ForEach(assignment => Unite(assignment.First, assignment.Second));
        foreach (
            var term in Traversal.PostOrder([
                .. assignments.SelectMany(assignment => new[] { assignment.First, assignment.Second }),
                .. exits.Select(exit => exit.Guard),
                .. system.Locations.SelectMany(location => location.Failures).Select(failure => failure.Condition),
            ])
        )
        {
            if (term is Variable variable && system.Program.Names.TryGetValue(variable, out var source))
            {
                var isUnsigned = source.Kind is ValueKind.Unsigned or ValueKind.PointerObject;
                Vote(term, isUnsigned ? -WeightOfDeclaration : WeightOfDeclaration);
            }

            Observe(term);
        }
    }

    /// <summary>By the operators alone.</summary>
    public Signedness(List<Term> postOrder) => postOrder.ForEach(Observe);

    public bool IsSigned(Term term) => votesForSigned.GetValueOrDefault(Find(term)) >= 0;

    private void Observe(Term term)
    {
        switch (term.Op)
        {
            case Op.Add or Op.Multiply or Op.Not:
                Unite(term, term[0]);
                Unite(term, term.Arguments[^1]);
                break;
            case Op.Ite:
                Unite(term, term[1]);
                Unite(term, term[2]);
                break;
            case Op.Equal:
                Unite(term[0], term[1]);
                break;
            case Op.SignedLess
            or Op.SignExtend
            or Op.SignedDivide
            or Op.SignedRemainder
            or (>= Op.SignedAddOverflows and <= Op.SignedMultiplyOverflows):
                Vote(term[0], 1);
                Vote(term.Arguments[^1], 1);
                break;
            case Op.UnsignedLess or Op.ZeroExtend or Op.UnsignedDivide or Op.UnsignedRemainder or Op.UnsignedMultiplyOverflows:
                Vote(term[0], -1);
                Vote(term.Arguments[^1], -1);
                break;
        }
    }

    private void Vote(Term term, int weight)
    {
        var root = Find(term);
        votesForSigned[root] = votesForSigned.GetValueOrDefault(root) + weight;
    }

    /// <summary>Constants are shared by unrelated terms, and can be read either way, so they join no class.</summary>
    private void Unite(Term first, Term second)
    {
        var (a, b) = (Find(first), Find(second));
        if (a != b && a is not Constant && b is not Constant)
        {
            parents[a] = b;
            votesForSigned[b] = votesForSigned.GetValueOrDefault(b) + votesForSigned.GetValueOrDefault(a);
        }
    }

    private Term Find(Term term)
    {
        while (parents.TryGetValue(term, out var parent))
        {
            term = parents[term] = parents.GetValueOrDefault(parent, parent);
        }

        return term;
    }
}
