using Kinduct.Frontend.Calls;
using Kinduct.Frontend.Clang;
using Kinduct.Frontend.Coverage;
using Kinduct.Frontend.Llvm;
using Kinduct.Frontend.Lowering;
using Kinduct.Frontend.Memory;
using Kinduct.Frontend.Outline;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Frontend;

/// <summary>
/// C to a <see cref="Program"/>. No LLVM pass runs, so nothing is lost to an optimizer before its checks exist.
/// </summary>
public static class CFrontend
{
    /// <summary>Lowering recurses on the depth of calls and of types, so it gets a stack that no real program fills.</summary>
    private const int StackBytes = 1 << 30;

    /// <summary>Where <c>kinduct.h</c> is.</summary>
    public static string HeaderFolder => Path.Combine(ModelCache.SourceFolder, "include");

    public static Program Load(FrontendOptions options, TermFactory terms)
    {
        var task = new Task<Program>(() => Translate(Instrumentation.Prepare(options), terms));
        new Thread(task.RunSynchronously, StackBytes) { IsBackground = true }.Start();
        return task.GetAwaiter().GetResult();
    }

    private static Program Translate(FrontendOptions options, TermFactory terms)
    {
        var units = options.Files.Select(file => Compiler.Compile(file, options)).ToList();
        using var context = new LlvmContext();
        var module = Stepping.UserExpressions.Link(context, units, options);
        using var sources = new Syntax.SourceTrees([.. units.Select(unit => unit.Source).OfType<Syntax.ParsableFile>()]);
        var linker = new Linker(module, new ModelLibrary(context, module.Target), options) { Sources = sources };
        var start = Startup.Build(linker, options);
        var coverage = Instrumentation.Apply(linker, start);
        var unmatched = UnmatchedNames.Describe(linker);
        var calls = new CallGraph(linker, start);
        var pointers = new PointerAnalysis(calls);
        var assertions = SourceAssertions.Mark(calls);
        var machine = new Machine(pointers, terms);
        var program = machine.Lower() with
        {
            MustEnd = options.Selects(CheckKind.Termination),
            Assertions = assertions,
            Coverage = coverage,
            UnmatchedOptions = unmatched,
            Outline = machine.Emit.Outline?.Build(linker) ?? SourceOutline.Empty,
        };
        var standing = StandingAssumptions.Of(program, pointers, machine.Emit.Outline?.Functions ?? []);
        program = program with { Assumptions = [.. program.Assumptions.Union(standing), .. options.BuildAssumptions] };
        return options.DescribesLinkage ? program with { Linkage = Boundary.Describe(linker) } : program;
    }
}
