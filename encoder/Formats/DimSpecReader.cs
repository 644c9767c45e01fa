using Kinduct.Encoder.Circuits;
using Kinduct.Ir;

namespace Kinduct.Encoder.Formats;

/// <summary>
/// Reads DimSpec: initial, universal, goal and transition clauses over n state variables, where n + v is the next value
/// of v. Each variable becomes a latch that takes its next value from an input, and the clauses become the constraint. A
/// constraint binds the last step too, but a goal state needs no successor, so the goal waives the transition clauses.
/// </summary>
public sealed class DimSpecReader
{
    private readonly Circuit circuit = new();
    private readonly Dictionary<int, Literal> variables = [];
    private readonly DimSpecSection initial = new(),
        universal = new(),
        goal = new(),
        transition = new();

    private DimSpecReader() { }

    /// <exception cref="InputException">The file is missing or malformed.</exception>
    public static Circuit Read(string path) => Parse(InputFile.ReadBytes(path), path);

    /// <inheritdoc cref="Read"/>
    public static Circuit Parse(byte[] content, string fileName)
    {
        var scanner = new Scanner(content, fileName);
        var reader = new DimSpecReader();
        reader.ReadSections(scanner);
        return reader.Translate(reader.CountStateVariables(scanner));
    }

    private void ReadSections(Scanner scanner)
    {
        DimSpecSection.SkipComments(scanner);
        do
        {
            var section =
                scanner.TryRead("i") ? initial
                : scanner.TryRead("u") ? universal
                : scanner.TryRead("g") ? goal
                : scanner.TryRead("t") ? transition
                : throw scanner.Unexpected("a DimSpec section ('i cnf', 'u cnf', 'g cnf' or 't cnf')");
            if (section.DeclaredVariables is not null)
            {
                throw scanner.Error("this section appears twice");
            }
            section.Read(scanner);
        } while (scanner.Peek() != Scanner.End);
    }

    /// <summary>
    /// The meaning of the transition clauses depends on n. Where the headers disagree about it, that of the transition
    /// section comes first, and the first that the clauses fit is taken.
    /// </summary>
    private int CountStateVariables(Scanner scanner)
    {
        DimSpecSection[] stateSections = [initial, universal, goal];
        var used = stateSections.Max(section => section.Largest);
        if (transition.Largest.Variable == 0)
        {
            return used.Variable;
        }
        var declared = transition.DeclaredVariables!.Value;
        int?[] candidates = [declared % 2 == 0 ? declared / 2 : null, stateSections.Max(section => section.DeclaredVariables)];
        if (Array.Find(candidates, count => used.Variable <= count && transition.Largest.Variable <= 2 * count) is { } fitting)
        {
            return fitting;
        }
        var (variable, line) = used.Variable > candidates.Max() ? used : transition.Largest;
        throw scanner.Error($"variable {variable} fits no number of state variables that the headers declare", line);
    }

    private Circuit Translate(int count)
    {
        var units = new Dictionary<int, bool>();
        var otherInitial = initial.Clauses.FindAll(clause => clause is not [var unit] || !units.TryAdd(Math.Abs(unit), unit > 0));
        var mentioned = new[] { initial, universal, goal, transition }
            .SelectMany(section => section.Clauses.SelectMany(clause => clause))
            .Select(literal => ((Math.Abs(literal) - 1) % count) + 1);
        foreach (var variable in mentioned.Distinct().Order())
        {
            var latch = variables[variable] = circuit.AddLatch(units.TryGetValue(variable, out var value) ? value : null);
            var next = variables[variable + count] = circuit.AddInput();
            circuit.SetNext(circuit.Latches.Count - 1, next);
            (circuit.Names[latch], circuit.Names[next]) = ($"x{variable}", $"x{variable}'");
        }

        var aig = circuit.Aig;
        circuit.Bad = Conjoin(goal.Clauses);
        circuit.Constraint = aig.And(Conjoin(universal.Clauses), aig.Or(circuit.Bad, Conjoin(transition.Clauses)));
        if (otherInitial.Count > 0)
        {
            var started = circuit.AddLatch(false);
            circuit.SetNext(circuit.Latches.Count - 1, Literal.True);
            circuit.Constraint = aig.And(circuit.Constraint, aig.Or(started, Conjoin(otherInitial)));
        }
        return circuit;
    }

    private Literal Conjoin(List<int[]> clauses) => circuit.Aig.And([.. clauses.Select(Disjoin)]);

    private Literal Disjoin(int[] clause) =>
        circuit.Aig.Or(Array.ConvertAll(clause, literal => variables[Math.Abs(literal)] ^ (literal < 0)));
}
