using Kinduct.Encoder.Circuits;
using Kinduct.Encoder.Formats;
using Kinduct.Engines.Coordination;
using Kinduct.Engines.Induction;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;

namespace Kinduct.Tests.Cli;

/// <summary>One worker fails, and the run does not.</summary>
internal sealed class WorkerFaultTests : WithFolder
{
    /// <summary>A counter of two bits, which is bad when both are set.</summary>
    private const string Counter = "aag 5 0 2 1 3\n2 3\n4 10\n6\n6 2 4\n8 3 5\n10 7 9\n";

    /// <summary>CaDiCaL asks for the time of day as it starts. On the base case's thread, this library then misbehaves.</summary>
    private const string Saboteur = """
        #define _GNU_SOURCE
        #include <dlfcn.h>
        #include <stdlib.h>
        #include <string.h>
        #include <sys/prctl.h>
        #include <sys/syscall.h>
        #include <unistd.h>
        int gettimeofday(void *time, void *zone) {
          char thread[16];
          Dl_info caller;
          prctl(PR_GET_NAME, thread);
          if (!strcmp(thread, "base case") && dladdr(__builtin_return_address(0), &caller)
              && strstr(caller.dli_fname, "cadical")) {
            FAULT;
          }
          return syscall(SYS_gettimeofday, time, zone);
        }
        """;

    private const string Crash = "*(volatile int *)0 = 0",
        Hang = "for (;;) pause()",
        Hog = "for (int i = 0; i < 1000; i++) memset(malloc(1 << 20), 1, 1 << 20), usleep(200); for (;;) pause()";

    [TestCase(Crash, "ended with status")]
    [TestCase(Hang, "stopped responding")]
    [TestCase(Hog, "grew beyond 400 MB")]
    public void TheOthersGoOnWithOneCore(string fault, string account)
    {
        var result = Run(fault, "--jobs", "1");
        Assert.That(result.Output, Does.Match($"{account}.* while running base case\\.\n"));
        Assert.That(result.Verdict, Is.EqualTo("UNSAFE (goal)"));
    }

    [Test]
    public void OnlyTheWorkerThatCrashedIsDropped()
    {
        var result = Run(Crash, "--jobs", "8", "--engine", "kind", "--max-k", "2");
        Assert.That(result.Output, Does.Contain(" while running base case.\n"));
        Assert.That(result.Output, Does.Not.Match("while running (inductive step|forward condition)\\."));
    }

    [TestCase(Crash, 6, "internal error")]
    [TestCase(Hog, 5, "memory limit")]
    public void WithoutOthersTheVerdictNamesTheCause(string fault, int exitCode, string reason)
    {
        var result = Run(fault, "--engine", "bmc");
        Assert.That(result.Output, Does.Contain("while running base case").And.EndWith($"VERDICT: UNKNOWN ({reason})\n"));
        Assert.That(result.ExitCode, Is.EqualTo(exitCode));
    }

    [Test]
    public void AWorkerThatThrowsRetires()
    {
        Assignment[] faulty = [new("thrower", 1, new Thrower(new FormatException("a slip")))];
        Assert.That(Coordinate([.. faulty, new("base case", 1, new BaseCase(provesForward: true))]), Is.TypeOf<Unsafe>());
        var unknown = (Unknown)Coordinate(faulty);
        Assert.That(unknown.Reason, Is.EqualTo(Unknown.InternalError));
        Assert.That(unknown.Details, Has.One.StartsWith("thrower failed: a slip"));
        var starved = (Unknown)Coordinate([new("thrower", 1, new Thrower(new InsufficientMemoryException()))]);
        Assert.That(starved.Reason, Is.EqualTo(Unknown.MemoryLimit));
    }

    private Outcome Coordinate(Assignment[] assignments)
    {
        var program = CircuitProgram.Of(AigerReader.Read(Write("counter.aag", Counter)), "counter.aag", new TermFactory());
        var system = SystemBuilder.Build(program, BlockSize.Large);
        using var coordinator = new Coordinator(program, system, new() { Jobs = 1 }, null, CancellationToken.None);
        return coordinator.Run(assignments);
    }

    private Result Run(string fault, params string[] options)
    {
        // LD_PRELOAD cannot hold a space, and LD_LIBRARY_PATH can.
        string[] flags = ["-shared", "-fPIC", $"-DFAULT={fault}", Write("saboteur.c", Saboteur), "-o", $"{Folder}/saboteur.so"];
        Assert.That(Executable.Call("gcc", flags).Errors, Is.Empty);
        return Executable.Call(
            "sh",
            [
                "-c",
                "ulimit -c 0; LD_PRELOAD=saboteur.so exec \"$@\"",
                "sh",
                Executable.Kinduct,
                Write("counter.aag", Counter),
                "--timeout",
                "20",
                "--memory",
                "400",
                .. options,
            ],
            ("LD_LIBRARY_PATH", Folder)
        );
    }

    private sealed class Thrower(Exception error) : IWorker
    {
        public void Run(WorkerContext context) => throw error;
    }
}
