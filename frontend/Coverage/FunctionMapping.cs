using Kinduct.Ir.Coverage;

namespace Kinduct.Frontend.Coverage;

/// <summary>A range of one of a function's virtual files. Each use of a macro is a file of its own.</summary>
internal sealed record Region(int File, SourceSpan Span)
{
    public bool Contains(Region other) =>
        File == other.File
        && (Span.Line, Span.Column).CompareTo((other.Span.Line, other.Span.Column)) <= 0
        && (other.Span.Line, other.Span.Column).CompareTo((Span.EndLine, Span.EndColumn)) < 0;
}

/// <summary>A condition, with the encoded expressions that count its outcomes.</summary>
internal sealed record BranchRegion(Region Region, long True, long False)
{
    /// <summary>Its number within its decision, or -1.</summary>
    public int Id { get; init; } = -1;

    /// <summary>The conditions that come after false and after true; -1 ends the decision with that outcome.</summary>
    public int[] Next { get; init; } = [];

    /// <summary>A constant, which llvm-cov does not count.</summary>
    public bool IsFolded => True == 0 && False == 0;
}

/// <summary>A decision, whose test vectors have the bits of the function's bitmap that end at the given one.</summary>
internal sealed record DecisionRegion(Region Region, long BitmapEnd, int ConditionCount);

/// <summary>
/// One function's record in LLVM's coverage mapping format, version 7. A count is encoded with a tag in its two low bits: zero,
/// a counter, or the difference or the sum of the two operands of a numbered expression.
/// </summary>
internal sealed class FunctionMapping
{
    private const int ExpansionBit = 4,
        BranchKind = 4,
        DecisionKind = 5,
        ConditionKind = 6;

    private readonly List<(long Left, long Right)> expressions = [];
    private readonly Dictionary<int, Region> expandedAt = [];

    public FunctionMapping(byte[] record, IReadOnlyList<string> fileNames)
    {
        using var reader = new BinaryReader(new MemoryStream(record));
        var files = Enumerable.Range(0, Next()).Select(_ => fileNames[Next()]).ToList();
        expressions.AddRange(Enumerable.Range(0, Next()).Select(_ => ((long)Next(), (long)Next())));
        foreach (var (file, name) in files.Index())
        {
            for (var (left, line) = (Next(), 0); left > 0; left--)
            {
                var header = Next();
                var kind = (header & 7) == 0 ? header >> 3 : 0;
                var count = kind switch
                {
                    BranchKind or DecisionKind => 2,
                    ConditionKind => 5,
                    _ => 0,
                };
                var fields = Enumerable.Range(0, count).Select(_ => Next()).ToArray();
                line += Next();
                var region = new Region(file, new SourceSpan(name, line, Next(), line + Next(), Next()));
                if ((header & 7) == ExpansionBit)
                {
                    expandedAt[header >> 3] = region;
                }
                else if (kind == DecisionKind)
                {
                    Decisions.Add(new DecisionRegion(region, fields[0], fields[1]));
                }
                else if (count > 0)
                {
                    var branch = new BranchRegion(region, fields[0], fields[1]);
                    Branches.Add(count == 2 ? branch : branch with { Id = fields[2] - 1, Next = [fields[4] - 1, fields[3] - 1] });
                }
            }
        }

        // The top bit of a last column marks a gap.
        int Next() => (int)(reader.Read7BitEncodedInt64() & int.MaxValue);
    }

    public List<BranchRegion> Branches { get; } = [];

    public List<DecisionRegion> Decisions { get; } = [];

    /// <summary>The region, then the use of the macro that it is in, and so on outwards.</summary>
    public IEnumerable<Region> Outwards(Region region)
    {
        for (var at = region; at is not null; at = expandedAt.GetValueOrDefault(at.File))
        {
            yield return at;
        }
    }

    /// <summary>The innermost decision around a condition.</summary>
    public DecisionRegion? DecisionOf(BranchRegion condition) =>
        Outwards(condition.Region)
            .SelectMany(at =>
                Decisions
                    .Where(decision => decision.Region.Contains(at))
                    .OrderByDescending(decision => (decision.Region.Span.Line, decision.Region.Span.Column))
            )
            .FirstOrDefault();

    /// <summary>Gives the value of an encoded count, modulo 2^64, for these values of the counters.</summary>
    public Func<long, ulong> Evaluator(IReadOnlyDictionary<long, ulong> counters)
    {
        var values = new Dictionary<long, ulong> { [0] = 0 };
        return root =>
        {
            var pending = new Stack<long>([root]);
            while (pending.TryPeek(out var count))
            {
                if (
                    values.ContainsKey(count)
                    || ((count & 3) == 1 && values.TryAdd(count, counters.GetValueOrDefault(count >> 2)))
                )
                {
                    pending.Pop();
                    continue;
                }

                var (left, right) = expressions[(int)(count >> 2)];
                if (values.TryGetValue(left, out var a) && values.TryGetValue(right, out var b))
                {
                    values[count] = (count & 3) == 2 ? a - b : a + b;
                    continue;
                }

                pending.Push(left);
                pending.Push(right);
            }

            return values[root];
        };
    }
}
