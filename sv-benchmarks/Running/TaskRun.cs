namespace Kinduct.SvBenchmarks;

/// <summary>
/// Runs one task to its end; several threads may call it at once. Scoring, storing and reporting do not depend on
/// where it runs.
/// </summary>
internal delegate TaskRun TaskRunner(BenchTask task, CancellationToken cancellation);

/// <param name="Measurement">How the process ended, and what it cost.</param>
/// <param name="LastLine">The last line on standard output; empty where there is none.</param>
/// <param name="Complaint">The most telling line on standard error; empty where there is none.</param>
/// <param name="Log">The file with all of standard output, relative to the results folder.</param>
internal sealed record TaskRun(Measurement Measurement, string LastLine, string Complaint, string Log);
