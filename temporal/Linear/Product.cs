using System.Numerics;
using Kinduct.Ir.Passes;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Temporal.Linear;

/// <summary>
/// A program with a watcher's code at each tick. A run that ends goes on in an echo: a new block that repeats the last time
/// point. A run that stops ticking must be echoed too, and nobody can tell when one has. So any run may go to the echo once it
/// has passed more loop heads since its last tick than the patience allows. That adds runs and loses none, whatever the patience
/// is, and adds none if every stretch between ticks is within it.
/// </summary>
internal sealed class Product
{
    private readonly Program program;
    private readonly TermFactory terms;
    private readonly CheckSite site;
    private readonly Watcher watcher;
    private readonly long? patience;
    private readonly Variable hasTicked;
    private readonly Variable silence;
    private readonly List<Variable> lastAtoms;
    private readonly List<Block> blocks;

    /// <summary>A block belongs to one procedure, so each has its own.</summary>
    private readonly Dictionary<int, int> echoes = [];

    private Product(Program program, CheckSite site, Watcher watcher, long? patience)
    {
        (this.program, terms, this.site, this.watcher, this.patience) = (program, program.Terms, site, watcher, patience);
        hasTicked = terms.Variable("ltl.ticked", 1);
        silence = terms.Variable("ltl.silence", BitOperations.Log2((ulong)(patience ?? 0)) + 1);
        lastAtoms = [.. watcher.Atoms.Select((_, index) => terms.Variable($"ltl.last{index}", 1))];
        blocks = [.. program.Blocks];
    }

    /// <summary>
    /// Keeps the program's own checks, its inputs and the numbers of its blocks. Without a patience, only runs that end are
    /// echoed.
    /// </summary>
    public static Program Of(Program lowered, LtlProperty property, Watcher watcher, long? patience)
    {
        var program = Timeline.WithNotes(CheckSelection.Keep(lowered, site => site.Kind != CheckKind.Ltl), property.Atoms);
        return new Product(program, property.Site, watcher, patience).Build();
    }

    private Program Build()
    {
        var (places, endings) = (RankingChecks.Places(program).ToHashSet(), Timeline.Endings(program));
        var silent = patience is null ? [] : Timeline.SilentPlaces(program);
        var owners = Timeline.Owners(program);
        for (var index = 0; index < program.Blocks.Count; index++)
        {
            var block = program.Blocks[index];
            blocks[index] = Watch(block, places.Contains(index));
            if (watcher.Repetitions != 0 && owners.TryGetValue(index, out var owner))
            {
                var ticked = block.Ticks() ? terms.True : (Term)hasTicked;
                var leaves = ticked & (silent.Contains(index) ? endings[index] | FallsSilent(index) : endings[index]);
                if (!leaves.IsFalse)
                {
                    var echo = new Edge(leaves, Echo(owner));
                    blocks[index] = blocks[index] with { Edges = [.. blocks[index].Edges, echo] };
                }
            }
        }

        return program with
        {
            Blocks = blocks,
        };
    }

    private Term FallsSilent(int place)
    {
        var (choice, block) = (new Input(terms.Variable("ltl.stops", 1), InputKind.Indeterminate), blocks[place]);
        var isOverdue = patience == 0 ? terms.True : silence.Like(patience!.Value).UnsignedAtMost(silence);
        var stops = hasTicked & isOverdue & choice.Variable;
        blocks[place] = block with
        {
            Inputs = [.. block.Inputs, choice],
            Assignments =
            [
                .. block.Assignments.Where(one => one.Target != silence),
                new(silence, isOverdue.Ite(silence, silence + 1)),
            ],
            Edges = [.. block.Edges.Select(edge => edge with { Guard = edge.Guard & !stops })],
        };
        return stops;
    }

    private int Echo(int owner)
    {
        if (echoes.TryAdd(owner, blocks.Count))
        {
            var echo = new Block([], [new Tick(site.Position, lastAtoms)], [], [new Edge(terms.True, blocks.Count)]);
            if (watcher.Repetitions is { } most)
            {
                var count = terms.Variable($"ltl.echoes{owner}", BitOperations.Log2((uint)most) + 1);
                echo = echo with { Assignments = [new(count, count + 1)], Edges = [new(!count.Equal(most), blocks.Count)] };
            }

            blocks.Add(Watch(echo, isPlace: true));
        }

        return echoes[owner];
    }

    /// <summary>The alarm is checked last, so that a failing run is one that the whole block lets through.</summary>
    private Block Watch(Block block, bool isPlace)
    {
        var (inputs, statements, alarms) = (block.Inputs.ToList(), new List<Statement>(), new List<Term>());
        var state = new OrderedDictionary<Variable, Term>();
        if (isPlace && watcher.Idle is { } idle)
        {
            statements.Add(new Assume(!idle.Equal(-1)));
            state[idle] = idle + 1;
        }

        foreach (var statement in block.Statements)
        {
            if (statement is not Tick tick)
            {
                statements.Add(statement);
                continue;
            }

            var values = new Dictionary<Variable, Term>(state.Concat(watcher.Atoms.Zip(tick.Atoms, KeyValuePair.Create)));
            foreach (var guess in watcher.Guesses)
            {
                inputs.Add(new Input(terms.Variable(guess.Name, 1), InputKind.Indeterminate));
                values[guess] = inputs[^1].Variable;
            }

            var now = new Substitution(variable => values.GetValueOrDefault(variable, variable));
            statements.AddRange(watcher.Constraint.IsTrue ? [] : [new Assume(now.Apply(watcher.Constraint))]);
            alarms.Add(now.Apply(watcher.Alarm));
            watcher.Updates.ForEach(update => state[update.Target] = now.Apply(update.Value));
            lastAtoms.Zip(tick.Atoms).ToList().ForEach(last => state[last.First] = last.Second);
            (state[hasTicked], state[silence]) = (terms.True, silence.Like(0));
        }

        if (terms.Any(alarms) is { IsFalse: false } alarm)
        {
            statements.Add(new Check(site, !alarm));
        }

        return block with
        {
            Inputs = inputs,
            Statements = statements,
            Assignments = [.. block.Assignments, .. state.Select(entry => new Assignment(entry.Key, entry.Value))],
        };
    }
}
