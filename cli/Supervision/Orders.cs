namespace Kinduct.Cli.Supervision;

/// <summary>What a child is told, in an environment variable.</summary>
/// <param name="Deadline">A timestamp of <see cref="System.Diagnostics.Stopwatch"/>.</param>
/// <param name="IsSerial">One worker at a time, so that the next fault has one suspect.</param>
/// <param name="Excluded">The workers to leave out.</param>
internal sealed record Orders(long Deadline, bool IsSerial, IReadOnlyList<string> Excluded)
{
    public const string Variable = "KINDUCT_SUPERVISED";

    /// <summary>The process id.</summary>
    public int Supervisor { get; init; } = Environment.ProcessId;

    /// <summary>The descriptor of the pipe that <see cref="ChildProcess"/> describes.</summary>
    public int Lifeline { get; init; }

    public static Orders Parse(string text)
    {
        var fields = text.Split('\t');
        return new Orders(long.Parse(fields[2]), bool.Parse(fields[3]), fields[4..])
        {
            Supervisor = int.Parse(fields[0]),
            Lifeline = int.Parse(fields[1]),
        };
    }

    public string Format() => string.Join('\t', [$"{Supervisor}", $"{Lifeline}", $"{Deadline}", $"{IsSerial}", .. Excluded]);
}
