using System.Diagnostics.CodeAnalysis;
using Kinduct.Encoder.Blasting;
using Kinduct.Encoder.Lowering;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Systems;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;

namespace Kinduct.Encoder.Circuits;

/// <summary>
/// A transition system as a sequential circuit, one step per clock. Each location has a latch, and each variable one word of
/// latches. A variable that the current location lacks is zero, and after a run's end so is every latch. A state of the system
/// is thus exactly one state of the circuit, and an inductive invariant of the circuit, read at those states, is one of the
/// system. Not thread-safe: translating a term grows the graph.
/// </summary>
public sealed class SystemCircuit
{
    private readonly TransitionSystem system;
    private readonly BitBlaster blaster;
    private readonly Dictionary<Variable, int> firstLatch = [];
    private readonly Dictionary<int, (Variable Variable, int Bit)> variableBits = [];
    private readonly Dictionary<int, int> inputPositions = [];

    private SystemCircuit(TransitionSystem system, bool includeUnsupported, IPacer pacer)
    {
        this.system = system;
        blaster = new BitBlaster(Aig, pacer) { Define = new EagerLowering().Define };
        AddLatches();
        foreach (var input in system.Locations.SelectMany(location => location.Inputs))
        {
            Name(blaster.Translate(input.Variable), input.Variable);
        }

        ConnectLatches();
        Circuit.Bad = Fails(site => includeUnsupported || site.Kind != CheckKind.Unsupported);

        // Lowering can add free bits of its own, so the inputs are known only now. They all come after the latches.
        for (var node = Circuit.Latches.Count + 1; node < Aig.NodeCount; node++)
        {
            if (Aig.IsInput(node))
            {
                inputPositions[node] = Circuit.Inputs.Count;
                Circuit.Inputs.Add(Literal.OfNode(node));
            }
        }
    }

    /// <summary>Its first latches are those of the locations, in order.</summary>
    public Circuit Circuit { get; } = new();

    private Aig Aig => Circuit.Aig;

    /// <summary>Fails where the state is not finite, with the name of an array among the variables or inputs.</summary>
    public static bool TryCreate(
        TransitionSystem system,
        bool includeUnsupported,
        IPacer pacer,
        [NotNullWhen(true)] out SystemCircuit? circuit,
        [NotNullWhen(false)] out string? arrayName
    )
    {
        var array = system
            .Locations.SelectMany(location => location.Variables)
            .Concat(system.Locations.SelectMany(location => location.Inputs).Select(input => input.Variable))
            .FirstOrDefault(variable => variable.Sort.IsArray);
        arrayName = array is null ? null : system.Program.Names.GetValueOrDefault(array)?.Name ?? array.Name;
        circuit = array is null ? new SystemCircuit(system, includeUnsupported, pacer) : null;
        return array is null;
    }

    /// <summary>The latch that is set while a run is at the location.</summary>
    public Literal At(int location) => Circuit.Latches[location].Current;

    /// <summary>The latch or circuit input that is this bit of a variable or an input of some location.</summary>
    public Literal BitOf(Variable variable, int bit) => blaster[variable][bit];

    /// <summary>Whether the present step fails at one of the chosen sites, as a function of the latches and inputs.</summary>
    public Literal Fails(Func<CheckSite, bool> isChosen)
    {
        var anywhere = Literal.False;
        foreach (var location in system.Locations)
        {
            var failures = location.Failures.Where(failure => isChosen(failure.Site));
            var fails = blaster.Translate(system.Terms.Any(failures.Select(failure => failure.Condition)))[0];
            anywhere = Aig.Or(anywhere, Aig.And(At(location.Index), fails));
        }

        return anywhere;
    }

    /// <summary>A condition over state variables as a function of the latches. It says nothing about the location.</summary>
    public Literal LiteralOf(Term condition) =>
        Traversal.Variables(condition).FirstOrDefault(variable => !firstLatch.ContainsKey(variable)) is { } stranger
            ? throw new ArgumentException($"{stranger} is not a variable of any location.", nameof(condition))
            : blaster.Translate(condition)[0];

    /// <summary>
    /// For each location, what the conjunction of the clauses says there about its variables. The literals are latches, or gates
    /// over latches.
    /// </summary>
    public IReadOnlyList<Term> TermsOf(IEnumerable<IEnumerable<Literal>> clauses)
    {
        var lists = clauses.Select(clause => clause.ToArray()).ToList();
        return
        [
            .. system.Locations.Select(location =>
            {
                var present = location.Variables.ToHashSet();
                var known = new Dictionary<int, Term> { [0] = system.Terms.False };
                return system.Terms.All(
                    lists.Select(clause => system.Terms.Any(clause.Select(literal => TermOf(literal, location, present, known))))
                );
            }),
        ];
    }

    /// <param name="input">An input of some location.</param>
    /// <param name="assignment">One step's value for each of <see cref="Circuit.Inputs"/>.</param>
    public Constant ValueOf(Input input, IReadOnlyList<bool> assignment) =>
        input.Variable.Like(WordCircuits.ValueOf(blaster[input.Variable], bit => assignment[inputPositions[bit.Node]]));

    private void AddLatches()
    {
        foreach (var location in system.Locations)
        {
            Circuit.Names[Circuit.AddLatch(location.Index == 0)] = $"location{location.Index}";
        }

        foreach (var variable in system.Locations.SelectMany(location => location.Variables).Distinct())
        {
            firstLatch[variable] = Circuit.Latches.Count;
            var word = new Literal[variable.Width];
            for (var bit = 0; bit < word.Length; bit++)
            {
                word[bit] = Circuit.AddLatch(false);
                variableBits[word[bit].Node] = (variable, bit);
            }

            blaster.Bind(variable, word);
            Name(word, variable);
        }
    }

    private void Name(Literal[] word, Variable variable)
    {
        for (var bit = 0; bit < word.Length; bit++)
        {
            Circuit.Names[word[bit]] = $"{variable.Name}#{variable.Ordinal}[{bit}]";
        }
    }

    /// <summary>
    /// At most one exit is taken, so a latch's next value is a plain disjunction. Exits with the same value share a term.
    /// </summary>
    private void ConnectLatches()
    {
        var next = new Literal[Circuit.Latches.Count];
        var conditions = new Dictionary<(Variable Variable, Term Value), Literal>();
        foreach (var location in system.Locations)
        {
            foreach (var exit in location.Exits)
            {
                var taken = Aig.And(At(location.Index), blaster.Translate(exit.Guard)[0]);
                next[exit.Target] = Aig.Or(next[exit.Target], taken);
                foreach (var assignment in system.Locations[exit.Target].Variables.Zip(exit.Values))
                {
                    conditions[assignment] = Aig.Or(conditions.GetValueOrDefault(assignment), taken);
                }
            }
        }

        foreach (var ((variable, value), condition) in conditions)
        {
            var latch = firstLatch[variable];
            foreach (var bit in blaster.Translate(value))
            {
                next[latch] = Aig.Or(next[latch], Aig.And(condition, bit));
                latch++;
            }
        }

        for (var latch = 0; latch < next.Length; latch++)
        {
            Circuit.SetNext(latch, next[latch]);
        }
    }

    private Term TermOf(Literal root, Location location, HashSet<Variable> present, Dictionary<int, Term> known)
    {
        var pending = new Stack<int>([root.Node]);
        while (pending.TryPeek(out var node))
        {
            if (known.ContainsKey(node))
            {
                pending.Pop();
            }
            else if (!Aig.IsAnd(node))
            {
                known[node] =
                    node <= system.Locations.Count ? system.Terms.Boolean(node == At(location.Index).Node)
                    : !variableBits.TryGetValue(node, out var bit)
                        ? throw new ArgumentException($"{root} depends on an input.", nameof(root))
                    : present.Contains(bit.Variable) ? bit.Variable.Bit(bit.Bit)
                    : system.Terms.False;
            }
            else if (known.ContainsKey(Aig.Left(node).Node) && known.ContainsKey(Aig.Right(node).Node))
            {
                known[node] = Known(Aig.Left(node)) & Known(Aig.Right(node));
            }
            else
            {
                pending.Push(Aig.Left(node).Node);
                pending.Push(Aig.Right(node).Node);
            }
        }

        return Known(root);

        Term Known(Literal literal) => literal.IsNegated ? !known[literal.Node] : known[literal.Node];
    }
}
