namespace Kinduct.Ir.Programs;

/// <summary>A place that the author of a program expects some run to get to.</summary>
public enum Landmark
{
    BeforeAssumption,
    AfterAssumption,
    Assertion,
}

/// <summary>A landmark is a note that says nothing, so traces and passes need not know of it.</summary>
public static class Landmarks
{
    private static readonly Remark[] Remarks = [new([], _ => ""), new([], _ => ""), new([], _ => "")];

    public static Note At(Landmark landmark, SourcePosition position) => new(NoteKind.Call, position, Remarks[(int)landmark]);

    /// <summary>Null for any other note.</summary>
    public static Landmark? Of(Note note) =>
        Array.FindIndex(Remarks, remark => ReferenceEquals(remark, note.Remark)) is var index and >= 0 ? (Landmark)index : null;
}
