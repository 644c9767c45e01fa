namespace Kinduct.Encoder.Formats;

/// <summary>One of the four formulas of a DimSpec file. A missing one is true. Declared clause counts are ignored.</summary>
internal sealed class DimSpecSection
{
    private const int MostVariables = 1 << 28;

    public List<int[]> Clauses { get; } = [];

    public int? DeclaredVariables { get; private set; }

    public (int Variable, int Line) Largest { get; private set; }

    /// <summary>Reads what follows the section's letter, up to the next section.</summary>
    public void Read(Scanner scanner)
    {
        scanner.Expect("cnf");
        DeclaredVariables = scanner.ReadNatural("the number of variables");
        if (DeclaredVariables > MostVariables)
        {
            throw scanner.Error($"the header declares more than {MostVariables} variables");
        }
        scanner.ReadNatural("the number of clauses");

        var clause = new List<int>();
        var line = scanner.Line;
        while (SkipComments(scanner) is '-' or (>= '0' and <= '9'))
        {
            var literal = scanner.ReadInteger("a literal");
            line = scanner.Line;
            if (literal == 0)
            {
                Clauses.Add([.. clause]);
                clause.Clear();
                continue;
            }
            if (Math.Abs(literal) > MostVariables)
            {
                throw scanner.Error($"variable {Math.Abs(literal)} is beyond the limit of {MostVariables} variables");
            }
            clause.Add(literal);
            Largest = Math.Abs(literal) > Largest.Variable ? (Math.Abs(literal), line) : Largest;
        }
        if (clause.Count > 0)
        {
            throw scanner.Peek() is Scanner.End or 'i' or 'u' or 'g' or 't'
                ? scanner.Error("the clause does not end in 0", line)
                : scanner.Unexpected("a literal");
        }
    }

    /// <summary>Returns the first byte that is neither white space nor in a comment.</summary>
    public static int SkipComments(Scanner scanner)
    {
        while (scanner.Peek() is 'c' or '\r' or '\n')
        {
            scanner.ReadLine();
        }
        return scanner.Peek();
    }
}
