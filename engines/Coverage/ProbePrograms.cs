using Kinduct.Ir.Coverage;
using Kinduct.Ir.Passes;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Engines.Coverage;

/// <summary>Programs whose failures are runs that hit probes. Each probe is one site, and all other checks pass.</summary>
internal static class ProbePrograms
{
    public static CheckSite Site(int probe) => new(CheckKind.Goal, $"{probe}", new SourcePosition("", probe, 0, ""));

    /// <summary>A site fails where its probe is hit. What follows does not matter, so proofs are about this.</summary>
    public static Program Immediate(Program program, IReadOnlySet<int> probes) =>
        CheckSelection.Replace(program, statement => statement switch
            {
                Check { Site.Kind: CheckKind.Goal } check => CoverageMap.ProbeOf(check.Site) is var probe
                && probes.Contains(probe)
                    ? check with
                    {
                        Site = Site(probe),
                    }
                    : null,
                Check { Site.Kind: not CheckKind.Unsupported } check => new Assume(check.Condition),
                _ => statement,
            });

    /// <summary>
    /// A site fails once its probe has been hit and the run has come to a place where a test can end, with zero for the inputs
    /// that are zero in a test. This leaves out real runs, so it is good for finding tests and not for proofs.
    /// </summary>
    public static Program Deferred(Program program, IReadOnlySet<int> probes, Choices choices)
    {
        var flags = probes.ToDictionary(Site, probe => program.Terms.Variable($"hit {probe}", Sort.Boolean));
        return program with { Blocks = [.. Immediate(program, probes).Blocks.Select(Defer)] };

        Block Defer(Block block)
        {
            var changed = new Dictionary<Variable, Term>();
            var zeros = block.Inputs.Where(input => choices.IsZero(input) && !input.Variable.Sort.IsArray);
            List<Statement> statements = [.. zeros.Select(input => new Assume(input.Variable.Equal(0)))];
            foreach (var statement in block.Statements)
            {
                if (statement is Check { Site.Kind: CheckKind.Goal } check)
                {
                    changed[flags[check.Site]] = IsHit(flags[check.Site]) | !check.Condition;
                    continue;
                }

                statements.AddRange(statement is Note note && choices.CanStopAt(note.Supply) ? Checks() : []);
                statements.Add(statement);
            }

            statements.AddRange(block.Edges.Count == 0 ? Checks() : []);
            return block with
            {
                Statements = statements,
                Assignments = [.. block.Assignments, .. changed.Select(flag => new Assignment(flag.Key, flag.Value))],
            };

            Term IsHit(Variable flag) => changed.GetValueOrDefault(flag, flag);
            IEnumerable<Statement> Checks() => flags.Select(flag => new Check(flag.Key, !IsHit(flag.Value)));
        }
    }
}
