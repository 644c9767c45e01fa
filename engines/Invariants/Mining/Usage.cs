using System.Numerics;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;

namespace Kinduct.Engines.Invariants.Mining;

/// <summary>
/// How a system uses its variables, which says what is worth guessing about them. Variables that are compared with or computed
/// from each other form a family, and the constants that a family meets are its likely bounds.
/// </summary>
internal sealed class Usage
{
    private readonly IReadOnlyDictionary<Variable, SourceVariable> names;
    private readonly Dictionary<Term, Term> parents = [];
    private readonly HashSet<Term> signed = [];
    private readonly HashSet<Term> floats = [];
    private readonly HashSet<Term> computed = [];
    private readonly HashSet<Term> changing = [];
    private readonly HashSet<Term> numericFamilies;
    private readonly ILookup<Term, BigInteger> constantsByFamily;

    public Usage(TransitionSystem system)
    {
        names = system.Program.Names;
        Terms = Traversal.PostOrder(system.Locations.SelectMany(place => place.Roots));
        var meetings = new List<(Term Term, Constant Constant)>();
        foreach (var term in Terms)
        {
            Note(term, meetings);
        }

        foreach (var (location, exit) in system.Locations.SelectMany(location => location.Exits.Select(exit => (location, exit))))
        {
            foreach (var (variable, value) in system.Locations[exit.Target].Variables.Zip(exit.Values))
            {
                Meet(variable, value, meetings);
                computed.UnionWith(value is not Variable && computed.Contains(value) ? [variable] : []);
                changing.UnionWith(location.Index > 0 && value != variable ? [variable] : []);
            }
        }

        constantsByFamily = meetings
            .Select(meeting => (Family: Family(meeting.Term), meeting.Constant.Signed))
            .Distinct()
            .ToLookup(meeting => meeting.Family, meeting => meeting.Signed);
        numericFamilies =
        [
            .. Terms.Where(term => term.Op is (>= Op.Add and <= Op.Extract) or (>= Op.UnsignedLess and < Op.Ite)).Select(Family),
        ];
        Constants = [.. meetings.Select(meeting => meeting.Constant.Signed)];
        IsNonLinear = Terms.Exists(IsProduct);
        Moduli = [.. Terms.Where(term => term.Op.IsDivision()).Select(term => term[1]).OfType<Constant>().Select(c => c.Value)];
    }

    /// <summary>All the terms of the system.</summary>
    public List<Term> Terms { get; }

    public HashSet<BigInteger> Constants { get; }

    public HashSet<BigInteger> Moduli { get; }

    public bool IsNonLinear { get; }

    public static bool HasProduct(Term term) => Traversal.PostOrder(term).Exists(IsProduct);

    public bool IsSigned(Term term) =>
        KindOf(term) is { } kind ? kind is ValueKind.Signed or ValueKind.PointerOffset : signed.Contains(term);

    public bool IsFloat(Term term) => KindOf(term) == ValueKind.Float || floats.Contains(term);

    /// <summary>
    /// Whether the program orders or computes with it or its relatives, and does not only test them for equality.
    /// </summary>
    public bool IsNumber(Term term) =>
        term.Width >= 8 && !IsFloat(term) && KindOf(term) != ValueKind.PointerObject && numericFamilies.Contains(Family(term));

    /// <summary>Whether some step gives it the result of arithmetic.</summary>
    public bool IsComputed(Term term) => computed.Contains(term);

    /// <summary>Whether it reads only variables that keep the values that the first step gave them.</summary>
    public bool IsSteady(Term term) => !Traversal.Variables(term).Any(changing.Contains);

    public bool AreRelated(Term a, Term b) => Family(a) == Family(b);

    public IEnumerable<BigInteger> ConstantsOf(Term term) => constantsByFamily[Family(term)];

    private static bool IsProduct(Term term) =>
        term.Op is >= Op.FloatAdd and <= Op.FloatFusedMultiplyAdd
        || ((term.Op == Op.Multiply || term.Op.IsDivision()) && term[1] is not Constant);

    private ValueKind? KindOf(Term term) =>
        term is Variable variable && names.TryGetValue(variable, out var name) ? name.Kind : null;

    private void Note(Term term, List<(Term, Constant)> meetings)
    {
        var operands = term.Op switch
        {
            Op.Ite => term.Arguments[1..],
            Op.Select => term.Arguments[..1],
            Op.Store => [term[0], term[2]],
            _ => term.Sort == Sort.Boolean && term.Op is Op.Not or Op.And or Op.Or or Op.Xor ? [] : term.Arguments,
        };
        foreach (var operand in operands)
        {
            Meet(term, operand, meetings);
            if (term.Op is Op.SignedLess or Op.SignExtend or Op.SignedDivide or Op.SignedRemainder or Op.SignedAddOverflows)
            {
                signed.Add(operand);
            }

            if (term.Op.IsFloat() && term.Op is not (Op.FloatFromSigned or Op.FloatFromUnsigned))
            {
                floats.Add(operand);
            }

            if (term.Op is >= Op.Add and <= Op.ArithmeticShiftRight || (operand is not Variable && computed.Contains(operand)))
            {
                computed.Add(term);
            }
        }
    }

    private void Meet(Term term, Term other, List<(Term, Constant)> meetings)
    {
        if (other is Constant constant)
        {
            meetings.Add((term, constant));
        }
        else if (Family(term) is var a && Family(other) is var b && a != b)
        {
            parents[a] = b;
        }
    }

    private Term Family(Term term)
    {
        while (parents.TryGetValue(term, out var parent))
        {
            term = parents[term] = parents.GetValueOrDefault(parent, parent);
        }

        return term;
    }
}
