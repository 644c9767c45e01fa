using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;
using static Kinduct.Reports.Wording;

namespace Kinduct.Reports.Sites;

/// <summary>Words the findings that make a proof say less than it seems to, causes before their effects.</summary>
public static class ReachWarnings
{
    public const string EndlessLoop = "endless-loop",
        HandlerNotRun = "handler-not-run",
        StepNotRun = "step-not-run",
        ContradictoryAssumption = "contradictory-assumption",
        UnreachableAssertion = "unreachable-assertion";

    private const int MostVariables = 4;

    public static IEnumerable<Warning> Of(Report report)
    {
        if (report.Reach is not { } found)
        {
            return [];
        }

        const string contradiction = "no run gets past this assumption: it contradicts the code and the assumptions before it";
        const string silence = "no run reaches this assertion, so its proof says nothing";
        return
        [
            .. InSourceOrder(found.EndlessLoops.Select(loop => OfLoop(loop, report))),
            .. InSourceOrder(found.Assumptions.Select(place => new Warning(ContradictoryAssumption, contradiction, place))),
            .. InSourceOrder(found.Unentered.Where(function => function.Role != FunctionRole.None).Select(OfFunction)),
            .. InSourceOrder(found.Assertions.Select(place => new Warning(UnreachableAssertion, silence, place))),
        ];
    }

    internal static bool IsAboutUncheckedCode(Warning warning) => warning.Kind is EndlessLoop or HandlerNotRun or StepNotRun;

    private static IEnumerable<Warning> InSourceOrder(IEnumerable<Warning> warnings) =>
        warnings
            .OrderBy(warning => warning.Position.File, StringComparer.Ordinal)
            .ThenBy(warning => (warning.Position.Line, warning.Position.Column));

    private static Warning OfFunction(SourceFunction function)
    {
        var (kind, noun, option) =
            function.Role == FunctionRole.Handler
                ? (HandlerNotRun, "handler", "--function")
                : (StepNotRun, "step function", "--step");
        var message = $"the {noun} {function.Name}() is never run, so it is not checked; try {option} {function.Name}";
        return new Warning(kind, message, function.Position);
    }

    private static Warning OfLoop(EndlessLoop loop, Report report)
    {
        var place = report.Syntax.PlaceOfLoop(loop.Head)!;
        var behind = loop.Behind.Select(code => new WarningNote(Describe(code), code.First));
        return new Warning(EndlessLoop, "this loop is never left, so no run reaches the code behind it", place)
        {
            Notes = [.. behind, new WarningNote(Advice(loop, report.Program!.Outline.VolatileIsMemory), place)],
        };
    }

    private static string Describe(DeadCode code) =>
        code.Function.Role == FunctionRole.Startup
            ? $"no run gets to the call of {code.First.Function}()"
            : $"no run reaches this code in {code.Function.Name}()"
                + (code.Lines > 1 ? $", nor {Count(code.Lines - 1, "more line")} behind it" : "");

    private static string Advice(EndlessLoop loop, bool volatileIsMemory)
    {
        if (loop.VolatileReads.Count == 0 || !volatileIsMemory)
        {
            return volatileIsMemory
                ? "if hardware or a handler ends the loop, make what it waits for volatile and try --volatile any; "
                    + "or check the code behind it with --function or --step"
                : "try --stub on the function that waits, or check the code behind it with --function or --step";
        }

        var names = loop.VolatileReads.Where(name => name.Length > 0).ToList();
        var subject = names.Count == 0 ? "a volatile object" : $"the volatile {Listing(names, MostVariables)}";
        return $"the loop reads {subject}, which only the program itself is taken to change; "
            + "if hardware or a handler does, try --volatile any";
    }
}
