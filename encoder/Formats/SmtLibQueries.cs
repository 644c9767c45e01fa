using Kinduct.Encoder.Lowering;
using Kinduct.Ir.Terms;
using Kinduct.Solvers;

namespace Kinduct.Encoder.Formats;

/// <summary>Writes a group of queries under common premises as SMT-LIB 2, between a push and its pop.</summary>
public static class SmtLibQueries
{
    /// <exception cref="InexpressibleException">A leak check reads an array.</exception>
    public static void Write(
        TextWriter output,
        IEnumerable<Term> premises,
        IEnumerable<(string Comment, Term Condition)> queries,
        IPacer pacer
    )
    {
        var translator = new SmtLibTranslator(Declare, pacer, output) { Define = new EagerLowering().Define };
        output.WriteLine("(push 1)");
        foreach (var premise in premises)
        {
            output.WriteLine($"(assert (= {translator.Translate(premise)} #b1))");
        }

        foreach (var (comment, condition) in queries)
        {
            var symbol = translator.Translate(condition);
            output.WriteLine($"; {comment.ReplaceLineEndings(" ")}");
            output.WriteLine($"(push 1) (assert (= {symbol} #b1)) (check-sat) (pop 1)");
        }

        output.WriteLine("(pop 1)");

        string Declare(Variable variable)
        {
            var name = string.Concat(variable.Name.Select(letter => letter is < ' ' or > '~' or '|' or '\\' ? '_' : letter));
            var symbol = $"|v{variable.Ordinal} {name}|";
            output.WriteLine($"(declare-const {symbol} {SmtLibTranslator.SortOf(variable.Sort)})");
            return symbol;
        }
    }
}
