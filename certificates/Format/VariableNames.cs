using Kinduct.Ir.Programs;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;

namespace Kinduct.Certificates.Format;

/// <summary>A name for each variable that is the same in every run on the same program. A repeated name gets a number.</summary>
internal sealed class VariableNames
{
    private readonly Dictionary<Variable, string> names = [];
    private readonly Dictionary<string, Variable> variables = [];

    private VariableNames(IEnumerable<Variable> all)
    {
        var counts = new Dictionary<string, int>();
        foreach (var variable in all.Distinct())
        {
            var count = counts[variable.Name] = counts.GetValueOrDefault(variable.Name) + 1;
            variables[names[variable] = count == 1 ? variable.Name : $"{variable.Name} #{count}"] = variable;
        }
    }

    public static VariableNames Of(TransitionSystem system) =>
        new([
            .. system.Locations.SelectMany(location => location.Variables),
            .. system.Locations.SelectMany(location => location.Inputs).Select(input => input.Variable),
        ]);

    public static VariableNames Of(Program program) =>
        new(program.Blocks.SelectMany(block => block.Assignments).Select(assignment => assignment.Target));

    public string? NameOf(Variable variable) => names.GetValueOrDefault(variable);

    public Variable? Find(string name) => variables.GetValueOrDefault(name);
}
