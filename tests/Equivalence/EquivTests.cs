using System.Text.Json.Nodes;
using Kinduct.Cli;
using Kinduct.Ir;
using Kinduct.Ir.Evidence;

namespace Kinduct.Tests.Equivalence;

internal sealed class EquivTests : PairWorkspace
{
    private const string Equal = "equal";
    private const string Call = "--function f";
    private const string Steps = "--step f --inputs in";

    private const string Printing = """
        #include <stdio.h>
        char out[8];
        void f(float x) { snprintf(out, sizeof out, "%f", x); }
        """;

    private const string Lookup = """
        float in, out, sinf(float);
        static const float knots[] = {0, 1, 2.5f, 4, 8, 9, 20, 50};
        static float sum;
        void f(void) {
          unsigned low = 0, high = 7;
          while (high - low > 1) { unsigned mid = (low + high) / 2; if (in < knots[mid]) high = mid; else low = mid; }
          sum = sum * 0.9f + sinf(in) / (knots[low + 1] - knots[low]);
          out = sum * sum + (int)in;
        }
        """;

    private static IEnumerable<TestCaseData> Pairs =>
        [
            Pair(
                "refactored",
                "int f(int a, int b) { return a > b ? a : b; }",
                "int f(int x, int y) { if (x <= y) x = y; return x; }",
                Call,
                Equal
            ),
            Pair(
                "parameters by place",
                "int f(int a, int b) { return a - b; }",
                "int f(int b, int a) { return a - b; }",
                Call,
                "the result is"
            ),
            Pair(
                "overflow",
                "int f(int a) { return (a + 1) / 2; }",
                "int f(int a) { return (a + 1LL) / 2; }",
                Call,
                "-1073741824 on the left and 1073741824"
            ),
            Pair(
                "added check",
                "int f(int a) { return a + 1; }",
                "int f(int a) { return a + 1; }",
                Call + " --check overflow",
                "Overflow"
            ),
            Pair(
                "NaN input",
                "int f(float x) { return x < 1; }",
                "int f(float x) { return !(x >= 1); }",
                Call,
                "0 on the left and 1"
            ),
            Pair("all NaNs agree", "float f(float x) { return x; }", "float f(float x) { return x != x ? -x : x; }", Call, Equal),
            Pair(
                "zeros differ",
                "float f(float x) { return x; }",
                "float f(float x) { return x + 0.0f; }",
                Call,
                "-0.0 on the left and 0.0"
            ),
            Pair(
                "same undefined result",
                "int f(int a, int b) { return a / b + (a << b); }",
                "int f(int a, int b) { int s = a << b; return a / b + s; }",
                Call,
                Equal
            ),
            Pair(
                "undefined is any value",
                "unsigned f(unsigned a, unsigned b) { return a / b; }",
                "unsigned f(unsigned a, unsigned b) { return b ? a / b : -1; }",
                Call,
                "the result is"
            ),
            Pair(
                "invalid read",
                "int t[4] = {1, 2}; int f(int i) { return t[i]; }",
                "int t[4] = {1, 2}; int f(int i) { return t[i]; }",
                Call,
                Equal
            ),
            Pair(
                "pointee",
                "struct s { char c; int n; }; void f(struct s *p) { p->n += p->c; }",
                "struct s { int n; char c; }; void f(struct s *q) { q->n = q->c + q->n; }",
                Call,
                Equal
            ),
            Pair(
                "pointee differs",
                "void f(int *p) { *p |= 1; }",
                "void f(int *p) { if (*p != 6) *p |= 1; }",
                Call,
                "*p is 7 on the left and 6"
            ),
            Pair("pointer as array", "void f(int *p) { p[1] = 1; }", "void f(int *p) { p[1] = 2; }", Call, "unsupported"),
            Pair(
                "struct result",
                "struct s { long a, b, c; } f(long x) { return (struct s){x, 1, 2}; }",
                "struct s { long a, b, c; } f(long x) { return (struct s){x, 1, 3}; }",
                Call,
                "result.c is 2"
            ),
            Pair(
                "struct in registers",
                "struct s { int a, b; } f(struct s v) { return v; }",
                "struct s { int a, b; } f(struct s v) { v.b = v.a; return v; }",
                Call + " --target thumbv7em-none-eabi",
                "result.b is"
            ),
            Pair(
                "bit-field",
                "struct { unsigned a : 3, b : 4; } out; void f(int x) { out.b = x; }",
                "struct { unsigned a : 3, b : 4; } out; void f(int x) { out.b = x & 7; }",
                Call,
                "out.b is"
            ),
            Pair(
                "pointer result",
                "int g; int *f(int x) { return x ? &g : 0; }",
                "int g; int *f(int x) { return &g; }",
                Call,
                "the result == NULL is 1"
            ),
            Pair(
                "one side writes",
                "int out; int f(void) { return 0; }",
                "int out; int f(void) { out = 1; return 0; }",
                Call,
                "out is 0 on the left and 1"
            ),
            Pair(
                "abort",
                "int f(int x) { return x; }",
                "void abort(void); int f(int x) { if (x == 9) abort(); return x; }",
                Call,
                "the right side aborts"
            ),
            Pair(
                "shared choices",
                "int nondet_int(void); int f(void) { int a = nondet_int(); return a - nondet_int(); }",
                "int nondet_int(void); int f(void) { int a = nondet_int(), b = nondet_int(); return a - b; }",
                Call,
                Equal
            ),
            Pair(
                "choices are not one",
                "int nondet_int(void); int f(void) { int a = nondet_int(); return a - nondet_int(); }",
                "int f(void) { return 0; }",
                Call,
                "and 0 on the right"
            ),
            Pair("inexact model", Printing, Printing.Replace("x);", "x + 1);"), Call, "out["),
            Pair(
                "declared only",
                "extern struct { int a, b; } k; int f(void) { return k.a; }",
                "extern struct { int a, b; } k; int f(void) { return k.b; }",
                Call,
                "the result is"
            ),
            Pair(
                "declared table",
                "extern int t[99]; int f(int i) { return t[i & 31]; }",
                "extern int t[99]; int f(int i) { return t[2 * (i & 31)]; }",
                Call,
                "the result is"
            ),
            Pair(
                "shared parameter",
                "extern int k; int f(int x) { return k * x; }",
                "extern int k; int f(int x) { return x * k; }",
                Call,
                Equal
            ),
            Pair(
                "outside call",
                "void put(int); void f(int x) { put(0); put(x); }",
                "void put(int); void f(int x) { put(0); put(x == 5 ? 6 : x); }",
                Call,
                "put() is 5 on the left and 6"
            ),
            Pair(
                "order of calls",
                "void a(void), b(void); void f(void) { a(); b(); }",
                "void a(void), b(void); void f(void) { b(); a(); }",
                Call,
                "that is called is"
            ),
            Pair(
                "recursion",
                "int f(int n) { return n < 2 ? 1 : n * f(n - 1); }",
                "int f(int n) { return n < 2 ? 1 : f(n - 1) * n; }",
                Call,
                Equal
            ),
            Pair(
                "loop and formula",
                "int f(unsigned char n) { int s = 0; for (int i = 0; i < (n & 7); i++) s += 2; return s; }",
                "int f(unsigned char n) { return (n & 7) * 2; }",
                Call,
                Equal
            ),
            Pair(
                "other name",
                "int f(int x) { return x * 2; }",
                "int g(int x) { return x + x; }",
                Call + " --right-function g",
                Equal
            ),
            Pair(
                "late",
                "int in, out; void f(void) { static int n; n += in > 0; out = n; }",
                "int in, out; void f(void) { static signed char n; n += in > 0; out = n; }",
                Steps,
                "128 on the left and -128"
            ),
            Pair(
                "state of another form",
                "int in, out; static unsigned n; void f(void) { n += in; out = n; }",
                "int in, out; static unsigned n; void f(void) { n -= in; out = -n; }",
                Steps,
                Equal
            ),
            Pair(
                "statics are internal",
                "int in, out; static int s; void f(void) { s = 1; out = in; }",
                "int in, out; static int s; void f(void) { s = 2; out = in; }",
                Steps,
                Equal
            ),
            Pair(
                "named static",
                "int in, out; static int s; void f(void) { s = 1; out = in; }",
                "int in, out; static int s; void f(void) { s = 2; out = in; }",
                Steps + " --outputs s",
                "s is 1"
            ),
            Pair(
                "assumption",
                "int in, out; void f(void) { out = in; }",
                "int in, out; void f(void) { out = in < 0 ? 0 : in; }",
                Steps + " --assume in>=0",
                Equal
            ),
            Pair("search loop", Lookup, Lookup.Replace("sum", "total").Replace("total * 0.9f", "0.9f * total"), Steps, Equal),
            Pair("changed gain", Lookup, Lookup.Replace("0.9f", "0.8f"), Steps, "out is"),
        ];

    [TestCaseSource(nameof(Pairs))]
    public void PairsGetTheirVerdicts(string left, string right, string options, string expected)
    {
        var found = Compare(left, right, options.Split(' ')) switch
        {
            Safe => Equal,
            Unsafe { Trace: var trace } => $"{trace.Site.Kind}: {trace.Detail}",
            var other => ((Unknown)other).Reason,
        };
        Assert.That(found, Does.Contain(expected));
    }

    [TestCase("int f(int x) { *(int *)((long)g + 4) = x + N; return 0; }")]
    [TestCase("int f(int x) { *(int *)((char *)0 + (long)g) = x + N; return 0; }")]
    [TestCase("static long at = (long)g + 4; int f(int x) { *(int *)at = x + N; return 0; }")]
    [TestCase("static void set(void) { *g = N; } int f(int x) { ((void (*)(void))((long)set + 1 - 1))(); return 0; }")]
    [TestCase("void *malloc(unsigned long n) { *g = N; return 0; } char *strdup(char *); int f(int x) { return !strdup(\"\"); }")]
    public void AGlobalIsAnOutputHoweverItIsWritten(string code)
    {
        var outcome = Compare($"#define N 0\nint g[2]; {code}", $"#define N 1\nint g[2]; {code}", "--function", "f");
        Assert.That((outcome as Unsafe)?.Trace.Detail, Does.StartWith("g["));
    }

    [TestCase("const int *p")]
    [TestCase("int *p")]
    public void AWriteThroughAPointerToConstIsCompared(string rightParameter)
    {
        var outcome = Compare(
            "int f(const int *p) { *(int *)(long)p = 0; return 0; }",
            $"int f({rightParameter}) {{ *(int *)p = 1; return 0; }}",
            "--function",
            "f"
        );
        Assert.That((outcome as Unsafe)?.Trace.Detail, Does.StartWith("*p"));
    }

    [TestCase("static int s; void f(void) { s++; }", "static int s; void f(void) { s--; }", "nothing to compare")]
    [TestCase("int a; void f(void) { a++; }", "int b; void f(void) { b++; }", "nothing to compare")]
    [TestCase("int f(void) { return 0; }", "int f(void) { for (;;); }", "no call of f() returns")]
    [TestCase("int f(int x) { return 0; }", "int f(float x) { return 0; }", "differ in their parameter or result types")]
    [TestCase("int a; void f(void) { a++; }", "float a; void f(void) { a++; }", "a is int32_t on the left and float")]
    public void WhatCannotBeComparedIsAnError(string left, string right, string message) =>
        Assert.That(() => Load(left, right, "--function", "f"), Throws.TypeOf<InputException>().With.Message.Contains(message));

    [TestCase("--harness")]
    [TestCase("--witness")]
    [TestCase("--certificate")]
    public void EvidenceForOneProgramIsRefused(string option) =>
        Assert.That(
            () => Load("", "", "--function", "f", option, "x"),
            Throws.TypeOf<UsageException>().With.Message.Contains(option)
        );

    [Test]
    public void TheAnswerSaysThatTerminationIsAssumed()
    {
        var comparison = Load("int f(int x) { return x; }", "int f(int x) { while (x == 3); return x; }", "--function", "f");
        Assert.That(comparison.Pair.Product.Assumptions, Has.Some.Contains("termination is not compared"));
    }

    [TestCase("-DWIDE", 0, "SAFE")]
    [TestCase("-DNARROW", 10, "UNSAFE")]
    public void TheGuidesExampleWritesItsReports(string macro, int exitCode, string verdict)
    {
        var result = Executable.Run([
            "equiv",
            Repository.PathOf("examples/equivalence/heater.c"),
            Repository.PathOf("examples/equivalence/heater-tidied.c"),
            .. $"--init Heater_initialize --step Heater_step --inputs Heater_U {macro}".Split(' '),
            .. "json sarif html".Split(' ').SelectMany(format => new[] { $"--{format}", Path.Join(Folder, $"a.{format}") }),
        ]);
        Assert.That(result.ExitCode, Is.EqualTo(exitCode), result.Output + result.Errors);
        Assert.That(result.Output, Does.StartWith("Compared after every step: Heater_Y.\n"));
        Assert.That((string?)JsonNode.Parse(File.ReadAllText(Path.Join(Folder, "a.json")))!["verdict"], Is.EqualTo(verdict));
        Assert.That(Directory.GetFiles(Folder), Has.Length.EqualTo(3));
    }

    private static TestCaseData Pair(string name, params string[] arguments) =>
        new TestCaseData([.. arguments]).SetArgDisplayNames(name);
}
