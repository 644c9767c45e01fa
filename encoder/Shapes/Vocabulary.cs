using Kinduct.Ir.Terms;

namespace Kinduct.Encoder.Shapes;

/// <param name="Key">
/// For a node, an array. For the root: a variable, an array, a test of variables, or the number of a named object.
/// </param>
/// <param name="Offset">The array's index, less any object's number.</param>
internal readonly record struct Field(Term Key, Constant? Offset = null);

/// <summary>Small numbers for the fields and constants that graphs mention.</summary>
internal sealed class Vocabulary
{
    /// <summary>The field that marks the watched object. A pointer to it would keep it from being folded.</summary>
    public const int Mark = 0;

    private readonly Symmetry symmetry;
    private readonly HashSet<Term> followed;
    private readonly HashSet<Term> pointerFields;
    private readonly OrderedDictionary<Field, int> fields = [];
    private readonly OrderedDictionary<Constant, int> constants = [];

    public Vocabulary(Symmetry symmetry, IEnumerable<Variable> forgotten)
    {
        this.symmetry = symmetry;
        var state = symmetry.System.Locations.SelectMany(location => location.Variables).Except(forgotten);
        followed = [.. state.Where(variable => variable.Width == symmetry.Numbering.Width || !symmetry.HoldsObjects(variable))];
        pointerFields = [.. followed.Where(array => symmetry.IsIndexedByObject(array) && symmetry.HoldsObjects(array))];
        fields[new Field(symmetry.System.Terms.True)] = Mark;
    }

    public Field this[int field] => fields.GetAt(field).Key;

    public int NumberOf(Field field) => fields.TryGetValue(field, out var number) ? number : fields[field] = fields.Count;

    public int ValueOf(Constant constant) =>
        ~(constants.TryGetValue(constant, out var number) ? number : constants[constant] = constants.Count);

    public Constant ConstantIn(Cell cell) => constants.GetAt(~cell.Value).Key;

    /// <summary>Whether graphs have cells for the variable. Any other is always unknown.</summary>
    public bool IsFollowed(Term variable) => followed.Contains(variable);

    /// <summary>Whether graphs have cells for the array, and those are pointers in objects.</summary>
    public bool IsPointerField(Term array) => pointerFields.Contains(array);

    /// <summary>Whether a pointer in the field counts for <see cref="Port.Reach"/>.</summary>
    public bool IsLink(int field) => symmetry.Links.Contains(this[field].Key);
}
