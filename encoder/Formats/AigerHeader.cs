namespace Kinduct.Encoder.Formats;

/// <summary>The first line of an AIGER file, with counts that the rest of the file is long enough to honour.</summary>
internal sealed record AigerHeader(
    bool IsBinary,
    int MaxVariable,
    int Inputs,
    int Latches,
    int Outputs,
    int Gates,
    int Bads,
    int Constraints
)
{
    // Inputs take no room in a binary file, so its length does not bound them.
    private const int MostInputs = 1 << 24;
    private const int MostVariables = (1 << 30) - 1;

    public static AigerHeader Read(Scanner scanner)
    {
        scanner.SkipEmptyLines();
        var isBinary = scanner.TryRead("aig");
        if (!isBinary && !scanner.TryRead("aag"))
        {
            throw scanner.Unexpected("an AIGER header ('aag' or 'aig')");
        }
        int Count(string what) => scanner.ReadNatural($"the number of {what}");
        int OptionalCount(string what) => scanner.AtEndOfLine ? 0 : Count(what);
        var header = new AigerHeader(
            isBinary,
            Count("variables"),
            Count("inputs"),
            Count("latches"),
            Count("outputs"),
            Count("gates"),
            OptionalCount("bad states"),
            OptionalCount("constraints")
        );
        if (OptionalCount("justice properties") > 0 || OptionalCount("fairness constraints") > 0)
        {
            throw scanner.Error("justice properties and fairness constraints are not supported; only safety is checked");
        }
        header.Validate(scanner);
        scanner.EndLine();
        return header;
    }

    private void Validate(Scanner scanner)
    {
        var defined = (long)Inputs + Latches + Gates;
        if (MaxVariable > MostVariables || Inputs > MostInputs)
        {
            throw scanner.Error($"the header declares more than {MostVariables} variables or {MostInputs} inputs");
        }
        if (defined > MaxVariable)
        {
            throw scanner.Error($"the header declares {defined} inputs, latches and gates, but only {MaxVariable} variables");
        }
        var entries = defined - (IsBinary ? Inputs : 0) + Outputs + Bads + Constraints;
        if (entries > scanner.BytesLeft)
        {
            throw scanner.Error($"the header declares {entries} entries, but only {scanner.BytesLeft} bytes follow");
        }
    }
}
