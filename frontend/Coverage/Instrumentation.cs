using Kinduct.Frontend.Bitcode;
using Kinduct.Frontend.Calls;
using Kinduct.Frontend.Stepping;
using Kinduct.Ir;
using Kinduct.Ir.Coverage;
using Kinduct.Ir.Programs;

namespace Kinduct.Frontend.Coverage;

/// <summary>
/// Lets clang say what the goals are. The program is compiled as for llvm-cov; we read the same mapping as that tool does, and
/// put checks in the place of the counters.
/// </summary>
internal static class Instrumentation
{
    private const string Intrinsics = "llvm.instrprof.";

    /// <summary>Lifetime markers would send all ways out of a scope through one switch, which hides the flow of counts.</summary>
    public static FrontendOptions Prepare(FrontendOptions options) =>
        options.Coverage is not { } criterion
            ? options
            : options with
            {
                Checks = [.. options.Checks, CheckKind.Goal],
                DescribesLinkage = true,
                ClangFlags =
                [
                    .. options.ClangFlags,
                    .. "-fprofile-instr-generate -fcoverage-mapping -Xclang -disable-lifetime-markers".Split(' '),
                    .. "-mllvm -enable-name-compression=false".Split(' '),
                    criterion == Criterion.Mcdc ? "-fcoverage-mcdc" : "-fno-coverage-mcdc",
                ],
            };

    /// <summary>Changes the bodies, so it must come before anything analyses them. Null where no coverage is asked for.</summary>
    public static CoverageMap? Apply(Linker linker, Function start)
    {
        if (linker.Options.Coverage is not { } criterion)
        {
            return null;
        }

        var functions = linker.Module.Symbols.OfType<Function>().Where(function => function.IsDefined).ToList();
        var (table, probes) = (new MappingTable(linker.Module), new Probes());
        var called = Mentioned([start, linker.Find("llvm.global_dtors")], linker);
        var observed = Mentioned(functions.Where(UserExpressions.IsObserver), linker);
        var (goals, uncalled) = (new List<Goal>(), new List<string>());
        foreach (var function in functions)
        {
            var counter = function.Body.Instructions.FirstOrDefault(instruction => Flow.IsCall(instruction, Intrinsics));
            var mapping = counter is null || UserExpressions.IsObserver(function) ? null : table.Find(counter);
            if (mapping?.Branches.Exists(branch => !branch.IsFolded) == true)
            {
                if (observed.Contains(function))
                {
                    throw new InputException($"--assume calls {function.Name}(), whose branches would count as covered by that");
                }

                var own = new FunctionGoals(function, mapping, probes);
                goals.AddRange(called.Contains(function) ? [.. own.Branches(), .. own.Conditions()] : []);
                uncalled.AddRange(called.Contains(function) ? [] : [function.Name]);
            }

            function.Body.Blocks.ForEach(block => block.Instructions.RemoveAll(call => Flow.IsCall(call, Intrinsics)));
        }

        PointeeInputs.Add(start.Body, linker.Target);
        var inOrder = goals
            .OrderBy(goal => goal.Position.File, StringComparer.Ordinal)
            .ThenBy(goal => (goal.Position.Line, goal.Position.Column, goal.Span.Line, goal.Span.Column));
        return new CoverageMap(criterion, [.. inOrder])
        {
            Uncalled = uncalled,
            EntryFiles = EntryPoints.Files(linker),
            Defined = functions.Select(function => function.Name).ToHashSet(),
            CopiedParameters = EntryPoints.CopiedParameters(start.Body),
        };
    }

    /// <summary>All that the roots name, directly or through other functions and initializers.</summary>
    private static HashSet<Value> Mentioned(IEnumerable<Value?> roots, Linker linker)
    {
        var seen = roots.OfType<Value>().ToHashSet();
        for (var pending = new Stack<Value>(seen); pending.TryPop(out var value);)
        {
            var parts = value switch
            {
                Function { IsDefined: true } function => function.Body.Instructions,
                Global { Initializer: { } initializer } => [initializer],
                Aggregate aggregate => aggregate.Elements,
                Instruction instruction => instruction.Operands,
                _ => Enumerable.Empty<Value>(),
            };
            parts
                .Where(part => part is not Number && !(part is Function stub && linker.IsStubbed(stub)))
                .Where(seen.Add)
                .ToList()
                .ForEach(pending.Push);
        }

        return seen;
    }
}
