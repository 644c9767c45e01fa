using System.Text;
using Kinduct.Encoder.Lowering;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;

namespace Kinduct.Encoder.Formats;

/// <summary>
/// Writes a transition system in BTOR2 (Niemetz, Preiner, Wolf and Biere, "Btor2, BtorMC and Boolector 3.0"). Floats are written
/// as their circuits. The format's arrays have only single reads and writes: a constant array becomes a state that never
/// changes, and a short copy becomes its writes.
/// </summary>
public static class Btor2Writer
{
    /// <summary>The output gets nothing unless the whole system can be expressed.</summary>
    /// <exception cref="InexpressibleException">
    /// The state keeps an array after a long or variable-length copy or a fill with a variable, or a leak check reads one.
    /// </exception>
    public static void Write(TransitionSystem system, TextWriter output, bool includeUnsupported = true)
    {
        var flat = new FlatSystem(system, includeUnsupported);
        var nodes = new Nodes(flat);

        // An initial value must come before its state.
        var start = nodes.Translate(flat.Location.Like(0));
        foreach (var variable in flat.Variables)
        {
            nodes.Bind(variable, nodes.Add("state", variable.Sort, flat.NameOf(variable)));
        }

        flat.Inputs.ForEach(input => nodes.Translate(input));
        nodes.Add("init", flat.Location.Sort, $"{nodes[flat.Location]} {start}");
        foreach (var variable in flat.Variables)
        {
            nodes.Translate(flat.Next[variable]);
            nodes.Add("next", variable.Sort, $"{nodes[variable]} {nodes.Operand(flat.Next[variable])}");
        }

        nodes.Add($"bad {nodes.Translate(flat.Bad)}");
        output.WriteLine(
            $"; Runs start at location 0, and stay at {flat.Ended} once they end. The bad states fail one of these checks:"
        );
        foreach (var line in flat.DescribeFailures())
        {
            output.WriteLine($";   {line}");
        }

        output.Write(nodes.Text);
    }

    private sealed class Nodes : TermTranslator<int>
    {
        private const int LongestCopy = 1024;

        /// <summary>Stands for a term that has no node, which is an error only if something needs it as an operand.</summary>
        private const int None = 0;

        private readonly FlatSystem flat;
        private readonly Dictionary<Sort, int> sorts = [];
        private int count;

        public Nodes(FlatSystem flat)
            : base(new FreePacer())
        {
            this.flat = flat;
            var lowering = new EagerLowering();
            Define = term => term.Op == Op.Copy ? AsWrites(term) : lowering.Define(term);
        }

        public StringBuilder Text { get; } = new();

        public int Add(string line)
        {
            Text.Append($"{++count} {line}\n");
            return count;
        }

        public int Add(string keyword, Sort sort, string operands) => Add($"{keyword} {SortOf(sort)} {operands}");

        public int Operand(Term term) =>
            this[term] != None
                ? this[term]
                : throw new InexpressibleException(
                    "BTOR2 cannot express an array that is filled with a value that is not constant."
                );

        public override int Apply(Term term) =>
            term switch
            {
                Constant constant => Add("constd", term.Sort, $"{constant.Value}"),
                Variable variable => Add("input", term.Sort, flat.NameOf(variable)),
                CellTree => None,
                { Op: Op.UniformArray } => term[0] is Constant ? ConstantArray(term) : None,
                { Op: Op.Patch } => ((CellTree)term[1])
                    .Cells()
                    .Aggregate(Operand(term[0]), (array, cell) =>
                        Add("write", term.Sort, $"{array} {this[cell.Index]} {this[cell.Value]}")
                    ),
                { Op: Op.Extract } => Add(
                    "slice",
                    term.Sort,
                    $"{this[term[0]]} {term.Parameter + term.Width - 1} {term.Parameter}"
                ),
                { Op: Op.ZeroExtend or Op.SignExtend } => Add(
                    Keyword(term.Op),
                    term.Sort,
                    $"{this[term[0]]} {term.Width - term[0].Width}"
                ),
                _ => Add(Keyword(term.Op), term.Sort, string.Join(' ', term.Arguments.ToArray().Select(Operand))),
            };

        private static Term AsWrites(Term copy) =>
            copy[2] is Constant length && length.Value <= LongestCopy
                ? Enumerable
                    .Range(0, (int)length.Value)
                    .Aggregate(copy[0], (array, i) => array.Store(copy[1] + i, copy[3].Select(copy[4] + i)))
                : throw new InexpressibleException(
                    $"BTOR2 cannot express a copy or fill of an array whose length is not constant or is above {LongestCopy} cells."
                );

        private static string Keyword(Op op) =>
            op switch
            {
                Op.Not => "not",
                Op.And => "and",
                Op.Or => "or",
                Op.Xor => "xor",
                Op.Add => "add",
                Op.Multiply => "mul",
                Op.UnsignedDivide => "udiv",
                Op.UnsignedRemainder => "urem",
                Op.SignedDivide => "sdiv",
                Op.SignedRemainder => "srem",
                Op.ShiftLeft => "sll",
                Op.LogicalShiftRight => "srl",
                Op.ArithmeticShiftRight => "sra",
                Op.Concat => "concat",
                Op.ZeroExtend => "uext",
                Op.SignExtend => "sext",
                Op.Equal => "eq",
                Op.UnsignedLess => "ult",
                Op.SignedLess => "slt",
                Op.SignedAddOverflows => "saddo",
                Op.SignedSubtractOverflows => "ssubo",
                Op.SignedMultiplyOverflows => "smulo",
                Op.UnsignedMultiplyOverflows => "umulo",
                Op.Ite => "ite",
                Op.Select => "read",
                Op.Store => "write",
                _ => throw new NotSupportedException($"{op} was not lowered."),
            };

        private int ConstantArray(Term term)
        {
            var state = Add($"state {SortOf(term.Sort)}");
            Add("init", term.Sort, $"{state} {this[term[0]]}");
            Add("next", term.Sort, $"{state} {state}");
            return state;
        }

        private int SortOf(Sort sort) =>
            sorts.TryGetValue(sort, out var known)
                ? known
                : sorts[sort] = Add(
                    sort.IsArray
                        ? $"sort array {SortOf(new Sort(sort.IndexWidth))} {SortOf(new Sort(sort.Width))}"
                        : $"sort bitvec {sort.Width}"
                );
    }
}
