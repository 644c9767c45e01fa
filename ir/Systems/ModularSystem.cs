using Kinduct.Ir.Analysis;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Ir.Systems;

/// <summary>
/// A recursive program without its stack. A call either enters the callee and never comes back, or steps over it and gets any
/// results that the callee's summary allows. The summary is the invariant at the callee's exit, where copies of the arguments are
/// still at hand. By induction on the depth of calls, invariants of this system hold in the program.
/// </summary>
public sealed class ModularSystem
{
    private readonly Program program;
    private readonly List<Block> blocks;
    private readonly Dictionary<Variable, SourceVariable> names;
    private readonly List<(Variable Placeholder, int Exit, Dictionary<Variable, Term> Arguments)> skips = [];
    private readonly CheckSite keepAlive = new(CheckKind.Goal, "summary", new SourcePosition("", 0, 0, ""));

    public ModularSystem(Program program)
    {
        (this.program, blocks, names) = (program, [.. program.Blocks], new(program.Names));
        var liveness = Liveness.Of(program);
        foreach (var procedure in program.Procedures.Where(procedure => procedure.IsRecursive))
        {
            Cut(procedure, liveness);
        }

        var system = SystemBuilder.Build(
            program with
            {
                Blocks = blocks,
                Names = names,
                Frames = null,
                Procedures =
                [
                    .. program.Procedures.Select(procedure => procedure.IsRecursive ? procedure with { Calls = [] } : procedure),
                ],
            }
        );
        System = system with
        {
            Locations =
            [
                .. system.Locations.Select(location =>
                    location with
                    {
                        Failures = [.. location.Failures.Where(failure => failure.Site != keepAlive)],
                    }
                ),
            ],
        };

        // A procedure whose exit is no location never returns, but a placeholder that stands for nothing is merely any value.
        Applications =
        [
            .. skips.SelectMany(skip =>
                System
                    .Locations.Where(location => location.Block == skip.Exit)
                    .Select(location => new Application(
                        skip.Placeholder,
                        location.Index,
                        [.. location.Variables.Select(variable => skip.Arguments[variable])]
                    ))
            ),
        ];
    }

    public TransitionSystem System { get; }

    public IReadOnlyList<Application> Applications { get; }

    /// <summary>For the entry block of each recursive procedure, the variables that it starts from, with their copies.</summary>
    public Dictionary<int, Dictionary<Variable, Variable>> Copies { get; } = [];

    private void Cut(Procedure procedure, Liveness liveness)
    {
        var terms = program.Terms;
        var body = BlocksOf(procedure).Select(number => program.Blocks[number]).ToList();
        var own = program
            .Procedures.Where(other => other.IsRecursive)
            .Select(other => other.Caller)
            .Concat(program.Frames!.Arrays)
            .Append(program.Frames.Depth)
            .ToHashSet();
        var written = body.SelectMany(block => block.Assignments)
            .Select(assignment => assignment.Target)
            .Where(variable => !own.Contains(variable))
            .ToHashSet();
        var read = Traversal
            .Variables(
                body.SelectMany(block =>
                    block
                        .Assignments.Select(assignment => assignment.Value)
                        .Concat(block.Edges.Select(edge => edge.Guard))
                        .Concat(block.Statements.SelectMany(StatementTerms.Terms))
                )
            )
            .Except(own)
            .ToHashSet();
        var results = liveness.LiveIn(procedure.Exit).Where(written.Contains).ToList();
        var copies = Copies[procedure.Entry] = liveness
            .LiveIn(procedure.Entry)
            .Where(variable => !variable.Sort.IsArray && (read.Contains(variable) || written.Contains(variable)))
            .ToDictionary(variable => variable, variable => terms.Variable($"old {variable.Name}", variable.Sort));
        foreach (var (variable, copy) in copies.Where(entry => names.ContainsKey(entry.Key)))
        {
            names[copy] = names[variable] with { Name = $"\\old({names[variable].Name})" };
        }

        // Checks that can fail keep the variables of the summary from being sliced away.
        var observed = results
            .Where(result => !result.Sort.IsArray)
            .Concat(copies.Values)
            .Select(variable => (variable, Any: Fresh(variable)))
            .ToList();
        blocks[procedure.Exit] = new Block(
            [.. observed.Select(pair => pair.Any)],
            [.. observed.Select(pair => new Check(keepAlive, pair.variable.Equal(pair.Any.Variable)))],
            [],
            []
        )
        {
            Position = program.Blocks[procedure.Entry].Position,
        };
        var enter = Add(
            new Block(
                [],
                [],
                [.. copies.Select(entry => new Assignment(entry.Value, entry.Key))],
                [new Edge(terms.True, procedure.Entry)]
            )
        );
        foreach (var call in procedure.Calls.Where(call => blocks[call.Call].Edges.Count > 0))
        {
            var (choice, placeholder) = (Fresh(terms.Variable("enters", 1)), Fresh(terms.Variable("summary", 1)));
            var (before, after) = (
                copies.Keys.ToDictionary(variable => variable, Fresh),
                results.ToDictionary(variable => variable, Fresh)
            );
            var skip = Add(
                new Block(
                    [placeholder, .. before.Values, .. after.Values],
                    [
                        new Assume(
                            terms.All(before.Select(entry => entry.Key.Equal(entry.Value.Variable)).Append(placeholder.Variable))
                        ),
                    ],
                    [.. after.Select(entry => new Assignment(entry.Key, entry.Value.Variable))],
                    [new Edge(terms.True, call.Return)]
                )
            );
            var fork = Add(new Block([choice], [], [], [new Edge(choice.Variable, enter), new Edge(!choice.Variable, skip)]));
            blocks[call.Call] = blocks[call.Call] with { Edges = [new Edge(terms.True, fork)] };
            skips.Add(
                (
                    placeholder.Variable,
                    procedure.Exit,
                    before
                        .Select(entry => (copies[entry.Key], (Term)entry.Value.Variable))
                        .Concat(after.Select(entry => (entry.Key, (Term)entry.Value.Variable)))
                        .ToDictionary()
                )
            );
        }

        Input Fresh(Variable like) => new(terms.Variable(like.Name, like.Sort), InputKind.Indeterminate);
    }

    private int Add(Block block)
    {
        blocks.Add(block);
        return blocks.Count - 1;
    }

    /// <summary>The blocks that can run during a call, those of callees included.</summary>
    private HashSet<int> BlocksOf(Procedure procedure)
    {
        var returns = program.Procedures.SelectMany(other => other.Calls).ToDictionary(call => call.Call, call => call.Return);
        var exits = program.Procedures.Select(other => other.Exit).ToHashSet();
        var (reached, pending) = (new HashSet<int> { procedure.Entry }, new Stack<int>([procedure.Entry]));
        while (pending.TryPop(out var block))
        {
            var next = exits.Contains(block)
                ? []
                : program
                    .Blocks[block]
                    .Edges.Select(edge => edge.Target)
                    .Concat(returns.TryGetValue(block, out var back) ? [back] : []);
            next.Where(reached.Add).ToList().ForEach(pending.Push);
        }

        return reached;
    }
}
