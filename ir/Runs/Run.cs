using Kinduct.Ir.Programs;

namespace Kinduct.Ir.Runs;

/// <summary>
/// The inputs of a run, as one queue for each <see cref="Input.Origin"/>. Passes copy and drop blocks but keep the order in which
/// the copies of one input are drawn, so a run of an optimized program is also a run of the lowered one. A queue that has run
/// out gives zeros.
/// </summary>
public sealed record Run(IReadOnlyDictionary<Input, IReadOnlyList<Draws>> Queues);

/// <summary>The same value, a number of times in a row. It is <paramref name="Array"/> where the input is an array.</summary>
public readonly record struct Draws(UInt128 Scalar, InputArray? Array, long Count);

/// <summary>Gives the inputs of a run from its start.</summary>
public sealed class RunReader(Run run) : IInputSource
{
    private readonly Dictionary<Input, Cursor> cursors = [];

    public UInt128 NextScalar(Input input) => Next(input).Scalar;

    public InputArray NextArray(Input input) => Next(input).Array ?? InputArray.Zeros;

    /// <summary>Whether the run has a further value for the input.</summary>
    public bool Has(Input input) => CursorOf(input).HasMore;

    private Draws Next(Input input) => CursorOf(input).Next();

    private Cursor CursorOf(Input input)
    {
        if (!cursors.TryGetValue(input.Origin, out var cursor))
        {
            cursors[input.Origin] = cursor = new Cursor(run.Queues.GetValueOrDefault(input.Origin) ?? []);
        }

        return cursor;
    }

    private sealed class Cursor(IReadOnlyList<Draws> queue)
    {
        private Draws current;
        private long left;
        private int next;

        public bool HasMore
        {
            get
            {
                while (left <= 0 && next < queue.Count)
                {
                    current = queue[next++];
                    left = current.Count;
                }

                return left > 0;
            }
        }

        public Draws Next()
        {
            if (!HasMore)
            {
                return default;
            }

            left--;
            return current;
        }
    }
}
