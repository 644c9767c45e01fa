using CommandLine;
using Kinduct.Ir.Systems;

namespace Kinduct.Cli;

/// <summary>The options that say what the program is and what to check in it.</summary>
internal abstract class ProgramOptions : RunOptions
{
    [Option(
        "check",
        MetaValue = "A,B",
        HelpText = "Exactly these checks. 'default' is assertion, overflow, division, shift, deref, free and "
            + "float-cast. The others are leak, cleanup, uninitialized, unsigned-overflow, conversion, nan, float-overflow, "
            + "alignment, pointer-arithmetic and termination."
    )]
    public string? Check { get; set; }

    [Option("property", MetaValue = "FILE.prp", HelpText = "Checks and semantics by SV-COMP's rules.")]
    public string? Property { get; set; }

    [Option(
        "ltl",
        MetaValue = "F",
        HelpText = "Check this LTL formula, such as 'G({request} -> F {grant})'. Alone unless --check."
    )]
    public string? Ltl { get; set; }

    [Option("ctl", MetaValue = "F", HelpText = "Check this CTL formula, such as 'AG EF {mode == 0}'. Alone unless --check.")]
    public string? Ctl { get; set; }

    [Option("mu", MetaValue = "F", HelpText = "Check this formula of the mu-calculus. Alone unless --check.")]
    public string? Mu { get; set; }

    [Option("function", MetaValue = "F", HelpText = "Start here instead of main, with any arguments.")]
    public string? Function { get; set; }

    [Option("step", MetaValue = "F", HelpText = "Call this function for ever, with new inputs each time.")]
    public string? Step { get; set; }

    [Option("init", MetaValue = "F", HelpText = "Call this function once before the first step.")]
    public string? Init { get; set; }

    [Option("inputs", MetaValue = "A,B", HelpText = "The variables or members that take any values before each step.")]
    public string? Inputs { get; set; }

    [Option("assume", MetaValue = "EXPR", HelpText = "A C expression that the inputs of each step satisfy.")]
    public IEnumerable<string> Assumptions { get; set; } = [];

    [Option("volatile", MetaValue = "memory|any", HelpText = "What a volatile read gives. Default: memory.")]
    public string? Volatile { get; set; }

    [Option("mmio", MetaValue = "ADDRESS:SIZE", HelpText = "A valid range of addresses whose reads give any value.")]
    public IEnumerable<string> DeviceRanges { get; set; } = [];

    [Option("compile-commands", MetaValue = "FILE", HelpText = "Take sources and flags from this compilation database.")]
    public string? CompileCommands { get; set; }

    [Option("data-model", MetaValue = "ILP32|LP64", HelpText = "Default: the host's.")]
    public string? DataModel { get; set; }

    [Option("target", MetaValue = "TRIPLE", HelpText = "Compile for this clang target.")]
    public string? Target { get; set; }

    [Option('I', "include", MetaValue = "DIR", HelpText = "Search this folder for headers.")]
    public IEnumerable<string> Includes { get; set; } = [];

    [Option('D', "define", MetaValue = "NAME[=VALUE]", HelpText = "Define a macro.")]
    public IEnumerable<string> Definitions { get; set; } = [];

    [Option("stub", MetaValue = "F", HelpText = "Treat this function as having no body.")]
    public IEnumerable<string> Stubs { get; set; } = [];

    [Option("error-label", MetaValue = "L", HelpText = "Reaching this label is a failed assertion.")]
    public IEnumerable<string> ErrorLabels { get; set; } = [];

    [Option("malloc-never-fails", HelpText = "Allocation never returns NULL.")]
    public bool MallocNeverFails { get; set; }

    [Option("blocks", MetaValue = "small|large", HelpText = "One step per basic block, or per loop iteration (the default).")]
    public BlockSize Blocks { get; set; }
}
