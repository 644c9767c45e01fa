using Kinduct.Ir.Analysis;
using Kinduct.Ir.Terms;

namespace Kinduct.Ir.Programs;

/// <summary>Shows the reachable blocks of a program, in reverse post-order.</summary>
public static class ProgramPrinter
{
    public static void WriteText(Program program, TextWriter writer)
    {
        foreach (var procedure in program.Procedures)
        {
            writer.WriteLine($"procedure {procedure.Name}: entry b{procedure.Entry}, exit b{procedure.Exit}");
        }

        foreach (var (index, title, lines, guards) in Describe(program))
        {
            writer.WriteLine(title);
            lines.ForEach(line => writer.WriteLine($"  {line}"));
            foreach (var (edge, guard) in program.Blocks[index].Edges.Zip(guards))
            {
                writer.WriteLine(edge.Guard.IsTrue ? $"  goto b{edge.Target}" : $"  goto b{edge.Target} if {guard}");
            }
        }
    }

    /// <summary>For Graphviz. Blocks with a check are red.</summary>
    public static void WriteDot(Program program, TextWriter writer)
    {
        writer.WriteLine("digraph program {");
        writer.WriteLine("  node [shape=box, fontname=monospace];");
        foreach (var (index, title, lines, guards) in Describe(program))
        {
            var block = program.Blocks[index];
            var label = string.Concat(lines.Prepend(title).Select(line => $"{Escape(line)}\\l"));
            writer.WriteLine($"  b{index} [label=\"{label}\"{(block.Statements.OfType<Check>().Any() ? ", color=red" : "")}];");
            foreach (var (edge, guard) in block.Edges.Zip(guards))
            {
                writer.WriteLine($"  b{index} -> b{edge.Target}{(edge.Guard.IsTrue ? "" : $" [label=\"{Escape(guard)}\"]")};");
            }
        }

        writer.WriteLine("}");
    }

    private static string Escape(string text) => text.Replace("\\", "\\\\").Replace("\"", "\\\"").ReplaceLineEndings("\\n");

    private static IEnumerable<(int Index, string Title, List<string> Lines, List<string> Guards)> Describe(Program program)
    {
        var printer = new TermPrinter();
        foreach (var index in ControlFlow.Loops(program).ReversePostOrder)
        {
            var block = program.Blocks[index];
            var lines = block
                .Inputs.Select(input =>
                    $"input {input.Variable} : {input.Variable.Sort}{(input.HostFunction is { } name ? $" = {name}" : "")}"
                )
                .ToList();
            foreach (var statement in block.Statements)
            {
                lines.Add(
                    statement switch
                    {
                        Assume assume => $"assume {Print(assume.Condition)}",
                        Check check => $"check {Print(check.Condition)} ; {check.Site.Kind.Name()} at {check.Site.Position}",
                        Hint hint => $"hint {Print(hint.Condition)}",
                        Tick tick => string.Join(' ', tick.Atoms.Select(Print).Prepend("tick")),
                        _ => string.Join(' ', statement.Terms().Select(Print).Prepend($"note {((Note)statement).Kind}")),
                    }
                );
            }

            foreach (var (target, value) in block.Assignments)
            {
                lines.Add($"{target} := {Print(value)}");
            }

            var origin = block.Origin is { } original ? $" copy of b{original}" : "";
            var position = block.Position is null ? "" : $" ; {block.Position}";
            yield return (index, $"b{index}:{origin}{position}", lines, [.. block.Edges.Select(edge => Print(edge.Guard))]);

            string Print(Term term) => printer.Print(term, lines.Add);
        }
    }
}
