using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;
using Kinduct.Networks.Search;
using Kinduct.Reports;
using static Kinduct.Reports.Wording;

namespace Kinduct.Networks.Output;

/// <summary>The findings as text, and in the form that the report files are made from. The network's file comes first.</summary>
public sealed class NetworkReport(FixedNetwork network, Findings findings, IReadOnlyList<string> files)
{
    private const string Vacuous = "no input satisfies the property's constraints, so nothing was checked";

    private readonly NetworkText text = new(network, files[0]);
    private readonly CheckSite overflow = new(CheckKind.Overflow, "a number leaves the format", new(files[0], 0, 0, ""));
    private readonly CheckSite output = new(CheckKind.Output, "the outputs are forbidden", new(files[^1], 0, 0, ""));

    private string Assumption =>
        "each neuron adds its rounded products in the order of its inputs, and then its bias."
        + (network.Layers.Any(layer => layer.Activation == Activation.Sigmoid) ? " Sigmoid is a table in steps of 0.01." : "");

    public Report ToReport()
    {
        var program = new Program(new TermFactory(), []) { Assumptions = [Assumption] };
        var trace = findings.Counterexample is { } counterexample ? TraceOf(counterexample) : null;
        var boxes = int.CreateSaturating(findings.Tally.Boxes + findings.Tally.Points + findings.Tally.Solved);
        Outcome outcome =
            trace is not null ? new Unsafe(trace)
            : findings.Doubt is { } reason ? new Unknown(reason, 0) { Details = [Progress()] }
            : new Safe(new Proof(new TransitionSystem(program, []), "net", ProofMethod.Subdivision, boxes, []));
        return new Report(outcome, program, new Subject(files), CheckKinds.Name)
        {
            Sites = [ResultOf(overflow), ResultOf(output)],
            Warnings = findings.Regions == 0 ? [new Warning("vacuous", Vacuous, output.Position)] : [],
        };

        SiteResult ResultOf(CheckSite site) =>
            trace?.Site == site
                ? new SiteResult(site, SiteVerdict.Failed, trace)
                : new SiteResult(site, outcome is Safe ? SiteVerdict.Proved : SiteVerdict.Unknown);
    }

    /// <summary>The last is the verdict.</summary>
    public IEnumerable<string> Lines()
    {
        if (findings.Counterexample is { } counterexample)
        {
            var trace = TraceOf(counterexample);
            return
            [
                .. Reduction(),
                $"{trace.Site.Position}: error: {trace.Site.Message}: {trace.Detail} [{trace.Site.Kind.Name()}]",
                .. trace.Events.Select(step => $"  {step.Text}"),
                $"Assumed: {Assumption}",
                $"VERDICT: UNSAFE ({trace.Site.Kind.Name()})",
            ];
        }

        return findings switch
        {
            { Doubt: { } reason } =>
            [
                .. Reduction(),
                Progress(),
                "Try a longer --timeout, narrower ranges of inputs, or more fraction bits.",
                $"VERDICT: UNKNOWN ({reason})",
            ],
            { Regions: 0 } => [$"{output.Position}: warning: {Vacuous}", "VERDICT: SAFE"],
            _ =>
            [
                .. Reduction(),
                "Checked: overflow, output.",
                $"Proved by {Methods()}.",
                $"Assumed: {Assumption}",
                "VERDICT: SAFE",
            ],
        };
    }

    private Trace TraceOf(Counterexample found)
    {
        var events = text.Inputs(found.Inputs)
            .Select(line => new TraceEvent(NoteKind.Input, null, line, null))
            .Concat(NetworkText.Outputs(found.Outputs).Select(line => new TraceEvent(NoteKind.Assignment, null, line, null)));
        var met = found.Met.Select(constraint => constraint.Print('Y')).DefaultIfEmpty("the property allows none for this input");
        return found.Overflow is { } place
            ? new Trace(overflow, text.Describe(place, found.Inputs), [.. events], null)
            : new Trace(output, string.Join(" and ", met), [.. events], null);
    }

    private IEnumerable<string> Reduction()
    {
        var (relus, off, on, neurons, bits) = findings.Reduction;
        if (neurons > 0)
        {
            yield return $"Intervals{(findings.Regions > 1 ? $", summed over {findings.Regions} regions" : "")}: "
                + (relus > 0 ? $"{off + on} of {Count(relus, "ReLU")} cannot switch ({off} off, {on} on); " : "")
                + $"a neuron needs {(double)bits / neurons:0.#} of {network.Format.Bits} bits on average.";
        }
    }

    private string Progress() =>
        "No counterexample was found. "
        + $"{Math.Floor(1000 * findings.Tally.Share / findings.Regions) / 10}% of the inputs were searched in full.";

    private string Methods()
    {
        var (boxes, points, solved, _) = findings.Tally;
        string[] methods =
        [
            boxes > 0 ? $"bounds on {Count(boxes, "range")} of the inputs" : "",
            points > 0 ? $"evaluating {Count(points, "rounded input")}" : "",
            solved > 0 ? $"SAT on {Count(solved, "whole region")}" : "",
        ];
        return string.Join(", and by ", methods.Where(method => method.Length > 0));
    }
}
