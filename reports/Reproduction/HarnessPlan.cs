using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Runs;

namespace Kinduct.Reports.Reproduction;

/// <summary>A function of the C library that the linker sends through the harness.</summary>
/// <param name="Name">The function.</param>
/// <param name="Parameters">Those of an allocator, which is called unless it is to fail; null where a result is all.</param>
internal sealed record Wrapper(string Name, string[]? Parameters = null);

/// <summary>Decides what a harness supplies, how it is compiled, and what may keep it from reproducing the failure.</summary>
internal sealed class HarnessPlan
{
    private static readonly Wrapper[] Wrappable =
    [
        new("rand"),
        new("random"),
        new("lrand48"),
        new("drand48"),
        new("getchar"),
        new("getc"),
        new("fgetc"),
        new("clock"),
        new("malloc", ["size_t"]),
        new("calloc", ["size_t", "size_t"]),
        new("realloc", ["void *", "size_t"]),
        new("aligned_alloc", ["size_t", "size_t"]),
        new("strdup", ["const char *"]),
        new("strndup", ["const char *", "size_t"]),
    ];

    private readonly Report report;
    private readonly Program program;
    private readonly ILookup<string, Input> inputsByName;

    public HarnessPlan(Report report, Trace trace)
    {
        (this.report, program, Trace) = (report, report.Program!, trace);
        inputsByName = program.Blocks.SelectMany(block => block.Inputs).ToLookup(input => input.Variable.Name);
        Log = InputLog.Of(program, trace);

        // A run goes on after a leak, and an allocation beyond the last is a chance to stop it.
        Wrappers =
        [
            .. Wrappable.Where(wrapper =>
                Log.From(SupplyKind.Library, wrapper.Name)
                    .Any(entry => wrapper.Parameters is null || entry.Value.IsNull || IsFoundAtExit)
            ),
        ];
    }

    public Trace Trace { get; }

    public InputLog Log { get; }

    public IReadOnlyList<Wrapper> Wrappers { get; }

    public Linkage Linkage => program.Linkage!;

    public string CheckName => report.NameOf(Trace.Site.Kind);

    public bool IsFoundAtExit => Trace.Site.Kind is CheckKind.Leak or CheckKind.Cleanup;

    /// <summary>The harness comes first, so that its main, stubs and error function win over the program's.</summary>
    public IEnumerable<string> Command(string harness, string executable) =>
        [
            .. NativeBuild.Compiler,
            .. Sanitizers() is { } names ? [$"-fsanitize={names}", "-fno-sanitize-recover=all"] : Array.Empty<string>(),
            .. UsesOurHeader() ? ["-isystem", report.Subject.HeaderFolder!] : Array.Empty<string>(),
            .. NativeBuild.UserFlags(report.Subject, Linkage),
            .. report.Subject.Files.Prepend(harness).Select(NativeBuild.FileArgument),
            "-lm",
            string.Join(',', Wrappers.Select(wrapper => $"--wrap={wrapper.Name}").Prepend("-Wl,-z,muldefs")),
            "-o",
            executable,
        ];

    /// <summary>The bits of an external variable that is one scalar.</summary>
    public UInt128? ValueOf(External variable) =>
        InputOf(variable) is { } input && Trace.Run is { } run ? new RunReader(run).NextScalar(input) : null;

    public IEnumerable<string> Obstacles()
    {
        if (!NativeBuild.IsHosted(Linkage))
        {
            yield return $"The program was verified for {Linkage.Triple}, and this builds it for the host, with its types.";
        }

        foreach (var (function, isExported) in new[] { Linkage.Init ?? ("", true), (Linkage.Entry, Linkage.EntryIsExported) })
        {
            if (!isExported)
            {
                yield return $"{function}() is static, so this file cannot call it.";
            }
        }

        var places = Log.StepSupplies.Select(supply => supply.Place).OfType<InputPlace>();
        foreach (var variable in places.Where(place => !place.IsExported).Select(place => place.Symbol).Distinct())
        {
            yield return $"{variable} is static, so this file cannot set it.";
        }

        if (Trace.Site.Message.StartsWith("label ", StringComparison.Ordinal))
        {
            yield return "Reaching a label does nothing in C. Set a breakpoint there.";
        }

        if (Trace.Site.Message.EndsWith("in an initializer", StringComparison.Ordinal))
        {
            yield return "The compiler computes this initializer. See its warning, with -Winteger-overflow.";
        }
        else if (Trace.Site.IsNumberedLast || IsRuleOfTheLibrary(Trace.Site))
        {
            yield return "The sanitizers may have no check for this. Set a breakpoint there.";
        }

        if (Trace.Site.Kind == CheckKind.Conversion)
        {
            yield return "The sanitizer reports no conversion that is written as a cast.";
        }

        if (Trace.Site.Kind == CheckKind.PointerArithmetic)
        {
            yield return "The sanitizers report a pointer that is only formed if it wraps or leaves a declared array.";
        }

        if (Log.Steps is not { } steps)
        {
            yield return "The run is too long to list. The inputs are those of its trace, and the last one repeats.";
            yield break;
        }

        var variables = Linkage.Externals.Select(InputOf).OfType<Input>().ToHashSet();
        var sentences = HiddenChoices.Find(program, Trace, steps, input => variables.Contains(input) || IsSupplied(input));
        foreach (var sentence in sentences)
        {
            yield return sentence;
        }
    }

    /// <summary>A model states such a check, where it does not just make an invalid access.</summary>
    private static bool IsRuleOfTheLibrary(CheckSite site) =>
        site is { Kind: CheckKind.Deref, Message: [.., '(', ')'] }
        && !site.Message.StartsWith("invalid ", StringComparison.Ordinal);

    private Input? InputOf(External variable) =>
        variable is { Role: ExternalRole.Variable, Bytes: 1 or 2 or 4 or 8 }
        && inputsByName[variable.Name].ToList() is [{ Variable.Sort.IsArray: false } input]
        && input.Variable.Width == variable.Bytes * 8
            ? input
            : null;

    private bool IsSupplied(Input input) =>
        input.Kind != InputKind.Indeterminate
        && (
            input.Library is { } library
                ? Wrappable.Any(wrapper => wrapper.Name == library)
                : Linkage.Externals.Any(external => external.Name == input.Variable.Name && external.Result is not null)
                    || (
                        (Linkage.Entry != "main" || Linkage.IsStepped)
                        && Log.Parameters.Select(value => value.Supply)
                            .Concat(Log.StepSupplies)
                            .Any(supply => input.Variable.Name.EndsWith($":{supply.Name}", StringComparison.Ordinal))
                    )
        );

    private bool UsesOurHeader() =>
        report.Subject.HeaderFolder is not null
        && program
            .Blocks.Select(block => block.Position?.File)
            .OfType<string>()
            .Concat(report.Subject.Files)
            .Distinct()
            .SelectMany(report.Sources.Lines)
            .Any(line => line.Contains("kinduct.h", StringComparison.Ordinal) || line.Contains("arm_", StringComparison.Ordinal));

    /// <summary>Only those for the check that fails: the run may pass through undefined behaviour that is not checked.</summary>
    private string? Sanitizers() =>
        Trace.Site.Kind switch
        {
            CheckKind.Overflow => Trace.Site.Message.Contains("shift", StringComparison.Ordinal)
                ? "shift-base"
                : "signed-integer-overflow",
            CheckKind.Division => "integer-divide-by-zero",
            CheckKind.Shift => "shift-exponent",
            CheckKind.FloatCast => "float-cast-overflow",
            CheckKind.UnsignedOverflow => "unsigned-integer-overflow",
            CheckKind.Conversion => "implicit-conversion",
            CheckKind.Alignment => "alignment",
            CheckKind.PointerArithmetic => "address,pointer-compare,pointer-subtract,pointer-overflow,array-bounds",
            CheckKind.Deref => report.Subject.Property is null ? "address,null,array-bounds,pointer-overflow" : "address,null",
            CheckKind.Free or CheckKind.Leak or CheckKind.Cleanup => "address",
            CheckKind.Uninitialized => "memory",
            _ => null,
        };
}
