using Kinduct.Ir.Programs;
using Kinduct.Reports.Sites;

namespace Kinduct.Reports.Formats;

/// <summary>What each rule is about, as a viewer shows it above the findings.</summary>
internal static class SarifRules
{
    public const string OutOfReach = "out-of-reach";

    public static string Describe(CheckKind kind) =>
        kind switch
        {
            CheckKind.Assertion => "An assertion can fail",
            CheckKind.Overflow => "Signed arithmetic can overflow",
            CheckKind.Division => "An integer can be divided by zero",
            CheckKind.Shift => "A shift count can be negative or too large",
            CheckKind.Deref => "An access can be null, dangling, out of bounds or to read-only memory",
            CheckKind.Free => "A block can be freed twice, or a pointer that is no block",
            CheckKind.FloatCast => "A float can be converted to an integer that it does not fit",
            CheckKind.Leak => "A heap block can become unreachable",
            CheckKind.Cleanup => "A heap block can still be allocated when the run ends",
            CheckKind.Uninitialized => "A value that was never written can be used",
            CheckKind.UnsignedOverflow => "Unsigned arithmetic can wrap around",
            CheckKind.NaN => "An operation can produce NaN",
            CheckKind.Conversion => "An integer conversion can change the value",
            CheckKind.FloatOverflow => "Finite operands can give an infinity",
            CheckKind.Alignment => "An access can be through a misaligned pointer",
            CheckKind.PointerArithmetic => "Pointers can be formed, ordered or subtracted outside one live object",
            CheckKind.Termination => "A run can go on for ever",
            CheckKind.Ltl or CheckKind.Ctl => "A temporal requirement can be violated",
            CheckKind.Equivalence => "Two implementations can differ",
            CheckKind.Unsupported => "A run reaches a construct that the verifier has no model for",
            _ => $"The check {kind.Name()} can fail",
        };

    public static string Describe(string warning) =>
        warning switch
        {
            OutOfReach => "A check is proved only because no run reaches it",
            ReachWarnings.EndlessLoop => "A loop never ends, so the code behind it is not checked",
            ReachWarnings.HandlerNotRun => "An interrupt handler is never run, so it is not checked",
            ReachWarnings.StepNotRun => "A step function is never run, so it is not checked",
            ReachWarnings.ContradictoryAssumption => "No run gets past an assumption",
            ReachWarnings.UnreachableAssertion => "No run reaches an assertion",
            "unmatched-option" => "An option names nothing in the program",
            "vacuity" or "vacuous" => "A property holds for a trivial reason",
            _ => warning,
        };
}
