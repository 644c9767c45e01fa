namespace Kinduct.Fuzzing.C;

/// <summary>
/// Random C expressions without effects. Divisors, shift counts and subscripts are kept in range, so only signed overflow fails
/// by chance. No operator has only constant operands, since clang would fold it before a sanitizer sees it.
/// </summary>
internal sealed class Expressions(Sketch sketch)
{
    private readonly Random random = sketch.Random;

    public string Type() =>
        random.Pick("uint8_t", "uint8_t", "int8_t", "uint16_t", "int16_t", "int", "int", "unsigned", "unsigned", "long");

    public string Constant() =>
        random.OneIn(5) ? random.Pick("100", "127", "128", "250", "255", "32767", "65535", "-128") : $"{random.Next(-2, 10)}";

    public string Place() => random.Pick(sketch.Places)();

    public string Atom() =>
        sketch.Values.Count > 0 && (sketch.Places.Count == 0 || random.Next(5) < 2) ? random.Pick(sketch.Values) : Place();

    /// <summary>A subscript for an array of this length.</summary>
    public string Index(int length) =>
        sketch.Values.Count == 0 || random.OneIn(3) ? $"{random.Next(length)}"
        : int.IsPow2(length) ? $"{random.Pick(sketch.Values)} & {length - 1}"
        : $"(uint8_t){random.Pick(sketch.Values)} % {length}";

    public string Integer(int depth) =>
        random.Next(depth <= 0 ? 1 : 18) switch
        {
            0 or 1 => Atom(),
            2 or 3 or 4 or 5 => $"({Integer(depth - 1)} {random.Pick('+', '+', '-')} {Operand(depth - 1)})",
            6 => $"({Integer(depth - 1)} * {random.Pick(2, 3, 5, -1, -3, 16)})",
            7 or 8 => $"({Integer(depth - 1)} {random.Pick('&', '|', '^')} {Operand(depth - 1)})",
            9 => $"({Integer(depth - 1)} {random.Pick('/', '%')} {random.Pick(2, 3, 4, 7, -2)})",
            10 => $"({Integer(depth - 1)} >> {(random.OneIn(2) ? $"{random.Next(1, 8)}" : $"({Atom()} & 7)")})",
            11 => $"(({random.Pick("unsigned", "int8_t")}){Integer(depth - 1)} << ({Atom()} & 7))",
            12 => $"({Type()}){Integer(depth - 1)}",
            13 => $"({Condition(depth - 1)} ? {Integer(depth - 1)} : {Operand(depth - 1)})",
            14 => $"({random.Pick('-', '~', '!')}{Integer(depth - 1)})",
            15 => $"((int8_t){Atom()} {random.Pick('*', '/', '%')} ((int8_t){Atom()} | 1))",
            16 when sketch.Functions.Count > 0 => $"{random.Pick(sketch.Functions)}({Integer(depth - 1)}, {Operand(0)})",
            _ => $"({Condition(depth - 1)})",
        };

    public string Condition(int depth) =>
        random.Next(depth <= 0 ? 6 : 8) switch
        {
            0 when sketch.Reals.Count > 0 => $"{random.Pick(sketch.Reals)} {Comparison()} {RealConstant()}",
            1 => $"({Atom()} & {1 << random.Next(3)}) {random.Pick("==", "!=")} 0",
            < 6 => $"{Integer(depth)} {Comparison()} {Operand(0)}",
            _ => $"({Condition(depth - 1)} {random.Pick("&&", "||")} {Condition(depth - 1)})",
        };

    public string RealConstant() => random.Pick("0.5f", "0.1f", "1.0f", "-2.25f", "3.0f", "0.3", "16777216.0f", "0.0f");

    public string Real(int depth) =>
        random.Next(depth <= 0 ? 2 : 6) switch
        {
            0 when sketch.Reals.Count > 0 => random.Pick(sketch.Reals),
            0 or 1 => $"(float)(int8_t){Atom()}",
            2 => $"({Real(depth - 1)} {random.Pick('+', '-')} {Real(depth - 1)})",
            _ => $"({Real(depth - 1)} {random.Pick('+', '-', '*', '*', '/')} {RealConstant()})",
        };

    private string Operand(int depth) => random.OneIn(2) ? Constant() : Integer(depth);

    private string Comparison() => random.Pick("<", "<=", ">", ">=", "==", "!=");
}
