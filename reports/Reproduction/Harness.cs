using System.Text;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Reports.Reproduction;

/// <summary>
/// A C file that, compiled with the program, makes it take a failing run. It includes no header of the C library, whose
/// declarations could clash with the functions that it defines.
/// </summary>
internal sealed class Harness(HarnessPlan plan)
{
    private const int EntriesPerLine = 6;

    private readonly StringBuilder code = new();

    public string Render(string path)
    {
        WriteHeader(path);
        WriteSupport();
        foreach (var external in plan.Linkage.Externals)
        {
            code.AppendLine();
            WriteExternal(external);
        }

        plan.Wrappers.ToList().ForEach(WriteWrapper);
        if (plan.Linkage.IsStepped)
        {
            WriteStepLoop();
        }
        else if (plan.Linkage.Entry != "main")
        {
            WriteMain();
        }

        return code.ToString();
    }

    private static string Declare(ScalarType type, string name) =>
        $"{type.Spelling}{(type.Kind == ScalarKind.Pointer ? "" : " ")}{name}";

    /// <summary>For a pointer, only whether it is not null.</summary>
    private static string Literal(SuppliedValue value) =>
        value.Supply.Type.Kind == ScalarKind.Pointer
            ? value.IsNull
                ? "0"
                : "1"
            : ValueLiterals.Of(value.Bits, value.Supply.Type);

    private string FreshObject(ScalarType type) =>
        $"{(plan.Wrappers.Any(wrapper => wrapper.Name == "calloc") ? "__real_" : "")}calloc(1, "
        + $"{(type.PointeeBytes > 0 ? type.PointeeBytes : NativeBuild.DefaultObjectBytes)})";

    private void Comment(string text) => code.AppendLine(NativeBuild.Comment(text));

    private void WriteHeader(string path)
    {
        Comment($"{NativeBuild.CommandLine(plan.Command(path, "reproducer"))} && ./reproducer");
        Comment("");
        Comment("Run that command in the folder where kinduct ran, to see this failure:");
        Comment($"{plan.Trace.Site.Position}: {plan.Trace.Site.Message} [{plan.CheckName}]");
        var obstacles = plan.Obstacles().ToList();
        if (obstacles.Count > 0)
        {
            Comment("");
            Comment("This harness may not reproduce the failure:");
            obstacles.ForEach(sentence => Comment($"- {sentence}"));
        }
    }

    private void WriteSupport()
    {
        var stop = plan.IsFoundAtExit
            ? "exit(0); // The leak checker reports at exit."
            : "dprintf(2, \"harness: the program has left the recorded run in %s()\\n\", function);\n  exit(3);";
        code.AppendLine(
            $$"""

            #include <stddef.h>
            #include <stdint.h>

            int dprintf(int, const char *, ...);
            void *calloc(size_t, size_t), *__real_calloc(size_t, size_t);
            _Noreturn void abort(void), exit(int);

            static void harness_stop(const char *function) {
              {{stop}}
            }

            static void harness_fail(const char *function) {
              dprintf(2, "harness: failure in %s()\n", function);
              abort();
            }

            // Each entry of a table is a value and how many calls in a row return it. A count of 0 ends the table.
            #define NEXT(table) ({ \
              static size_t entry; \
              static unsigned long long used; \
              if (used > 0 && used == table[entry].count) entry++, used = 0; \
              if (table[entry].count == 0) harness_stop(__func__); \
              used++; \
              table[entry].value; \
            })
            """
        );
        if (plan.Trace.Site.Kind is CheckKind.NaN or CheckKind.FloatOverflow)
        {
            // The values of FE_INVALID, and of FE_DIVBYZERO | FE_OVERFLOW, on x86.
            var (cause, mask) = plan.Trace.Site.Kind == CheckKind.NaN ? ("An invalid operation", 1) : ("A new infinity", 12);
            code.AppendLine($"\n// {cause} raises SIGFPE.\nint feenableexcept(int);");
            code.AppendLine($"__attribute__((constructor)) static void harness_trap(void) {{ feenableexcept({mask}); }}");
        }

        // Pointers that ended locals have left on the stack would hide a leak.
        var globals = plan.Trace.Site.Kind == CheckKind.Cleanup ? ":use_globals=0:use_tls=0" : "";
        if (plan.IsFoundAtExit)
        {
            var options = $"use_stacks=0:use_registers=0{globals}";
            code.AppendLine($"\nconst char *__lsan_default_options(void) {{ return \"{options}\"; }}");
        }
        else if (plan.Trace.Site.Kind is CheckKind.Deref or CheckKind.Free or CheckKind.PointerArithmetic)
        {
            var pairs = plan.Trace.Site.Kind == CheckKind.PointerArithmetic ? ":detect_invalid_pointer_pairs=2" : "";
            code.AppendLine($"\nconst char *__asan_default_options(void) {{ return \"detect_leaks=0{pairs}\"; }}");
        }
    }

    private void WriteExternal(External external)
    {
        var (name, values) = (external.Name, plan.Log.From(SupplyKind.Function, external.Name));
        switch (external.Role)
        {
            case ExternalRole.Variable when plan.ValueOf(external) is { } bits:
                var width = (int)external.Bytes * 8;
                var literal = ValueLiterals.Integer(BitVectors.Wrap(bits, width), width, signed: true);
                code.AppendLine($"int{width}_t {name} = {literal};");
                break;
            case ExternalRole.Variable:
                var bytes = external.Bytes > 0 ? external.Bytes : NativeBuild.DefaultObjectBytes;
                code.AppendLine($"_Alignas(16) char {name}[{bytes}];");
                break;
            case ExternalRole.Assume or ExternalRole.Assert:
                var action = external.Role == ExternalRole.Assume ? "stop" : "fail";
                code.AppendLine($"void {name}(int condition) {{\n  if (!condition) harness_{action}(__func__);\n}}");
                break;
            case ExternalRole.Error:
                code.AppendLine($"void {name}(void) {{ harness_fail(__func__); }}");
                break;
            case ExternalRole.Function when external.Result is null:
                code.AppendLine($"void {name}(void) {{}}");
                break;
            case ExternalRole.Function when values.Count == 0:
                code.AppendLine($"{Declare(external.Result, name)}(void) {{ return harness_stop(__func__), 0; }}");
                break;
            default:
                var type = values[0].Value.Supply.Type;
                var result = type.Kind == ScalarKind.Pointer ? $"NEXT(values) ? {FreshObject(type)} : NULL" : "NEXT(values)";
                WriteFunction($"{Declare(type, name)}(void)", values, result);
                break;
        }
    }

    private void WriteWrapper(Wrapper wrapper)
    {
        var (name, values) = (wrapper.Name, plan.Log.From(SupplyKind.Library, wrapper.Name));
        code.AppendLine();
        if (wrapper.Parameters is not { } types)
        {
            WriteFunction($"{Declare(values[0].Value.Supply.Type, $"__wrap_{name}")}(void)", values, "NEXT(values)");
            return;
        }

        var arguments = types.Select((_, i) => $"{(char)('a' + i)}").ToList();
        var parameters = string.Join(", ", types.Zip(arguments, (type, argument) => $"{type} {argument}"));
        code.AppendLine($"void *__real_{name}({parameters});");
        WriteFunction(
            $"void *__wrap_{name}({parameters})",
            values,
            $"NEXT(values) ? __real_{name}({string.Join(", ", arguments)}) : NULL"
        );
    }

    private void WriteFunction(string signature, IReadOnlyList<(SuppliedValue Value, long Count)> values, string result)
    {
        var type = values[0].Value.Supply.Type is { Kind: not ScalarKind.Pointer } scalar ? scalar.Spelling : "_Bool";
        var entries = values.Select(
            (entry, i) =>
                $"{{{Literal(entry.Value)}, {(plan.Log.Steps is null && i == values.Count - 1 ? "-1ULL" : entry.Count)}}}"
        );
        var lines = entries.Append("{0, 0}").Chunk(EntriesPerLine).Select(line => string.Join(", ", line));
        code.AppendLine(
            $$"""
            {{signature}} {
              static const struct { {{type}} value; unsigned long long count; } values[] = {
                {{string.Join(",\n    ", lines)}}
              };
              return {{result}};
            }
            """
        );
    }

    private void WriteMain() => code.AppendLine($"\nint main(void) {{\n{CallOnce(plan.Linkage.Entry)}  return 0;\n}}");

    private static string Prototype(string function, IEnumerable<Supply> parameters) =>
        $"  void {function}({string.Join(", ", parameters.Select(supply => supply.Type.Spelling).DefaultIfEmpty("void"))});\n";

    private string CallOnce(string function)
    {
        var arguments = plan.Log.Parameters.Select(value =>
            $"/* {value.Supply.Name} */ "
            + (value.Supply.Type.Kind == ScalarKind.Pointer ? FreshObject(value.Supply.Type) : Literal(value))
        );
        return Prototype(function, plan.Log.Parameters.Select(value => value.Supply))
            + $"  {function}({string.Join(", ", arguments)});\n";
    }

    /// <summary>Inputs are stored by their offsets, so that the harness needs none of the program's headers.</summary>
    private void WriteStepLoop()
    {
        var (supplies, step) = (plan.Log.StepSupplies, plan.Linkage.Entry);
        var (stores, arguments) = (new StringBuilder(), new List<string>());
        code.AppendLine(
            """

            #define SET(variable, offset, value) ({ \
              __typeof__(value) copy = value; \
              __builtin_memcpy(variable + offset, &copy, sizeof copy); \
            })

            #define SET_BITS(variable, first, count, value) ({ \
              unsigned long long bits = value; \
              for (long at = first; at < first + count; at++, bits >>= 1) \
                variable[at / 8] = (variable[at / 8] & ~(1 << at % 8)) | (bits & 1) << at % 8; \
            })

            """
        );
        var variables = supplies.Select(supply => supply.Place?.Symbol).OfType<string>().Distinct().ToList();
        foreach (var (number, variable) in variables.Index())
        {
            code.AppendLine($"extern char harness_variable_{number}[] __asm__(\"{variable}\");");
        }

        foreach (var (number, supply) in supplies.Index())
        {
            var value = ValueOf(supply, $"harness_input_{number}");
            if (supply.Place is not { } place)
            {
                arguments.Add($"/* {supply.Name} */ {value}");
                continue;
            }

            var variable = $"harness_variable_{variables.IndexOf(place.Symbol)}";
            stores.AppendLine(
                place.IsBitField
                    ? $"    SET_BITS({variable}, {place.BitOffset}, {supply.Type.Bits}, {value}); // {supply.Name}"
                    : $"    SET({variable}, {place.BitOffset / 8}, {value}); // {supply.Name}"
            );
        }

        var count = plan.Log.Steps is null ? "-1" : $"{plan.Log.From(SupplyKind.Step, step).Sum(entry => entry.Count)}";
        code.AppendLine("\nint main(void) {")
            .Append(plan.Linkage.Init is var (init, _) ? CallOnce(init) : "")
            .Append(Prototype(step, supplies.Where(supply => supply.Place is null)))
            .AppendLine($"  for (unsigned long long harness_step = 0; harness_step < {count}ULL; harness_step++) {{")
            .Append(stores)
            .AppendLine($"    {step}({string.Join(", ", arguments)});\n  }}\n  return 0;\n}}");
    }

    /// <summary>An expression for the next value of a step's input. One that changes gets a function with a table.</summary>
    private string ValueOf(Supply supply, string function)
    {
        var values = plan.Log.From(supply.Kind, supply.Name);
        var next = values is [var (only, _)] ? Literal(only) : $"{function}()";
        var isPointer = supply.Type.Kind == ScalarKind.Pointer;
        if (values.Count > 1)
        {
            code.AppendLine();
            WriteFunction($"static {(isPointer ? "_Bool" : supply.Type.Spelling)} {function}(void)", values, "NEXT(values)");
        }

        return isPointer ? $"({next} ? {FreshObject(supply.Type)} : NULL)" : $"({supply.Type.Spelling}){next}";
    }
}
