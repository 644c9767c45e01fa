namespace Kinduct.Fuzzing.C;

/// <summary>
/// Controllers that take inputs for ever, so that no unrolling proves them. Each is a few small machines that read one another.
/// Their whole state is in globals, and has few enough values for the oracle to visit them all.
/// </summary>
internal sealed class ReactivePrograms
{
    private readonly Random random;
    private readonly Sketch sketch;
    private readonly Expressions expressions;

    private ReactivePrograms(Random random)
    {
        (this.random, sketch) = (random, new Sketch(random));
        expressions = new Expressions(sketch);
    }

    public static string Draft(Random random) => new ReactivePrograms(random).Write();

    /// <summary>A machine declares its state, and returns what writes its step.</summary>
    private string Write()
    {
        Func<Action>[] machines = [Counter, Counter, Pair, Modes, Ring, Rotation, Scrambler, Level, Selector];
        var steps = Enumerable.Range(0, random.Next(1, 4)).Select(_ => random.Pick(machines)()).ToList();
        sketch.Block("static void step(int input)", () =>
        {
            sketch.Values.Add("input");
            steps.ForEach(step => step());
            sketch.Probe($"{expressions.Atom()} {random.Pick('+', '-', '^')} {expressions.Atom()}");
        });
        sketch.Block("int main(void)", () => sketch.Block("for (;;)", () =>
            {
                sketch.Line("kinduct_tick();");
                sketch.Line($"int input = choose(0, {random.Pick(1, 2, 3, 3, 5)});");
                sketch.Values.Add("input");
                if (random.OneIn(5))
                {
                    sketch.Line($"kinduct_assume(input != 1 || {expressions.Condition(0)});");
                }

                sketch.Line("step(input);");
            }));
        return sketch.ToString();
    }

    private string State(string type, int value = 0)
    {
        var name = sketch.Declare($"static {type}", $"{value}", "g_x");
        sketch.Values.Add(name);
        return name;
    }

    private string Event() =>
        random.Next(4) switch
        {
            0 => $"input == {random.Next(2)}",
            1 => $"input != {random.Next(2)}",
            2 => $"(input & 1) && {expressions.Condition(0)}",
            _ => $"(input == 0 || {expressions.Condition(0)})",
        };

    /// <summary>It wraps, saturates or starts again.</summary>
    private Action Counter()
    {
        var (kind, limit, stride) = (random.Next(3), random.Pick(5, 12, 40, 100), random.Pick(1, 1, 2, 3, 6));
        var x = State(kind == 0 ? random.Pick("uint8_t", "int8_t") : expressions.Type(), random.Next(3));
        return () =>
        {
            sketch.Line($"if ({Event()}{(kind == 1 ? $" && {x} < {limit}" : "")}) {x} += {stride};");
            sketch.Line(
                kind == 2 ? $"if ({x} >= {limit}) {x} = {random.Next(3)};" : $"else if ({Event()} && {x} > 3) {x} -= {stride};"
            );
            sketch.Probe(x);
        };
    }

    /// <summary>Two counters whose sum or difference is kept.</summary>
    private Action Pair()
    {
        var (total, ratio) = (random.Pick(4, 9, 30, 70), random.Pick(-1, -1, 1, 2, 4));
        var (x, y) = (State(expressions.Type()), State(expressions.Type(), total));
        return () =>
        {
            sketch.Line($"if ({Event()} && {x} < {total}) {{ {x}++; {y} += {ratio}; }}");
            sketch.Line($"else if ({Event()} && {x} > 0) {{ {x}--; {y} -= {ratio}; }}");
            sketch.Probe(random.Pick(y, $"{y} - {ratio} * {x}"));
        };
    }

    private Action Modes()
    {
        var (mode, timer, count) = (State("int"), State("uint8_t"), random.Next(3, 6));
        return () =>
        {
            sketch.Block($"switch ({mode})", () =>
            {
                for (var from = 0; from < count; from++)
                {
                    var (guard, target) = (
                        random.Pick(Event(), $"++{timer} > {random.Next(1, 9)}"),
                        random.Pick(from + 1, random.Next(count))
                    );
                    sketch.Line($"case {from}: if ({guard}) {{ {mode} = {target % count}; {timer} = 0; }} break;");
                }
            });
            sketch.Probe(random.Pick(mode, $"{mode} * 16 + {timer}"));
        };
    }

    private Action Ring()
    {
        var (cells, length) = (sketch.NewName("g_cells"), random.Next(2, 5));
        sketch.Line($"static {expressions.Type()} {cells}[{length}];");
        var (head, tail, count) = (State("unsigned"), State("unsigned"), State("int"));
        return () =>
        {
            sketch.Block($"if ({Event()} && {count} < {length})", () =>
            {
                sketch.Line($"{cells}[{head}] = {random.Pick("input & 1", head, count)};");
                sketch.Line($"if (++{head} {(random.OneIn(12) ? ">" : "==")} {length}) {head} = 0;");
                sketch.Line($"{count}++;");
            });
            sketch.Block($"else if ({count} > 0)", () =>
            {
                sketch.Probe(random.Pick($"{cells}[{tail}]", $"({tail} + {count}) % {length} == {head}"));
                sketch.Line($"{tail} = ({tail} + 1) % {length};");
                sketch.Line($"{count}--;");
            });
        };
    }

    /// <summary>A property of one variable that only holds by induction over as many steps as there are variables.</summary>
    private Action Rotation()
    {
        var type = expressions.Type();
        var ring = Enumerable.Range(0, random.Next(2, 6)).Select(_ => State(type, random.Next(9))).ToList();
        return () => sketch.Block($"if ({Event()})", () =>
            {
                var first = sketch.Declare(type, ring[0]);
                ring.Zip(ring.Skip(1)).ToList().ForEach(pair => sketch.Line($"{pair.First} = {pair.Second};"));
                sketch.Line($"{ring[^1]} = {random.Pick(first, $"({first} + 2) & 7", $"{first} ^ 1")};");
                sketch.Probe(random.Pick(ring[0], $"{ring[0]} - {ring[1]}"));
            });
    }

    /// <summary>A few bits that follow no pattern.</summary>
    private Action Scrambler()
    {
        var x = State(expressions.Type(), random.Next(4));
        return () =>
        {
            var next = random.Pick($"{x} * 5 + {random.Next(4)}", $"{x} << 1 | ({Event()})", $"{x} + {expressions.Integer(2)}");
            sketch.Line($"{x} = ({next}) & {random.Pick(7, 15, 30, 63)};");
            sketch.Probe(x);
        };
    }

    private Action Level()
    {
        var level = sketch.Declare($"static {random.Pick("float", "double")}", "0", "g_level");
        sketch.Reals.Add(level);
        return () =>
        {
            sketch.Line($"if ({Event()}) {level} += {random.Pick("0.25f", "0.1f", "1.5")};");
            sketch.Line($"if ({level} > {random.Next(1, 5)}) {level} = {random.Pick("0", "-1", "0.5f")};");
            sketch.Probe($"(int)({level} * 10)");
        };
    }

    /// <summary>A pointer that is part of the state.</summary>
    private Action Selector()
    {
        var (type, limit) = (expressions.Type(), random.Next(2, 9));
        var (x, y) = (State(type), State(type, 1));
        var pointer = sketch.Declare($"static {type} *", $"&{x}", "g_p");
        return () =>
        {
            sketch.Line($"if ({Event()}) {pointer} = {pointer} == &{x} ? &{y} : &{x};");
            sketch.Line($"else *{pointer} = *{pointer} < {limit} ? *{pointer} + 2 : *{pointer} & 1;");
            sketch.Probe(random.Pick($"*{pointer}", x, $"{x} + {y}"));
        };
    }
}
