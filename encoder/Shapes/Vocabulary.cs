using Kinduct.Ir.Terms;

namespace Kinduct.Encoder.Shapes;

/// <param name="Key">
/// For a node, an array. For the root: a variable; a test of variables; or the number of an object that the program names.
/// </param>
/// <param name="Offset">The bits of the array's index below the object's number, if it has any.</param>
internal readonly record struct Field(Term Key, Constant? Offset = null);

/// <summary>Small numbers for the fields and constants that graphs mention.</summary>
internal sealed class Vocabulary(Symmetry symmetry)
{
    private readonly OrderedDictionary<Field, int> fields = [];
    private readonly OrderedDictionary<Constant, int> constants = [];

    public Field this[int field] => fields.GetAt(field).Key;

    public int NumberOf(Field field) => fields.TryGetValue(field, out var number) ? number : fields[field] = fields.Count;

    public int ValueOf(Constant constant) =>
        ~(constants.TryGetValue(constant, out var number) ? number : constants[constant] = constants.Count);

    public Constant ConstantIn(Cell cell) => constants.GetAt(~cell.Value).Key;

    public bool HoldsObjects(int field) => symmetry.HoldsObjects(this[field].Key);

    /// <summary>Whether a pointer in the field counts for <see cref="Port.Reach"/>.</summary>
    public bool IsLink(int field) => symmetry.Links.Contains(this[field].Key);
}
