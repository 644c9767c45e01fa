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
    /// <summary>For an object whose size the program does not say.</summary>
    private const long DefaultObjectBytes = 4096;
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
        if (plan.Linkage.Entry != "main")
        {
            WriteMain();
        }

        return code.ToString();
    }

    private static string ShellWord(string word) =>
        word.Length > 0 && word.All(letter => char.IsAsciiLetterOrDigit(letter) || "-_=,./+:@".Contains(letter))
            ? word
            : $"'{word.Replace("'", "'\\''", StringComparison.Ordinal)}'";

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
        + $"{(type.PointeeBytes > 0 ? type.PointeeBytes : DefaultObjectBytes)})";

    /// <summary>A backslash at its end would take the next line into the comment.</summary>
    private void Comment(string text) => code.AppendLine($"// {text.ReplaceLineEndings(" ")}".TrimEnd(' ', '\t', '\\'));

    private void WriteHeader(string path)
    {
        Comment($"{string.Join(' ', plan.Command(path, "reproducer").Select(ShellWord))} && ./reproducer");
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
        if (plan.Trace.Site.Kind == CheckKind.NaN)
        {
            code.AppendLine("\n// An invalid operation raises SIGFPE.\nint feenableexcept(int);");
            code.AppendLine("__attribute__((constructor)) static void harness_trap_nan(void) { feenableexcept(1); }");
        }

        // Pointers that ended locals have left on the stack would hide a leak.
        var globals = plan.Trace.Site.Kind == CheckKind.Cleanup ? ":use_globals=0:use_tls=0" : "";
        if (plan.IsFoundAtExit)
        {
            var options = $"use_stacks=0:use_registers=0{globals}";
            code.AppendLine($"\nconst char *__lsan_default_options(void) {{ return \"{options}\"; }}");
        }
        else if (plan.Trace.Site.Kind is CheckKind.Deref or CheckKind.Free)
        {
            code.AppendLine("\nconst char *__asan_default_options(void) { return \"detect_leaks=0\"; }");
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
                code.AppendLine($"_Alignas(16) char {name}[{(external.Bytes > 0 ? external.Bytes : DefaultObjectBytes)}];");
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

    private void WriteMain()
    {
        var parameters = plan.Log.Parameters;
        var types = parameters.Select(value => value.Supply.Type.Spelling).DefaultIfEmpty("void");
        var arguments = parameters.Select(value =>
            $"/* {value.Supply.Name} */ "
            + (value.Supply.Type.Kind == ScalarKind.Pointer ? FreshObject(value.Supply.Type) : Literal(value))
        );
        code.AppendLine(
            $$"""

            void {{plan.Linkage.Entry}}({{string.Join(", ", types)}});

            int main(void) {
              {{plan.Linkage.Entry}}({{string.Join(", ", arguments)}});
              return 0;
            }
            """
        );
    }
}
