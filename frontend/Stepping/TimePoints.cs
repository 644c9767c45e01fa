using Kinduct.Frontend.Bitcode;
using Kinduct.Frontend.Calls;
using static Kinduct.Frontend.Calls.Synthesis;

namespace Kinduct.Frontend.Stepping;

/// <summary>The places where a temporal formula looks at the program.</summary>
internal static class TimePoints
{
    public const string Marker = "kinduct_tick";

    /// <summary>Evaluates the atoms and makes a time point. Nothing where there is no formula.</summary>
    public static List<Instruction> Code(Linker linker)
    {
        if (linker.Options.Atoms is not { } atoms)
        {
            return [];
        }

        var values = atoms.Select((_, number) => Call(UserExpressions.Atom(linker, number))).ToList();
        return [.. values, new Instruction(Opcode.Tick, IrType.Void, [.. values])];
    }

    /// <summary>Gives the marker a body, so that a call through a pointer is a time point too.</summary>
    public static void DefineMarker(Linker linker)
    {
        if (linker.Options is { Atoms: not null, Steps: null } && linker.Find(Marker) is Function marker)
        {
            linker.Redirect(marker, linker.Declare(UserExpressions.Prefix + "tick", IrType.Void, BodyOf(Code(linker))));
        }
    }
}
