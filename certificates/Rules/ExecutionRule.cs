using System.Numerics;
using Kinduct.Ir.Analysis;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Passes;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;

namespace Kinduct.Certificates.Rules;

/// <summary>
/// Executes a program whose path no input decides, and leaps over loops. A leap from s claims that, for each n below its count,
/// its path leads safely from s + n * d to s + (n + 1) * d. By induction the run then gets to s + count * d.
/// </summary>
internal sealed class ExecutionRule
{
    private readonly Program program;
    private readonly Liveness liveness;
    private readonly IPacer pacer;

    public ExecutionRule(Program lowered, IPacer pacer)
    {
        (program, this.pacer) = (Slicing.Apply(lowered), pacer);
        liveness = Liveness.Strong(program);
    }

    private TermFactory Terms => program.Terms;

    public ObligationGroup Obligations(Leaps leaps)
    {
        var (state, obligations) = (new Dictionary<Variable, Term>(), new List<Obligation>());
        for (var (step, block) = (0L, 0); ; step++)
        {
            pacer.Checkpoint();
            if (leaps.ByStep.TryGetValue(step, out var leap))
            {
                var claim = $"the loop at {program.Blocks[block].Position} repeats {leap.Count} times";
                obligations.Add(new Obligation(claim, !Leap(leap, block, state)));
                if (leap.Count == BigInteger.One << CounterWidth(leap))
                {
                    break;
                }
            }

            var (conditions, guards) = Execute(block, state);
            foreach (var (check, condition) in conditions.Where(entry => entry.Statement is Check && !entry.Holds.IsTrue))
            {
                obligations.Add(new Obligation($"{Claims.Passes(((Check)check).Site)} in the program's one run", !condition));
            }

            if (guards.Find(edge => !edge.Guard.IsFalse) is not { Guard: not null } taken)
            {
                break;
            }

            block = taken.Guard.IsTrue ? taken.Target : throw new RefusalException("no input decides the program's path");
        }

        return ObligationGroup.Of([], obligations);
    }

    /// <summary>After two to this power of repetitions, the state is what it was.</summary>
    private static int CounterWidth(Leap leap) => leap.Differences.Keys.Select(variable => variable.Width).Append(1).Max();

    /// <summary>Moves the state past the leap, and returns what that rests on, for all values of its counters.</summary>
    private Term Leap(Leap leap, int head, Dictionary<Variable, Term> state)
    {
        if (leap.Path.All(move => move.Inner is not null) || leap.Path[0].Block != head || leap.Count.Sign < 0)
        {
            throw new RefusalException("a leap starts where the run is, and executes something");
        }

        var counter = Terms.Variable("repetitions", CounterWidth(leap));
        var start = liveness.LiveIn(head).ToDictionary(variable => variable, variable => ValueIn(state, variable));
        var before = start.ToDictionary(entry => entry.Key, entry => After(counter, entry.Key, entry.Value));
        var (current, needed) = (new Dictionary<Variable, Term>(before), new List<Term>());
        foreach (var (index, (block, inner)) in leap.Path.Index())
        {
            var next = leap.Path[(index + 1) % leap.Path.Count].Block;
            if (inner is not null)
            {
                needed.AddRange(Leap(inner, block, current), Terms.Boolean(next == block));
                continue;
            }

            var (conditions, guards) = Execute(block, current);
            needed.AddRange(conditions.Select(entry => entry.Holds));
            needed.Add(Terms.Any(guards.Where(edge => edge.Target == next).Select(edge => edge.Guard)));
        }

        foreach (var (variable, value) in before)
        {
            var expected = After(Terms.True, variable, value);
            needed.Add(variable.Sort.IsArray ? Terms.Boolean(current[variable] == expected) : current[variable].Equal(expected));
            state[variable] = After(counter.Like(leap.Count), variable, start[variable]);
        }

        var isTaken = leap.Count.GetBitLength() > counter.Width ? Terms.True : counter.UnsignedLess(counter.Like(leap.Count));
        return isTaken.Implies(Terms.All(needed));

        Term After(Term count, Variable variable, Term value) =>
            !variable.Sort.IsArray && leap.Differences.TryGetValue(variable, out var difference)
                ? value + (count.Resize(value.Width) * difference)
                : value;
    }

    /// <summary>Runs the block on the state. A run that an assumption discards takes no edge.</summary>
    private (List<(Statement Statement, Term Holds)> Conditions, List<Edge> Guards) Execute(
        int index,
        Dictionary<Variable, Term> state
    )
    {
        var (block, before) = (program.Blocks[index], new Substitution(variable => ValueIn(state, variable)));
        foreach (var input in block.Inputs)
        {
            before.Set(input.Variable, Terms.Variable(input.Variable.Name, input.Variable.Sort));
        }

        var conditions = new List<(Statement, Term)>();
        foreach (var statement in block.Statements.Where(statement => statement is Assume or Check))
        {
            conditions.Add((statement, before.Apply(statement.Terms()[0])));
            if (conditions[^1] is (Assume, { IsFalse: true }))
            {
                return (conditions, []);
            }
        }

        var guards = block.Edges.Select(edge => edge with { Guard = before.Apply(edge.Guard) }).ToList();
        var assigned = block
            .Assignments.Select(assignment => assignment with { Value = before.Apply(assignment.Value) })
            .ToList();
        assigned.ForEach(assignment => state[assignment.Target] = assignment.Value);
        return (conditions, guards);
    }

    private Term ValueIn(Dictionary<Variable, Term> state, Variable variable) =>
        state.GetValueOrDefault(variable) ?? Terms.Zero(variable.Sort);
}
