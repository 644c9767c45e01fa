using System.Runtime.InteropServices;
using Kinduct.Ir.Programs;

namespace Kinduct.Ir.Runs;

/// <summary>
/// Passes on the inputs of another source and keeps them. Like a SAT solver's trail, it notes the length of a queue only on its
/// first change after a mark, so a mark costs nothing and going back costs what was touched.
/// </summary>
public sealed class RunRecorder(IInputSource source) : IInputSource
{
    private readonly Dictionary<Input, Recording> recordings = [];
    private readonly Stack<(Recording Recording, int Length, long LastCount)> trail = [];
    private long epoch;

    public UInt128 NextScalar(Input input)
    {
        var value = source.NextScalar(input) & Words.Mask(input.Variable.Width);
        Append(input, value, null);
        return value;
    }

    public InputArray NextArray(Input input)
    {
        var array = source.NextArray(input);
        Append(input, 0, array);
        return array;
    }

    public int Mark()
    {
        epoch++;
        return trail.Count;
    }

    /// <summary>Forgets what was drawn since the mark, which stays valid. Mark 0 is the start, until marks are dropped.</summary>
    public void RollBack(int mark)
    {
        epoch++;
        while (trail.Count > mark)
        {
            var (recording, length, lastCount) = trail.Pop();
            recording.Queue.RemoveRange(length, recording.Queue.Count - length);
            if (length > 0)
            {
                recording.Queue[^1] = recording.Queue[^1] with { Count = lastCount };
            }
        }
    }

    /// <summary>Gives up all marks, so that a long run with a mark at every step stays small.</summary>
    public void DropMarks() => trail.Clear();

    public Run ToRun() =>
        new(
            recordings
                .Where(entry => entry.Value.Queue.Count > 0)
                .ToDictionary(entry => entry.Key, IReadOnlyList<Draws> (entry) => [.. entry.Value.Queue])
        );

    private void Append(Input input, UInt128 scalar, InputArray? array)
    {
        var recording = CollectionsMarshal.GetValueRefOrAddDefault(recordings, input.Origin, out _) ??= new Recording();
        var queue = CollectionsMarshal.AsSpan(recording.Queue);
        if (recording.Epoch != epoch)
        {
            recording.Epoch = epoch;
            trail.Push((recording, queue.Length, queue.IsEmpty ? 0 : queue[^1].Count));
        }

        if (!queue.IsEmpty && queue[^1].Scalar == scalar && queue[^1].Array == array)
        {
            queue[^1] = new Draws(scalar, array, queue[^1].Count + 1);
        }
        else
        {
            recording.Queue.Add(new Draws(scalar, array, 1));
        }
    }

    private sealed class Recording
    {
        public List<Draws> Queue { get; } = [];

        public long Epoch { get; set; } = -1;
    }
}
