using Kinduct.Ir.Terms;

namespace Kinduct.Certificates.Format;

/// <summary>
/// Numbers terms, each once and after its arguments. A line is an operator, with its parameter after a colon; a sort; and then
/// the numbers of the arguments, a constant's value or a name. A variable is the program's, and a symbol is the proof's own.
/// </summary>
internal sealed class TermWriter(VariableNames names)
{
    private readonly Dictionary<Term, int> numbers = [];
    private readonly HashSet<Term> seen = [];

    public List<string> Lines { get; } = [];

    public int this[Term root]
    {
        get
        {
            foreach (var term in Traversal.PostOrder([root], seen).Where(term => term is not CellTree))
            {
                numbers[term] = term.Op == Op.Patch ? Stores(term) : Add(Line(term));
            }

            return numbers[root];
        }
    }

    private string Line(Term term) =>
        term switch
        {
            Constant constant => $"constant {term.Sort} {constant.Value}",
            Variable variable when names.NameOf(variable) is { } name => $"variable {term.Sort} {name}",
            Variable symbol => $"symbol {term.Sort} {symbol.Name}",
            _ => $"{Operators.Spelling(term.Op)}{(term.Parameter == 0 ? "" : $":{term.Parameter}")} {term.Sort} "
                + string.Join(' ', term.Arguments.ToArray().Select(argument => numbers[argument])),
        };

    private int Stores(Term patch) =>
        ((CellTree)patch[1])
            .Cells()
            .Aggregate(numbers[patch[0]], (array, cell) =>
                Add($"store {patch.Sort} {array} {numbers[cell.Index]} {numbers[cell.Value]}")
            );

    private int Add(string line)
    {
        Lines.Add(line);
        return Lines.Count - 1;
    }
}
