namespace Kinduct.Cli.Supervision;

/// <summary>What a child is told, in one line, before it does any work.</summary>
/// <param name="Deadline">A timestamp of <see cref="System.Diagnostics.Stopwatch"/>.</param>
/// <param name="IsSerial">One worker at a time, so that the next fault has one suspect.</param>
/// <param name="Excluded">The workers to leave out.</param>
internal sealed record Orders(long Deadline, bool IsSerial, IReadOnlyList<string> Excluded)
{
    /// <summary>The process id.</summary>
    public int Supervisor { get; init; } = Environment.ProcessId;

    public static Orders Parse(string text)
    {
        var fields = text.Split('\t');
        return new Orders(long.Parse(fields[1]), bool.Parse(fields[2]), fields[3..]) { Supervisor = int.Parse(fields[0]) };
    }

    public string Format() => string.Join('\t', [$"{Supervisor}", $"{Deadline}", $"{IsSerial}", .. Excluded]);
}
