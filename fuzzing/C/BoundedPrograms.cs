namespace Kinduct.Fuzzing.C;

/// <summary>
/// Programs that end, over a few small inputs. Each strings together some idioms whose proofs need an invariant, with random
/// statements in between. One input bounds the loops, often beyond where a byte wraps.
/// </summary>
internal sealed class BoundedPrograms
{
    private readonly Random random;
    private readonly Sketch sketch;
    private readonly Expressions expressions;
    private readonly Statements statements;

    private BoundedPrograms(Random random)
    {
        (this.random, sketch) = (random, new Sketch(random));
        expressions = new Expressions(sketch);
        statements = new Statements(sketch, expressions);
    }

    public static string Draft(Random random) => new BoundedPrograms(random).Write();

    private string Write()
    {
        statements.Object("g_");
        Action[] idioms = [Lockstep, RandomLoop, RandomLoop, ArraySweep, Pointers, List, Bytes, Floats, LongLoop];
        var recursive = random.OneIn(5) ? Recursion() : null;
        if (random.OneIn(3))
        {
            Function();
        }

        sketch.Block("int main(void)", () =>
        {
            var (longest, low) = (random.Pick(3, 6, 10, 20, 40, 140, 270), random.Pick(0, 0, -3, 125, 253, -130, 32765));
            sketch.Line($"int n = choose({Math.Max(0, longest - 30)}, {longest});");
            sketch.Line($"int a = choose({low}, {low + random.Next(1, longest > 40 ? 4 : 16)});");
            sketch.Values.AddRange("n", "a");
            sketch.Variable(expressions.Type(), random.OneIn(2) ? "choose(0, 2)" : "a");
            statements.Object("");
            if (recursive is not null)
            {
                sketch.Probe(sketch.Variable("int", $"{recursive}(n % {random.Next(3, 8)}, a)"));
            }

            for (var count = random.Next(recursive is null ? 1 : 0, 3); count > 0; count--)
            {
                random.Pick(idioms)();
            }

            sketch.Probe(expressions.Integer(1));
            sketch.Line("return 0;");
        });
        return sketch.ToString();
    }

    private void Function()
    {
        var name = sketch.NewName("f");
        sketch.Block($"static {expressions.Type()} {name}(int p, {expressions.Type()} q)", () =>
        {
            sketch.Values.AddRange("p", "q");
            sketch.Line($"if ({expressions.Condition(1)}) return {expressions.Integer(1)};");
            sketch.Line($"return {expressions.Integer(2)};");
        });
        sketch.Functions.Add(name);
    }

    private string Recursion()
    {
        var name = sketch.NewName("r");
        sketch.Block($"static int {name}(int depth, int p)", () =>
        {
            sketch.Values.AddRange("depth", "p");
            sketch.Line($"if (depth <= 0) return {expressions.Integer(1)};");
            var kept = sketch.Variable(expressions.Type(), expressions.Integer(1));
            statements.Sequence(0);
            var result = sketch.Variable("int", $"{name}(depth - 1, {expressions.Integer(1)})");
            sketch.Probe(random.Pick(kept, $"{result} - depth"));
            sketch.Line($"return {result} + {(random.OneIn(4) ? $"{name}(depth - 2, p)" : random.Pick(kept, "1", "depth"))};");
        });
        return name;
    }

    /// <summary>Two counters in a fixed ratio, until the narrower one wraps.</summary>
    private void Lockstep()
    {
        var (first, second) = (random.Next(1, 5), random.Next(1, 5));
        var (x, y) = (sketch.Declare(expressions.Type(), random.Pick("0", "a")), sketch.Declare(expressions.Type(), "0"));
        var relation = $"{second} * {x} - {first} * {y}";
        statements.Loop("n", () =>
        {
            sketch.Line($"{x} += {first};");
            statements.Sequence(0);
            sketch.Line($"{(random.OneIn(4) ? $"if ({expressions.Condition(0)}) " : "")}{y} += {second};");
            if (random.OneIn(2))
            {
                sketch.Probe(relation);
            }
        });
        sketch.Probe(random.Pick(relation, $"{y} - {second} * n"));
        sketch.Values.Add(y);
    }

    private void RandomLoop()
    {
        statements.Loop(random.Pick("n", "n", $"{random.Next(2, 20)}"), () =>
        {
            statements.Sequence(2, isInLoop: true);
            sketch.Probe(expressions.Integer(random.Next(2)));
        });
        statements.Sequence(1);
    }

    /// <summary>One loop fills an array, and another reads it, which needs a fact about all cells.</summary>
    private void ArraySweep()
    {
        var (array, type, storage) = (sketch.NewName("row"), expressions.Type(), random.Next(3));
        var length = sketch.Declare("int", $"n % {random.Pick(4, 8, 12)} + 1", "length");
        sketch.Line(
            storage switch
            {
                0 => $"{type} {array}[12] = {{0}};",
                1 => $"{type} *{array} = calloc({length}, sizeof *{array});",
                _ => $"{type} *{array} = malloc({length} * sizeof *{array});",
            }
        );
        if (storage > 0 && !random.OneIn(15))
        {
            sketch.Line($"if (!{array}) return 0;");
        }

        sketch.Count(length, i => sketch.Line($"{array}[{i}] = {random.Pick(i, "a", $"{i} + a", expressions.Integer(1))};"));
        if (random.OneIn(2))
        {
            sketch.Line($"{array}[(uint8_t){expressions.Atom()} % {length}] {random.Pick("=", "+=")} {expressions.Atom()};");
        }

        sketch.Count(random.OneIn(10) ? $"{length} + ({expressions.Condition(0)})" : length, i =>
            sketch.Probe($"{array}[{i}]{random.Pick("", $" - {i}", " - a")}")
        );
        if (storage > 0)
        {
            sketch.Line(random.OneIn(5) ? $"if ({expressions.Condition(0)}) free({array});" : $"free({array});");
            sketch.Line(
                random.OneIn(8) ? $"if ({expressions.Condition(0)}) {random.Pick($"free({array})", $"*{array} = 0")};" : ""
            );
        }
    }

    /// <summary>Writes through a pointer that changes its target, and may outlive it.</summary>
    private void Pointers()
    {
        var type = expressions.Type();
        var (x, y) = (sketch.Variable(type, expressions.Constant()), sketch.Variable(type, "a"));
        var (pointer, handle) = (sketch.NewName("p"), sketch.NewName("h"));
        sketch.Line($"{type} *{pointer} = {expressions.Condition(0)} ? &{x} : &{y}, **{handle} = &{pointer};");
        sketch.Places.AddRange(() => $"(*{pointer})", () => $"(**{handle})");
        statements.Loop("n", () =>
        {
            sketch.Line($"*{pointer} += {random.Pick("1", expressions.Atom())};");
            sketch.Line($"if ({expressions.Condition(0)}) *{handle} = {pointer} == &{x} ? &{y} : &{x};");
            statements.Sequence(1, isInLoop: true);
        });
        if (random.OneIn(6))
        {
            sketch.Block($"if ({expressions.Condition(0)})", () => sketch.Line($"{pointer} = &{sketch.Declare(type, "1")};"));
        }

        sketch.Probe(random.Pick($"{x} + {y}", $"*{pointer}", x));
    }

    private void List()
    {
        var (node, head) = ($"struct {sketch.NewName("node")}", sketch.NewName("head"));
        sketch.Line($"{node} {{ {expressions.Type()} value; {node} *next; }} *{head} = 0;");
        sketch.Count($"n % {random.Next(3, 7)}", i =>
        {
            sketch.Line($"{node} *fresh = malloc(sizeof *fresh);");
            sketch.Line("if (!fresh) break;");
            sketch.Line($"fresh->value = {random.Pick(i, "a", expressions.Integer(1))};");
            sketch.Line($"fresh->next = {head};");
            sketch.Line($"{head} = fresh;");
        });
        sketch.Block($"while ({head}{(random.OneIn(6) ? $" && {expressions.Condition(0)}" : "")})", () =>
        {
            sketch.Line($"{node} *next = {head}->next;");
            sketch.Probe(random.Pick($"{head}->value", $"next ? {head}->value - next->value : 0"));
            sketch.Line($"free({head});");
            sketch.Line(random.OneIn(8) ? $"{head} = {expressions.Condition(0)} ? {head}->next : next;" : $"{head} = next;");
        });
    }

    /// <summary>Copies of bytes at offsets and of lengths that vary, across the cells of an array.</summary>
    private void Bytes()
    {
        var (array, type) = (sketch.NewName("cells"), random.Pick("uint8_t", "int16_t", "unsigned"));
        sketch.Line($"{type} {array}[8] = {{a, 2, n, {expressions.Constant()}, 5}};");
        sketch.Places.Add(() => $"{array}[{expressions.Index(8)}]");
        statements.Sequence(0);
        var (target, size) = (
            $"(char *){array} + ({expressions.Index(4)})",
            $"1 + ({expressions.Index(random.Pick(4, 5, 5, 6))})"
        );
        sketch.Line(
            random.OneIn(3)
                ? $"memset({target}, {expressions.Atom()}, {size});"
                : $"memmove({target}, (char *){array} + ({expressions.Index(3)}), {size});"
        );
        sketch.Probe($"{array}[{expressions.Index(4)}]");
    }

    private void Floats()
    {
        var real = sketch.Declare(random.Pick("float", "float", "double"), expressions.Real(1), "real");
        sketch.Reals.Add(real);
        statements.Loop($"n % {random.Next(2, 6)}", () =>
            sketch.Line(
                $"{real} = {random.Pick($"{real} + 0.1f", $"{real} * 0.5f + {expressions.Real(0)}", expressions.Real(2))};"
            )
        );
        var scaled = $"(int)({real} * {random.Pick(1, 10, 1024)})";
        sketch.Probe(random.OneIn(4) ? scaled : $"{real} > -1e5f && {real} < 1e5f ? {scaled} : 0");
    }

    /// <summary>Too many turns to unroll.</summary>
    private void LongLoop()
    {
        var (x, limit) = (sketch.Declare(expressions.Type(), random.Pick("0", "a")), random.Pick(300, 520, 1100));
        sketch.Count($"{limit} + (a & 1)", i =>
        {
            var step = $"{x} += {random.Pick(1, 2, 3, 64, 250)};";
            sketch.Line(random.OneIn(2) ? step : $"if ({i} {random.Pick("<", ">=")} {random.Next(limit)}) {step} else {x}--;");
        });
        sketch.Probe(x);
        sketch.Values.Add(x);
    }
}
