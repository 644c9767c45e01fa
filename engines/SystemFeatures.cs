using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;

namespace Kinduct.Engines;

/// <summary>What a system is made of, as far as that tells which workers have a chance.</summary>
internal sealed class SystemFeatures
{
    public SystemFeatures(TransitionSystem system)
    {
        var terms = Traversal.PostOrder(system.Locations.SelectMany(location => location.Roots));
        HasLoops =
            Ir.Analysis.LoopNest.Of(system.Locations.Count, index =>
                system.Locations[index].Exits.Select(exit => exit.Target)
            ).Heads.Count > 0;
        HasArrays = terms.Any(term => term.Sort.IsArray);
        HasFloats = terms.Any(term => term.Op.IsFloat());
        IsNonlinear = terms.Any(IsCostly);
        IsBitLevel = system.Locations.All(location => location.Variables.All(variable => variable.Width == 1));
        Size = terms.Count;
    }

    public bool HasLoops { get; }

    public bool HasArrays { get; }

    public bool HasFloats { get; }

    /// <summary>Whether it multiplies or divides two unknowns, or computes with floats.</summary>
    public bool IsNonlinear { get; }

    /// <summary>Whether all its state is single bits, as in a circuit.</summary>
    public bool IsBitLevel { get; }

    /// <summary>In terms.</summary>
    public int Size { get; }

    public static bool IsLinear(Term condition) => !Traversal.PostOrder(condition).Any(IsCostly);

    private static bool IsCostly(Term term) =>
        term.Op is Op.FloatAdd or Op.FloatMultiply or Op.FloatDivide or Op.FloatSquareRoot or Op.FloatFusedMultiplyAdd
        || ((term.Op == Op.Multiply || term.Op.IsDivision()) && term[1] is not Constant);
}
