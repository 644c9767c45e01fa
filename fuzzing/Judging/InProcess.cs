using System.Diagnostics;
using System.Runtime;
using System.Runtime.ExceptionServices;
using Kinduct.Certificates;
using Kinduct.Certificates.Format;
using Kinduct.Encoder.Solving;
using Kinduct.Engines;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;

namespace Kinduct.Fuzzing.Judging;

/// <summary>
/// Calls the verifier in this process, which must be doing nothing else. That saves starting it, lets the limit be on processor
/// time, and shows the exceptions of workers that the coordinator passes over because another worker has a verdict.
/// </summary>
internal static class InProcess
{
    /// <summary>A run that only waits uses no processor time, so the clock ends it after this many times the limit.</summary>
    private const int Patience = 30;

    private static readonly TimeSpan PollingPeriod = TimeSpan.FromMilliseconds(20);

    /// <summary>The certificate of a proof is checked unless <paramref name="checkLimit"/> is null.</summary>
    public static Answer Verify(Lazy<Program> program, Configuration configuration, TimeSpan limit, TimeSpan? checkLimit)
    {
        string? slip = null;
        AppDomain.CurrentDomain.FirstChanceException += Notice;
        try
        {
            var (lowered, options) = (program.Value, configuration.ForEngines());
            var outcome = Within(limit, deadline => Verifier.Verify(lowered, options, observer: null, deadline));
            var answer =
                outcome is Safe safe && checkLimit is { } time
                    ? Check(new Certificate(lowered, configuration.Blocks, safe), time)
                    : AnswerOf(outcome);
            return slip is null ? answer : answer with { Fault = Fault.InternalError, Details = slip };
        }
        catch (Exception error)
        {
            return Answer.InternalError(error.ToString());
        }
        finally
        {
            AppDomain.CurrentDomain.FirstChanceException -= Notice;
        }

        void Notice(object? sender, FirstChanceExceptionEventArgs thrown)
        {
            if (
                IsSlip(thrown.Exception)
                && new StackTrace(1, fNeedFileInfo: true).ToString() is var stack
                && stack.Contains("Kinduct.Engines")
            )
            {
                slip ??= $"{thrown.Exception.GetType().Name}: {thrown.Exception.Message}\n{stack}";
            }
        }
    }

    /// <summary>By way of its text, as <c>kinduct check</c> gets it.</summary>
    private static Answer Check(Certificate certificate, TimeSpan limit)
    {
        var answer = AnswerOf(certificate.Evidence);
        try
        {
            var read = new CertificateReader("certificate", CertificateWriter.Write(certificate)).Read(certificate.Program);
            Within(limit, deadline => new Checker(read, jobs: 1, deadline).Meet(SolverKind.Cadical));
            return answer;
        }
        catch (OperationCanceledException)
        {
            return answer with { Details = Answer.UncheckedProof };
        }
        catch (RefusalException refusal)
        {
            var details = $"the certificate is refused\n{answer.Details}\n{refusal.Message}";
            return answer with { Fault = Fault.Disagreement, Details = details };
        }
    }

    /// <summary>The kinds that nobody throws in order to catch them.</summary>
    private static bool IsSlip(Exception error) =>
        error
            is NullReferenceException
                or IndexOutOfRangeException
                or KeyNotFoundException
                or InvalidCastException
                or InvalidOperationException
                or ArgumentException
                or ArithmeticException
                or UnreachableException;

    private static T Within<T>(TimeSpan limit, Func<CancellationToken, T> work)
    {
        using var deadline = new CancellationTokenSource(limit * Patience);
        var end = TimeUsed() + limit;
        var search = Task.Factory.StartNew(() => work(deadline.Token), TaskCreationOptions.LongRunning);
        while (Task.WaitAny([search], PollingPeriod) < 0)
        {
            if (TimeUsed() > end)
            {
                deadline.Cancel();
            }
        }

        return search.GetAwaiter().GetResult();
    }

    private static TimeSpan TimeUsed() => Environment.CpuUsage.TotalTime - JitInfo.GetCompilationTime();

    /// <summary>The coordinator takes excluded workers for crashed ones, but has no details to give about them.</summary>
    private static Answer AnswerOf(Outcome outcome) =>
        outcome switch
        {
            Safe safe => new Answer("SAFE", Details: $"proved by {safe.Proof.Engine}"),
            Unsafe { Trace.Site: var site } => new Answer(
                $"UNSAFE ({site.Kind.Name()})",
                Details: $"{site.Position}: {site.Message}"
            ),
            Unknown { Reason: Unknown.InternalError, Details: [] } => new Answer("UNKNOWN (the engine gave up)"),
            Unknown { Reason: Unknown.InternalError } unknown => Answer.InternalError(string.Join('\n', unknown.Details)),
            _ => new Answer($"UNKNOWN ({((Unknown)outcome).Reason})"),
        };
}
