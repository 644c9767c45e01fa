using Kinduct.Frontend.Bitcode;
using static Kinduct.Frontend.Calls.SpecializedCall;

namespace Kinduct.Frontend.Calls;

/// <summary>Writes a call of the printf family with a constant format as calls of the pieces in print-pieces.h.</summary>
internal sealed class PrintCalls(SpecializedCall call)
{
    /// <summary>
    /// A program that names none of these cannot tell whether output to stdout has failed, except by the result.
    /// </summary>
    private static readonly string[] Observers = ["stdout", "_impure_ptr", "__getreent", "errno", "__errno", "__errno_location"];

    private string Family => call.Name.StartsWith('_') ? call.Name["__".Length..^"_chk".Length] : call.Name;

    private bool HasStream => Family is "fprintf" or "fputs";

    public static int? FormatIndex(string name) =>
        name switch
        {
            "printf" or "puts" or "fputs" => 0,
            "fprintf" or "dprintf" or "sprintf" or "asprintf" or "__printf_chk" => 1,
            "snprintf" or "__fprintf_chk" or "__dprintf_chk" or "__asprintf_chk" => 2,
            "__sprintf_chk" => 3,
            "__snprintf_chk" => 4,
            _ => null,
        };

    /// <summary>Returns false for a call that is left to the general model.</summary>
    public bool TryWrite(string format)
    {
        if (Family is "puts" or "fputs")
        {
            return call.VariadicCount == (HasStream ? 1 : 0) && Send(call.Variadic(0));
        }

        var directives = PrintFormat.Parse(format);
        var conversions = directives.OfType<PrintConversion>().ToList();
        if (Family is "printf" or "fprintf" && !call.IsResultUsed && NeedsNoCount(conversions))
        {
            foreach (var text in conversions.Where(text => text.Letter == 's' && call.ConstantText(text.Argument) is null))
            {
                call.Call("print_string", call.Variadic(text.Argument)!, ValueOf(text.Precision));
            }

            return Send(HasStream ? call.Parameters[0] : null);
        }

        if (!conversions.TrueForAll(conversion => HasArguments(conversion) && PieceOf(conversion) is not null))
        {
            return false;
        }

        call.Finish(Family is "printf" or "fprintf" or "dprintf" ? Measure(directives) : Write(directives));
        return true;
    }

    private static string? PieceOf(PrintConversion conversion) =>
        (conversion.Letter, conversion.Modifier) switch
        {
            _ when conversion.IsInteger => "integer",
            (_, "" or "l") when conversion.IsFloat => "float",
            ('s', "") => "string",
            ('s', "l") or ('S', "") => "wide_string",
            ('c', "") => "character",
            ('c', "l") or ('C', "") => "wide_character",
            ('p', "") => "pointer",
            ('n', _) => "count",
            _ => null,
        };

    /// <summary>
    /// Whether all that can go wrong is in reading strings. A number of the wrong type only prints wrongly, unless it displaces
    /// the arguments of a later string. SV-COMP's tasks also leave numbers out, which none of its properties forbids.
    /// </summary>
    private bool NeedsNoCount(List<PrintConversion> conversions)
    {
        if (conversions.Exists(conversion => conversion.MayAccessMemory))
        {
            return conversions.TrueForAll(conversion =>
                HasArguments(conversion) && (!conversion.MayAccessMemory || PieceOf(conversion) == "string")
            );
        }

        return call.Linker.Options.CompetitionRules
            || conversions.TrueForAll(conversion => conversion.Argument < call.VariadicCount || PieceOf(conversion) is null);
    }

    private bool HasArguments(PrintConversion conversion)
    {
        var type = call.Variadic(conversion.Argument)?.Type;
        var size = conversion.IsInteger ? Math.Max(call.SizeOf(conversion.Modifier), call.IntSize) : call.IntSize;
        var fits = conversion switch
        {
            { Letter: 'm' } => true,
            { Letter: 's' or 'S' or 'n' or 'p' } => type is { IsPointer: true },
            { IsFloat: true } => type is { Kind: TypeKind.Float } && (type.Bits <= 64 || conversion.Modifier == "L"),
            { IsInteger: true } or { Letter: 'c' or 'C' } => type is { Kind: TypeKind.Integer } && type.Size == size,
            _ => false,
        };
        return fits && IsGiven(conversion.Width) && IsGiven(conversion.Precision);

        bool IsGiven(Amount amount) => !amount.IsArgument || call.Variadic(amount.Number)?.Type.Kind == TypeKind.Integer;
    }

    private Value ValueOf(Amount amount) => amount.IsArgument ? call.Variadic(amount.Number)! : Constant(amount.Number);

    private bool Send(Value? stream)
    {
        if (stream is not null)
        {
            call.Finish(call.Call("print_to", stream));
        }
        else
        {
            var isObserved = call.IsResultUsed || Array.Exists(Observers, name => call.Linker.Find(name) is not null);
            call.Finish(isObserved ? call.Call("print_to_stdout") : null);
        }

        return true;
    }

    private Instruction Measure(List<PrintDirective> directives)
    {
        var output = call.State();
        call.Call("measure_begin", output);
        directives.ForEach(directive => Put("measure_", output, directive));
        return Family == "printf"
            ? call.Call("measure_printf", output)
            : call.Call("measure_" + Family, output, call.Parameters[0]);
    }

    private Instruction Write(List<PrintDirective> directives)
    {
        var (output, target) = (call.State(), call.Parameters[0]);
        if (Family == "asprintf")
        {
            call.Call("write_begin", output, call.Null, Constant(0));
            directives.ForEach(directive => Put("write_", output, directive));
            call.Call("write_allocate", output);
            directives.ForEach(directive => Put("write_", output, directive));
            return call.Call("write_hand_over", output, target);
        }

        if (call.Name == "__snprintf_chk")
        {
            call.Call("write_check_room", call.Parameters[1], call.Parameters[3]);
        }

        call.Call("write_begin", output, target, Family == "snprintf" ? call.Parameters[1] : Constant(-1));
        directives.ForEach(directive => Put("write_", output, directive));
        return call.Name == "__sprintf_chk"
            ? call.Call("write_end_within", output, call.Parameters[2])
            : call.Call("write_end", output);
    }

    private void Put(string prefix, Value output, PrintDirective directive)
    {
        if (directive is PlainText text)
        {
            call.Call(prefix + "text", output, call.Format, Constant(text.Start), Constant(text.Length));
            return;
        }

        var conversion = (PrintConversion)directive;
        var (piece, argument) = (PieceOf(conversion)!, call.Variadic(conversion.Argument)!);
        var size = Constant(call.SizeOf(conversion.Modifier));
        if (piece == "count")
        {
            call.Call(prefix + piece, output, argument, size);
        }
        else if (piece == "string" && conversion.IsPlain && call.ConstantText(conversion.Argument) is { } literal)
        {
            call.Call(prefix + "text", output, argument, Constant(0), Constant(literal.Length));
        }
        else
        {
            Value[] style =
            [
                Constant(conversion.Letter),
                Constant(conversion.Flags),
                ValueOf(conversion.Width),
                ValueOf(conversion.Precision),
            ];
            call.Call(prefix + piece, piece == "integer" ? [output, .. style, argument, size] : [output, .. style, argument]);
        }
    }
}
