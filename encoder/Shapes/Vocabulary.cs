using Kinduct.Ir.Terms;

namespace Kinduct.Encoder.Shapes;

/// <param name="Key">
/// For a node, an array. For the root: a variable; a test of variables; or the number of an object that the program names.
/// </param>
/// <param name="Offset">The bits of the array's index below the object's number, if it has any.</param>
internal readonly record struct Field(Term Key, Constant? Offset = null);

/// <summary>Small numbers for the fields and constants that graphs mention.</summary>
internal sealed class Vocabulary(Symmetry symmetry, IEnumerable<Variable> forgotten)
{
    /// <summary>The field that marks the watched object. A pointer to it would keep it from being folded.</summary>
    public const int Mark = 0;

    private readonly HashSet<Term> followed =
    [
        .. symmetry
            .System.Locations.SelectMany(location => location.Variables)
            .Except(forgotten)
            .Where(variable => !variable.Sort.IsArray || symmetry.IsIndexedByObject(variable))
            .Where(variable => variable.Width == symmetry.Numbering.Width || !symmetry.HoldsObjects(variable)),
    ];

    private readonly OrderedDictionary<Field, int> fields = new() { [new Field(symmetry.System.Terms.True)] = Mark };
    private readonly OrderedDictionary<Constant, int> constants = [];

    public Field this[int field] => fields.GetAt(field).Key;

    public int NumberOf(Field field) => fields.TryGetValue(field, out var number) ? number : fields[field] = fields.Count;

    public int ValueOf(Constant constant) =>
        ~(constants.TryGetValue(constant, out var number) ? number : constants[constant] = constants.Count);

    public Constant ConstantIn(Cell cell) => constants.GetAt(~cell.Value).Key;

    /// <summary>Whether graphs have cells for the variable. Any other is always unknown.</summary>
    public bool IsFollowed(Term variable) => followed.Contains(variable);

    public bool IsFollowedPointers(Term array) => array.Sort.IsArray && IsFollowed(array) && symmetry.HoldsObjects(array);

    /// <summary>Whether a pointer in the field counts for <see cref="Port.Reach"/>.</summary>
    public bool IsLink(int field) => symmetry.Links.Contains(this[field].Key);
}
