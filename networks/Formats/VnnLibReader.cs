using System.Buffers;
using Kinduct.Ir;
using Kinduct.Networks.Arithmetic;
using Kinduct.Networks.Properties;
using static Kinduct.Networks.Formats.NetworkFiles;

namespace Kinduct.Networks.Formats;

/// <summary>
/// Reads VNN-LIB: linear comparisons of the inputs X_i or of the outputs Y_j, under <c>and</c> and <c>or</c>. Each list is
/// reduced when it closes, to a sum or to a disjunctive normal form, so there is no tree and no recursion.
/// </summary>
internal sealed class VnnLibReader(string path, int inputs, int outputs)
{
    private const int DeepestNesting = 200,
        LongestList = 1_000_000,
        LongestNumberInBits = 8192;

    private static readonly SearchValues<char> WordEnds = SearchValues.Create("() \t\n;");

    /// <summary>The inputs are numbered first, and then the outputs.</summary>
    private readonly Dictionary<string, int> variables = [];
    private readonly Stack<(int Line, List<object> Items)> open = [];
    private int line = 1;

    /// <summary>Where the list that is being reduced begins.</summary>
    private int? listLine;

    public Property Read(string text)
    {
        var forbidden = NormalForm.True(Error);
        for (var i = 0; i < text.Length; i++)
        {
            switch (text[i])
            {
                case '\n':
                    line++;
                    break;
                case ';':
                    i = (text.IndexOf('\n', i) is var end and >= 0 ? end : text.Length) - 1;
                    break;
                case '(':
                    open.Push(open.Count < DeepestNesting ? (line, []) : throw Error($"nested deeper than {DeepestNesting}"));
                    break;
                case ')':
                    Close(forbidden);
                    break;
                case not (' ' or '\t'):
                    var length = text.AsSpan(i).IndexOfAny(WordEnds) is var found and >= 0 ? found : text.Length - i;
                    Append(text.Substring(i, length));
                    i += length - 1;
                    break;
            }
        }

        if (open.TryPeek(out var unclosed))
        {
            listLine = unclosed.Line;
            throw Error("this '(' is never closed");
        }

        return Enumerable.Range(0, inputs).FirstOrDefault(i => !variables.ContainsKey($"X_{i}"), -1) is var missing and >= 0
            ? throw new InputException($"{path}: X_{missing} is not declared, and the network has {inputs} inputs")
            : forbidden.ToProperty(inputs, cause => new InputException($"{path}: {cause}"));
    }

    private void Append(object item)
    {
        var items = open.TryPeek(out var list) ? list.Items : throw Error($"expected '(', but found {Quote((string)item)}");
        items.Add(items.Count < LongestList ? item : throw Error($"a list has more than {LongestList} items"));
    }

    private void Close(NormalForm forbidden)
    {
        (listLine, var items) = open.TryPop(out var list) ? list : throw Error("this ')' closes nothing");
        var head = items.FirstOrDefault() as string ?? throw Error("a list must begin with a name");
        switch (open.Count, head, items[1..])
        {
            case ( > 0, _, var operands):
                Append(Reduce(head, operands));
                break;
            case (_, "declare-const", [string name, "Real"]):
                Declare(name);
                break;
            case (_, "assert", [var condition]):
                forbidden.And(AsFormula(condition));
                break;
            case (_, "set-logic" or "check-sat" or "get-model" or "exit", _):
                break;
            default:
                throw Error($"expected (declare-const NAME Real) or (assert FORMULA), but found a different {Quote(head)}");
        }

        listLine = null;
    }

    private void Declare(string name)
    {
        if (
            name is not ['X' or 'Y', '_', .. var digits]
            || !int.TryParse(digits, out var index)
            || index < 0
            || digits != $"{index}"
        )
        {
            throw Error($"{Quote(name)} is neither an input X_0, X_1, ... nor an output Y_0, Y_1, ...");
        }

        var (first, count, noun) = name[0] == 'X' ? (0, inputs, "input") : (inputs, outputs, "output");
        if (index >= count)
        {
            throw Error($"{name} is declared, but the network has {Reports.Wording.Count(count, noun)}");
        }

        if (!variables.TryAdd(name, first + index))
        {
            throw Error($"{name} is declared twice");
        }
    }

    private object Reduce(string head, List<object> operands) =>
        (head, operands.Count) switch
        {
            ("and", _) => operands.Aggregate(NormalForm.True(Error), (all, next) => all.And(AsFormula(next))),
            ("or", _) => operands.Aggregate(NormalForm.False(Error), (any, next) => any.Or(AsFormula(next))),
            ("<=" or "<" or ">=" or ">" or "=", >= 2) => Compare(head, operands),
            ("-", 1) => Add(new Sum(), AsSum(operands[0]), -1),
            ("+" or "-", >= 1) => operands
                .Skip(1)
                .Aggregate(AsSum(operands[0]), (sum, next) => Add(sum, AsSum(next), head == "+" ? 1 : -1)),
            ("*", >= 1) => operands.Select(AsSum).Aggregate(Multiply),
            ("/", 2) => AsSum(operands[1]) is { Factors.Count: 0, Constant: { Sign: not 0 } divisor }
                ? Add(new Sum(), AsSum(operands[0]), 1 / divisor)
                : throw Error("a divisor must be a number other than zero"),
            _ => throw Error($"{Quote(head)} with {Reports.Wording.Count(operands.Count, "operand")} is not supported"),
        };

    private NormalForm Compare(string relation, List<object> operands)
    {
        var (result, sums) = (NormalForm.True(Error), operands.ConvertAll(AsSum));
        foreach (var (left, right) in sums.Zip(sums.Skip(1)))
        {
            if (relation[0] != '>')
            {
                result.And(AtMost(left, right, relation == "<"));
            }

            if (relation[0] != '<')
            {
                result.And(AtMost(right, left, relation == ">"));
            }
        }

        return result;
    }

    private NormalForm AtMost(Sum left, Sum right, bool isStrict)
    {
        var difference = Add(Add(new Sum(), left, 1), right, -1);
        var terms = difference.Factors.Where(term => term.Value.Sign != 0).ToList();
        var isOnOutputs = terms.TrueForAll(term => term.Key >= inputs);
        if (!isOnOutputs && terms.Exists(term => term.Key >= inputs))
        {
            throw Error("a comparison of inputs with outputs is not supported");
        }

        var offset = isOnOutputs ? inputs : 0;
        var constraint = new Constraint(
            [.. terms.Select(term => (term.Key - offset, term.Value))],
            -difference.Constant,
            isStrict
        );
        return NormalForm.Of(constraint, isOnOutputs, Error);
    }

    private Sum Multiply(Sum a, Sum b) =>
        a.Factors.Count == 0 ? Add(new Sum(), b, a.Constant)
        : b.Factors.Count == 0 ? Add(new Sum(), a, b.Constant)
        : throw Error("a product of variables is not linear");

    /// <summary>Changes the first sum.</summary>
    private Sum Add(Sum sum, Sum other, Rational factor)
    {
        sum.Constant = Bounded(sum.Constant + (other.Constant * factor));
        foreach (var (variable, value) in other.Factors)
        {
            sum.Factors[variable] = Bounded(sum.Factors.GetValueOrDefault(variable) + (value * factor));
        }

        return sum;
    }

    private Rational Bounded(Rational number) =>
        number.Numerator.GetBitLength() + number.Denominator.GetBitLength() <= LongestNumberInBits
            ? number
            : throw Error($"a number needs more than {LongestNumberInBits} bits");

    private Sum AsSum(object item) =>
        item switch
        {
            Sum sum => sum,
            string name when variables.TryGetValue(name, out var variable) => new Sum { Factors = { [variable] = 1 } },
            string word => new Sum
            {
                Constant = Rational.Parse(word) ?? throw Error($"{Quote(word)} is neither a number nor a declared variable"),
            },
            _ => throw Error("expected a term, but found a formula"),
        };

    private NormalForm AsFormula(object item) =>
        item switch
        {
            NormalForm formula => formula,
            "true" => NormalForm.True(Error),
            "false" => NormalForm.False(Error),
            _ => throw Error("expected a formula, but found a term"),
        };

    private InputException Error(string cause) => new($"{path}:{listLine ?? line}: {cause}");

    private sealed class Sum
    {
        public Dictionary<int, Rational> Factors { get; } = [];

        public Rational Constant { get; set; }
    }
}
