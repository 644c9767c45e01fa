using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;
using Kinduct.Temporal.Formulas;
using Assume = Kinduct.Ir.Programs.Assume;

namespace Kinduct.Tests.Temporal;

/// <summary>
/// A random state graph, as a program and as a list of its runs. Each state has two moves, and an input chooses. A state may be
/// no time point, and a move may end the run or be cut off.
/// </summary>
internal sealed class TickingSystem
{
    private const int Ends = -1;
    private const int CutOff = -2;

    private readonly HashSet<string>?[] labels;
    private readonly int[][] moves;

    public TickingSystem(Random random)
    {
        var (count, isPlain) = (random.Next(2, 6), random.Next(3) == 0);
        labels =
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ => !isPlain && random.Next(4) == 0 ? null : Atoms.Where(_ => random.Next(2) == 0).ToHashSet()),
        ];
        moves = [.. labels.Select(_ => random.Next(3) == 0 ? Enumerable.Repeat(Move(), 2).ToArray() : [Move(), Move()])];

        int Move() => !isPlain && random.Next(4) == 0 ? -random.Next(1, 3) : random.Next(count);
    }

    public static string[] Atoms { get; } = ["a", "b", "c"];

    /// <summary>State n is block n + 1.</summary>
    public Program ToProgram(IReadOnlyList<string> atoms, bool hasOtherCheck)
    {
        var (terms, position) = (new TermFactory(), new SourcePosition("system", 1, 1, "main"));
        var zero = terms.Variable("zero", 8);
        List<Statement> checks = hasOtherCheck ? [new Check(new(CheckKind.Assertion, "zero", position), zero.Equal(0))] : [];
        List<Block> blocks = [new([], checks, [], [new Edge(terms.True, 1)])];
        foreach (var (label, targets) in labels.Zip(moves))
        {
            var input = new Input(terms.Variable("choice", 1), InputKind.Integer);
            var options = targets.Select((target, index) => (Target: target, Guard: input.Variable.Equal(index))).ToList();
            List<Statement> statements = label is null
                ? []
                : [new Tick(position, [.. atoms.Select(atom => terms.Boolean(label.Contains(atom)))])];
            statements.AddRange(options.Where(move => move.Target == CutOff).Select(move => new Assume(!move.Guard)));
            var edges = options
                .Where(move => move.Target >= 0)
                .GroupBy(move => move.Target + 1, move => move.Guard)
                .Select(group => new Edge(terms.Any(group), group.Key));
            blocks.Add(new Block([input], statements, [], [.. edges]) { Position = position });
        }

        return new Program(terms, blocks);
    }

    /// <summary>The runs with a time point that end, or close a cycle, within so many states.</summary>
    public IEnumerable<Lasso> Runs(int most)
    {
        var pending = new Queue<int[]>([
            [0],
        ]);
        while (pending.TryDequeue(out var path))
        {
            foreach (var target in moves[path[^1]].Distinct())
            {
                var starts = Enumerable.Range(0, path.Length).Where(index => path[index] == target);
                foreach (var start in target == Ends ? [path.Length] : starts)
                {
                    var (stem, cycle) = (Points(path[..start]), Points(path[start..]));
                    if (stem.Count + cycle.Count > 0)
                    {
                        yield return new Lasso(stem, cycle.Count > 0 ? cycle : [stem[^1]]);
                    }
                }

                if (target >= 0 && path.Length < most)
                {
                    pending.Enqueue([.. path, target]);
                }
            }
        }
    }

    public override string ToString() =>
        string.Join("; ", labels.Zip(moves, (label, next) => $"{string.Concat(label ?? ["silent"])} -> {next[0]}, {next[1]}"));

    private List<HashSet<string>> Points(int[] states) => [.. states.Select(state => labels[state]).OfType<HashSet<string>>()];
}
