using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Engines.Cells;

/// <summary>
/// Writes a proof about cuts as invariants over ghost state: the values and inputs at the latest visit to each earlier location.
/// The arbitrary indices and turns are bound variables.
/// </summary>
internal static class History
{
    public static Proof ToProof(CutSystem system, string engine, Func<Cut, IEnumerable<Premise>> usedAt)
    {
        var original = system.Original;
        var cuts = original.Locations.Select(location => system[location.Index]).ToList();
        var named = original with { Program = original.Program with { Names = Names(system) } };
        return new Proof(named, engine, ProofMethod.Induction, 0, [.. cuts.Select(cut => cut.Facts)])
        {
            Argument = new Ghosts([.. system.Bound], [.. cuts.Select(Describe)]),
        };

        GhostLocation Describe(Cut cut)
        {
            var ownInputs = new Substitution(
                cut.Step.Inputs.ToDictionary(input => (Variable)input.Value, Term (input) => input.Key)
            );
            var earlier = system.Cuts.Where(cut.Earlier.Contains);
            return new GhostLocation(
                [.. system.Scope(cut).Except(system.Bound)],
                original
                    .Locations[cut.Location.Index]
                    .Variables.ToDictionary(variable => variable, variable => cut.Step[variable]),
                [.. cut.Exits.Select(Update)],
                [cut.Reached, .. earlier.SelectMany(owner => owner.Facts.Select(owner.Reached.Implies))],
                [
                    .. from premise in usedAt(cut)
                    where premise.At is not null
                    select new Instance(
                        premise.Cut == cut ? premise.Fact : premise.Cut.Reached.Implies(premise.Fact),
                        premise.At!.Value.Bound,
                        ownInputs.Apply(premise.At.Value.Value)
                    ),
                ]
            );

            Dictionary<Variable, Term> Update(Passage exit) =>
                system[exit.Target]
                    .Changes.Select(change => (change.Symbol, ownInputs.Apply(exit.Values[change.Place])))
                    .Concat(
                        cut.Inputs.Where(system.Scope(system[exit.Target]).Contains).Select(copy => (copy, ownInputs.Apply(copy)))
                    )
                    .ToDictionary();
        }
    }

    /// <summary>
    /// A symbol is called after its variable and the line of its loop, and an input after the variable that it is put in.
    /// </summary>
    private static Dictionary<Variable, SourceVariable> Names(CutSystem system)
    {
        var program = system.System.Program;
        var names = new Dictionary<Variable, SourceVariable>(program.Names);
        foreach (var index in system.Bound)
        {
            names[index] = new(system.Turns.Contains(index) ? "any_turn" : "any_offset", ValueKind.Signed, null);
        }

        foreach (var cut in system.Cuts)
        {
            foreach (var change in cut.Changes)
            {
                Name(change.Symbol, change.Variable, $"@{program.Blocks[cut.Location.Block].Position?.Line}");
            }

            foreach (var exit in cut.Exits)
            {
                foreach (var (variable, value) in system[exit.Target].Location.Variables.Zip(exit.Values))
                {
                    Name(value as Variable, variable, variable.Sort.IsArray ? "@start" : "");
                }
            }
        }

        return names;

        void Name(Variable? symbol, Variable variable, string suffix)
        {
            var source = program.Names.GetValueOrDefault(variable)
                ?? (variable.Sort.IsArray ? new SourceVariable(variable.Name.Split('@')[0], ValueKind.Signed, null) : null);
            if (symbol is not null && source is not null)
            {
                names.TryAdd(symbol, source with { Name = source.Name + suffix });
            }
        }
    }
}
