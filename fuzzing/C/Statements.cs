namespace Kinduct.Fuzzing.C;

/// <summary>Random statements and declarations. Every loop ends, as its body cannot change its counter.</summary>
internal sealed class Statements(Sketch sketch, Expressions expressions)
{
    private readonly Random random = sketch.Random;

    public void Sequence(int depth, bool isInLoop = false)
    {
        for (var count = random.Next(1, 3); count > 0; count--)
        {
            Statement(depth, isInLoop);
        }
    }

    public void Assignment()
    {
        var place = expressions.Place();
        sketch.Line(
            random.Next(6) switch
            {
                0 => $"{place}{random.Pick("++", "--")};",
                1 or 2 => $"{place} {random.Pick("+=", "+=", "-=", "^=", "|=")} {expressions.Integer(random.Next(2))};",
                _ => $"{place} = {expressions.Integer(2)};",
            }
        );
    }

    /// <summary>A loop in one of the ways that C has to write it.</summary>
    public void Loop(string limit, Action body)
    {
        var style = random.Next(6);
        if (style < 3)
        {
            sketch.Count(limit, _ => body());
            return;
        }

        var counter = sketch.Declare("int", style == 3 ? limit : "0", "i");
        sketch.Values.Add(counter);
        if (style == 3)
        {
            sketch.Block($"while ({counter}-- > 0)", body);
        }
        else if (style == 4)
        {
            sketch.Block("do", body, $"}} while (({counter} += {random.Next(1, 4)}) < {limit});");
        }
        else
        {
            var label = sketch.NewName("again");
            sketch.Block($"{label}: do", body, "} while (0);");
            sketch.Line($"if (++{counter} < {limit}) goto {label};");
        }
    }

    /// <summary>Declares an object, and puts its parts in scope. The prefix of a global is <c>g_</c>.</summary>
    public void Object(string prefix)
    {
        var (name, type, length) = (sketch.NewName($"{prefix}o"), expressions.Type(), random.Next(2, 7));
        switch (random.Next(7))
        {
            case 0 or 1:
                sketch.Line($"{type} {name}[{length}] = {{{Constants(random.Next(1, length + 1))}}};");
                sketch.Places.Add(() => $"{name}[{expressions.Index(length)}]");
                break;
            case 2:
                sketch.Line($"{type} {name}[2][{length}] = {{{{{Constants(length)}}}, {{{Constants(1)}}}}};");
                sketch.Places.Add(() => $"{name}[{expressions.Index(2)}][{expressions.Index(length)}]");
                break;
            case 3:
                var bits = $"unsigned low : {random.Next(1, 6)}; int high : {random.Next(2, 9)};";
                sketch.Line($"struct {{ {type} whole; {bits} uint8_t row[{length}]; }} {name} = {{{Constants(2)}}};");
                sketch.Places.Add(() => $"{name}.{random.Pick("whole", "low", "high", $"row[{expressions.Index(length)}]")}");
                break;
            case 4:
                sketch.Line($"union {{ unsigned word; int16_t halves[2]; uint8_t bytes[4]; }} {name} = {{{Constants(1)}}};");
                sketch.Places.Add(() =>
                    $"{name}.{random.Pick("word", $"halves[{expressions.Index(2)}]", $"bytes[{expressions.Index(4)}]")}"
                );
                break;
            default:
                sketch.Variable(type, expressions.Constant(), $"{prefix}x");
                break;
        }
    }

    private string Constants(int count) => string.Join(", ", Enumerable.Range(0, count).Select(_ => expressions.Constant()));

    private void Statement(int depth, bool isInLoop)
    {
        switch (random.Next(depth <= 0 ? 5 : 11))
        {
            case 0 when sketch.Reals.Count > 0:
                sketch.Line($"{random.Pick(sketch.Reals)} = {expressions.Real(1)};");
                break;
            case 5 or 6:
                sketch.Block($"if ({expressions.Condition(1)})", () => Sequence(depth - 1, isInLoop));
                if (random.OneIn(2))
                {
                    sketch.Block("else", () => Sequence(depth - 1, isInLoop));
                }

                break;
            case 7:
                sketch.Block($"switch ({expressions.Atom()} & 3)", () =>
                {
                    foreach (var label in (string[])["case 0", $"case {random.Next(1, 4)}", "default"])
                    {
                        sketch.Block($"{label}:", () => Sequence(0), random.OneIn(4) ? "}" : "} break;");
                    }
                });
                break;
            case 8 when isInLoop:
                sketch.Line($"if ({expressions.Condition(0)}) {random.Pick("break", "continue")};");
                break;
            case 9 when depth > 1:
                Loop($"{random.Next(2, 5)}", () => Sequence(depth - 2, isInLoop: true));
                break;
            default:
                Assignment();
                break;
        }
    }
}
