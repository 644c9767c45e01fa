using Kinduct.Ir.Programs;
using Kinduct.Ir.Systems;

namespace Kinduct.Certificates.Rules;

/// <summary>The words in which obligations name checks and places.</summary>
internal static class Claims
{
    public static string Passes(CheckSite site) => $"the {site.Kind.Name()} check at {site.Position} passes";

    public static string Place(TransitionSystem system, int location) =>
        location == 0 ? "the start"
        : system.Program.Blocks[system.Locations[location].Block].Position is { } position ? $"{position with { Column = 0 }}"
        : $"location {location}";
}
