using System.Numerics;
using Kinduct.Ir.Programs;

namespace Kinduct.Ir.Runs;

/// <summary>Hears what a trace shows, as it happens: also the notes before an assumption that discards the step.</summary>
public interface IRunObserver
{
    /// <summary>While this is false, notes are skipped.</summary>
    bool WantsNotes => true;

    /// <summary>With the values of the note's remark, as unsigned numbers.</summary>
    void OnNote(Note note, IReadOnlyList<BigInteger> values);

    /// <summary>With the values of the check's detail, if it has one.</summary>
    void OnFailure(Check check, IReadOnlyList<BigInteger> values);
}
