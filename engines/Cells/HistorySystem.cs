using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;

namespace Kinduct.Engines.Cells;

/// <summary>
/// Writes a proof about cuts as plain inductive invariants of a derived system. Its state is all the symbols: the arbitrary
/// index, which never changes, and the values and inputs at the latest visit to each location. Its steps are those of the
/// program, which also assume the invariants at the indices that they read. That loses no run, by induction on the length of the
/// run.
/// </summary>
internal static class HistorySystem
{
    public static Proof ToProof(CutSystem system, string engine, Func<Cut, Term> assumedAt)
    {
        List<Variable> all = [.. system.Indices, .. system.Cuts.SelectMany(cut => cut.Symbols.Concat(cut.Inputs))];
        var variables = system.Cuts.ToDictionary(
            cut => cut,
            cut => cut.Location.Index == 0 ? [] : all.Except(cut.Inputs).ToList()
        );
        var locations = system
            .System.Locations.Select(location => new Location(location.Index, location.Block, [], [], [], []))
            .ToArray();
        var invariants = Array.ConvertAll(locations, IReadOnlyList<Term> (_) => []);
        foreach (var cut in system.Cuts)
        {
            var assumed = assumedAt(cut);
            locations[cut.Location.Index] = locations[cut.Location.Index] with
            {
                Variables = variables[cut],
                Inputs = [.. all.Except(variables[cut]).Select(variable => new Input(variable, InputKind.Indeterminate))],
                Failures =
                [
                    .. cut.Location.Failures.Zip(cut.Failures, (failure, holds) => failure with { Condition = assumed & holds }),
                ],
                Exits =
                [
                    .. cut.Exits.Select(exit => new Exit(
                        exit.Target,
                        assumed & exit.Guard,
                        [.. variables[system[exit.Target]].Select(system[exit.Target].After(exit).Apply)]
                    )),
                ],
            };
            var history = system
                .Cuts.Where(cut.Earlier.Contains)
                .Select(earlier => earlier.Reached.Implies(system.Terms.All(earlier.Facts)));
            invariants[cut.Location.Index] =
            [
                .. cut.Facts.Append(system.Terms.All(history.Append(cut.Reached))).Where(fact => !fact.IsTrue),
            ];
        }

        var program = system.System.Program with { Names = Names(system) };
        return new Proof(new TransitionSystem(program, locations), engine, ProofMethod.Induction, 0, invariants);
    }

    /// <summary>
    /// A symbol is called after its variable and the line of its loop, and an input after the variable that it is put in.
    /// </summary>
    private static Dictionary<Variable, SourceVariable> Names(CutSystem system)
    {
        var program = system.System.Program;
        var names = new Dictionary<Variable, SourceVariable>(program.Names);
        foreach (var index in system.Indices)
        {
            names[index] = new SourceVariable("any_offset", ValueKind.Signed, null);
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
