using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Ir.Runs;

/// <summary>
/// Turns a block into straight-line register code. Operators are total, so both sides of an ite are simply computed. Variables
/// are written last, so a step that is discarded or fails has changed nothing.
/// </summary>
internal sealed class BlockCompiler(RegisterFile registers, bool isObserved)
{
    private readonly List<Instruction> code = [];
    private readonly List<Detour> detours = [];
    private readonly Stack<Term> pending = [];
    private Dictionary<Term, int> computed = [];
    private int scalarCount;
    private int arrayCount;

    public CompiledBlock Compile(Block block)
    {
        code.Clear();
        detours.Clear();
        (computed, scalarCount, arrayCount) = ([], 0, 0);
        foreach (var input in block.Inputs)
        {
            Compile(input);
        }

        foreach (var statement in block.Statements)
        {
            Compile(statement);
        }

        var next = Compile(block.Edges);
        Compile(block.Assignments);
        return new CompiledBlock([.. code], [.. detours], next);
    }

    private static Code MoveOf(Term term) => term.Sort.IsArray ? Code.MoveArray : Code.Move;

    /// <summary>
    /// The terms that the instruction for a term reads. Those of a patch are its array, then each index and value.
    /// </summary>
    private static Term[] Operands(Term term) =>
        term.Op == Op.Patch ? [term[0], .. ((CellTree)term[1]).Cells().SelectMany(cell => new[] { cell.Index, cell.Value })]
        : Subtrahend(term) is { } side ? [term[1 - side], term[side][0]]
        : [.. term.Arguments];

    private static int? Subtrahend(Term term) =>
        term.Op != Op.Add || term.Width > 64 ? null
        : IsNegation(term[1]) ? 1
        : IsNegation(term[0]) ? 0
        : null;

    private static bool IsNegation(Term term) => term.Op == Op.Multiply && term[1] is Constant { IsOnes: true };

    private static Code CodeOf(Term term, int operandCount) =>
        (term.Op, term[0].Width) switch
        {
            (Op.Ite, _) => term.Sort.IsArray ? Code.IteArray : Code.Ite,
            (Op.Select, _) => Code.Select,
            (Op.Store or Op.Patch, _) when operandCount == 3 => Code.Store,
            (Op.Equal, _) => Code.Equal,
            (Op.Concat, _) when term.Width <= 128 => Code.Concat,
            (Op.Extract, <= 128) when term.Width <= 64 => Code.Extract,
            (Op.UnsignedLess, <= 128) => Code.UnsignedLess,
            (_, var width) when width > 64 || term.Width > 64 => Code.Detour,
            (Op.Not, _) => Code.Not,
            (Op.And, _) => Code.And,
            (Op.Or, _) => Code.Or,
            (Op.Xor, _) => Code.Xor,
            (Op.Add, _) => Subtrahend(term) is null ? Code.Add : Code.Subtract,
            (Op.Multiply, _) => Code.Multiply,
            (Op.UnsignedDivide, _) => Code.UnsignedDivide,
            (Op.UnsignedRemainder, _) => Code.UnsignedRemainder,
            (Op.SignedDivide, _) => Code.SignedDivide,
            (Op.SignedRemainder, _) => Code.SignedRemainder,
            (Op.ShiftLeft, _) => Code.ShiftLeft,
            (Op.LogicalShiftRight, _) => Code.LogicalShiftRight,
            (Op.ArithmeticShiftRight, _) => Code.ArithmeticShiftRight,
            (Op.SignExtend, _) => Code.SignExtend,
            (Op.SignedLess, _) => Code.SignedLess,
            (Op.SignedAddOverflows, _) => Code.SignedAddOverflows,
            (Op.SignedSubtractOverflows, _) => Code.SignedSubtractOverflows,
            (Op.SignedMultiplyOverflows, _) => Code.SignedMultiplyOverflows,
            (Op.UnsignedMultiplyOverflows, _) => Code.UnsignedMultiplyOverflows,
            (Op.FloatAdd, 32) => Code.SingleAdd,
            (Op.FloatMultiply, 32) => Code.SingleMultiply,
            (Op.FloatDivide, 32) => Code.SingleDivide,
            (Op.FloatEqual, 32) => Code.SingleEqual,
            (Op.FloatLess, 32) => Code.SingleLess,
            (Op.FloatLessOrEqual, 32) => Code.SingleLessOrEqual,
            (Op.FloatAdd, 64) => Code.DoubleAdd,
            (Op.FloatMultiply, 64) => Code.DoubleMultiply,
            (Op.FloatDivide, 64) => Code.DoubleDivide,
            (Op.FloatEqual, 64) => Code.DoubleEqual,
            (Op.FloatLess, 64) => Code.DoubleLess,
            (Op.FloatLessOrEqual, 64) => Code.DoubleLessOrEqual,
            _ => Code.Detour,
        };

    private void Compile(Input input)
    {
        var variable = input.Variable;
        if (input.HostFunction is { } name)
        {
            computed[variable] = registers.Arrays.Add(HostMath.Function(name, variable.Width));
            return;
        }

        var kind = variable.Sort.IsArray || variable.Width > 128 ? Code.Detour : Code.Input;
        code.Add(new(kind, computed[variable] = Temporary(variable), C: AddDetour(input, [])));
    }

    private void Compile(Statement statement)
    {
        if (statement is Assume assume)
        {
            code.Add(new(Code.Assume, A: Compute(assume.Condition)));
        }
        else if (statement is Check check)
        {
            var shown = isObserved ? check.Detail?.Values ?? [] : [];
            code.Add(new(Code.Check, A: Compute(check.Condition), C: AddDetour(check, [.. shown.Select(Compute)])));
        }
        else if (statement is Note note && isObserved)
        {
            code.Add(new(Code.Detour, C: AddDetour(note, [.. note.Remark.Values.Select(Compute)])));
        }
    }

    private int Compile(IReadOnlyList<Edge> edges)
    {
        if (edges is [{ Guard.IsTrue: true } only])
        {
            return only.Target;
        }

        if (edges is [var first, var second] && first.Guard == !second.Guard)
        {
            (first, second) = first.Guard.Op == Op.Not ? (second, first) : (first, second);
            code.Add(new(Code.Choose, A: Compute(first.Guard), B: first.Target, C: second.Target));
            return Interpreter.NoBlock;
        }

        foreach (var edge in edges)
        {
            code.Add(new(Code.Branch, A: Compute(edge.Guard), B: edge.Target));
        }

        return Interpreter.NoBlock;
    }

    private void Compile(IReadOnlyList<Assignment> assignments)
    {
        var moves = new List<Instruction>();
        var overwritten = new HashSet<(bool IsArray, int Register)>();
        foreach (var (target, value) in assignments)
        {
            var source = Compute(value);
            if (overwritten.Contains((value.Sort.IsArray, source)))
            {
                code.Add(new(MoveOf(value), Temporary(value), source));
                source = code[^1].Target;
            }

            moves.Add(new(MoveOf(value), registers.Of(target), source));
            overwritten.Add((value.Sort.IsArray, moves[^1].Target));
        }

        code.AddRange(moves);
    }

    private int Compute(Term root)
    {
        pending.Push(root);
        while (pending.TryPeek(out var term))
        {
            if (Find(term) is not null)
            {
                pending.Pop();
                continue;
            }

            var (operands, waiting) = (Operands(term), pending.Count);
            foreach (var operand in operands)
            {
                if (Find(operand) is null)
                {
                    pending.Push(operand);
                }
            }

            if (pending.Count == waiting)
            {
                computed[term] = Emit(term, Array.ConvertAll(operands, operand => Find(operand)!.Value));
            }
        }

        return Find(root)!.Value;
    }

    private int? Find(Term term) =>
        computed.TryGetValue(term, out var register)
            ? register
            : term switch
            {
                Constant constant => registers.Of(constant),
                Variable variable => registers.Of(variable),
                { Op: Op.Patch or Op.UniformArray } => registers.OfTable(term),
                _ => null,
            };

    private int Emit(Term term, int[] operands)
    {
        if (term.Op == Op.ZeroExtend && term.Width <= 128)
        {
            return operands[0];
        }

        var kind = CodeOf(term, operands.Length);
        var third = kind switch
        {
            Code.Detour => AddDetour(term, operands),
            Code.Concat => term[1].Width,
            Code.Extract => term.Parameter,
            _ => operands[^1],
        };
        var (spare, mask) = ((byte)Math.Max(64 - term[0].Width, 0), (ulong)Words.Mask(term.Width));
        code.Add(new(kind, Temporary(term), operands[0], operands[Math.Min(1, operands.Length - 1)], third, spare, mask));
        return code[^1].Target;
    }

    private int Temporary(Term term) =>
        term.Sort.IsArray ? registers.Arrays.Temporary(arrayCount++) : registers.Scalars.Temporary(scalarCount++);

    private int AddDetour(object subject, int[] operands)
    {
        detours.Add(new Detour(subject, operands));
        return detours.Count - 1;
    }
}
