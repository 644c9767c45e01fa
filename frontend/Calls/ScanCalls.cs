using Kinduct.Frontend.Bitcode;
using static Kinduct.Frontend.Calls.SpecializedCall;

namespace Kinduct.Frontend.Calls;

/// <summary>Writes a call of the scanf family with a constant format as calls of the pieces in scan-format.h.</summary>
internal sealed class ScanCalls(SpecializedCall call)
{
    private readonly List<(string Piece, Value[] Arguments)> steps = [];
    private int nextTarget;

    public static int? FormatIndex(string name) =>
        name switch
        {
            "scanf" or "__isoc99_scanf" or "__isoc23_scanf" => 0,
            "fscanf" or "__isoc99_fscanf" or "__isoc23_fscanf" or "sscanf" or "__isoc99_sscanf" or "__isoc23_sscanf" => 1,
            _ => null,
        };

    /// <summary>Returns false for a call that is left to the general model.</summary>
    public bool TryWrite(string format)
    {
        var reader = new FormatReader(format);
        while (reader.Next != 0)
        {
            var next = reader.Read();
            if (next is ' ' or (>= '\t' and <= '\r'))
            {
                steps.Add(("space", []));
            }
            else if (next != '%')
            {
                steps.Add(("literal", [Constant(next)]));
            }
            else if (reader.Accept('%'))
            {
                steps.AddRange(("space", []), ("literal", [Constant('%')]));
            }
            else if (Conversion(reader) is { } step)
            {
                steps.Add(step);
            }
            else
            {
                return false;
            }
        }

        Write();
        return true;
    }

    /// <summary>From just after the <c>[</c>. A <c>]</c> that comes first is a member.</summary>
    private static bool SkipSet(FormatReader reader)
    {
        reader.Accept('^');
        reader.Accept(']');
        while (reader.Next is not ('\0' or ']'))
        {
            reader.Read();
        }

        return reader.Accept(']');
    }

    private (string, Value[])? Conversion(FormatReader reader)
    {
        var (index, assigns) = (reader.ArgumentIndex(), !reader.Accept('*'));
        var (width, modifier, letter) = (Constant(reader.Count() ?? 0), reader.Modifier(), reader.Read());
        var (set, size) = (Constant(reader.Position), Constant(call.SizeOf(modifier)));
        if ((assigns ? call.Variadic(index ?? nextTarget++) : call.Null) is not { Type.IsPointer: true } target)
        {
            return null;
        }

        Value[] field = [width, Constant(assigns ? 1 : 0), target];
        return (letter, modifier) switch
        {
            ('n', _) when assigns => ("count", [target, size]),
            ('d' or 'i' or 'u' or 'o' or 'x' or 'X', _) => ("integer", [Constant(letter), .. field, size]),
            (_, "" or "l" or "L") when "fFeEgGaA".Contains(letter) => (
                "float",
                [.. field, Constant(modifier == "L" ? 2 : modifier.Length)]
            ),
            ('s' or 'c' or '[', "") when letter != '[' || SkipSet(reader) => (
                "text",
                [Constant(letter), .. field, call.Format, set]
            ),
            _ => null,
        };
    }

    private void Write()
    {
        var scanner = call.State();
        var prefix = call.Name.EndsWith("sscanf", StringComparison.Ordinal) ? "parse_" : "read_";
        if (prefix == "parse_")
        {
            call.Call("parse_begin", scanner, call.Parameters[0], Constant(call.Name == "__isoc23_sscanf" ? 1 : 0));
        }
        else if (FormatIndex(call.Name) == 1)
        {
            call.Call("read_fscanf", scanner, call.Parameters[0]);
        }
        else
        {
            call.Call("read_scanf", scanner);
        }

        steps.ForEach(step => call.Call(prefix + step.Piece, [scanner, .. step.Arguments]));
        call.Finish(call.Call(prefix + "end", scanner));
    }
}
