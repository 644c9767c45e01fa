using System.Text;
using Kinduct.Ir.Coverage;
using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;
using Kinduct.Reports.Reproduction;

namespace Kinduct.Reports.Coverage;

/// <summary>
/// The suite as one C file. It includes the sources of the entry functions and inputs, to see them even where they are static.
/// So that nothing clashes with those sources, it includes no header, and links to other functions under names of its own.
/// Each test runs in a process of its own, which is the one way to get all static variables back to their initial values.
/// </summary>
internal sealed class SuiteWriter(CoverageReport report)
{
    private readonly StringBuilder code = new();

    private IReadOnlyList<TestCase> Tests => report.Suite.Tests;

    public string Render()
    {
        string[] header =
        [
            SuiteCommands.BuildAndRun(report),
            SuiteCommands.Measure(report),
            "",
            "In the folder where kinduct ran, the first command runs these tests, and the second shows their coverage.",
        ];
        code.AppendJoin('\n', header.Select(NativeBuild.Comment)).AppendLine("\n\n#define main kinduct_program");
        code.AppendJoin('\n', report.Map.EntryFiles.Select(file => SuiteCommands.Include(report, file)))
            .AppendLine("\n#undef main");
        code.AppendLine(
            """

            int kinduct_fork(void) __asm__("fork"), kinduct_wait(int, int *, int) __asm__("waitpid");
            int kinduct_print(int, const char *, ...) __asm__("dprintf");
            void kinduct_exit(int) __asm__("exit"), *kinduct_signal(int, void (*)(int)) __asm__("signal");
            void *kinduct_object(__SIZE_TYPE__, __SIZE_TYPE__) __asm__("calloc");

            // A test stops through exit(), which saves its coverage: at abort(), and where it has no more inputs.
            static void kinduct_stop(int kinduct_cause) { kinduct_exit(0); }
            """
        );
        report.Linkage.Externals.Where(IsLeftToSuite).ToList().ForEach(WriteExternal);
        var columns = Tests.SelectMany(test => CoverageReport.Steps(test).Skip(1).Take(1)).FirstOrDefault()?.FindAll(IsStored);
        if (columns is not null)
        {
            WriteStepFunction([.. columns.Select(value => value.Supply)]);
        }

        foreach (var (index, test) in Tests.Index())
        {
            WriteTest(index + 1, test);
        }

        WriteMain();
        return code.ToString();
    }

    private static bool IsStored(SuppliedValue value) => value.Supply.Kind != SupplyKind.Function;

    /// <summary>How a table holds it. Of a pointer, that is only whether it is not null.</summary>
    private static string Stored(ScalarType type) =>
        (type.Kind, type.Bits) switch
        {
            (ScalarKind.Pointer, _) or (_, 1) => "_Bool",
            (ScalarKind.Float, _) or (_, > 64) => type.Spelling,
            _ => (type.Kind == ScalarKind.Signed ? "signed " : "unsigned ")
                + (
                    type.Bits <= 8 ? "char"
                    : type.Bits <= 16 ? "short"
                    : type.Bits <= 32 ? "int"
                    : "long long"
                ),
        };

    private static string Passed(ScalarType type) => type.Kind == ScalarKind.Pointer ? "void *" : Stored(type);

    private static string Literal(SuppliedValue value) =>
        value.Supply.Type.Kind == ScalarKind.Pointer
            ? $"{(value.IsNull ? 0 : 1)}"
            : ValueLiterals.Of(value.Bits, value.Supply.Type);

    private static string FromStored(ScalarType type, string stored) =>
        type.Kind == ScalarKind.Pointer ? $"{stored} ? kinduct_object(1, {Bytes(type.PointeeBytes)}) : 0" : stored;

    private static long Bytes(long size) => size > 0 ? size : NativeBuild.DefaultObjectBytes;

    private static string List(IEnumerable<string> items, int perLine) =>
        string.Join(",\n    ", items.Chunk(perLine).Select(line => string.Join(", ", line)));

    private bool IsLeftToSuite(External external) =>
        external.Role != ExternalRole.Error || !report.Map.Defined.Contains(external.Name);

    private void WriteExternal(External external)
    {
        var (own, label) = ($"kinduct_extern_{external.Name}", $"__asm__(\"{external.Name}\")");
        var supplies = Tests.SelectMany(test => test.Values).Select(value => value.Supply);
        var type = supplies.FirstOrDefault(supply => supply.Kind == SupplyKind.Function && supply.Name == external.Name)?.Type;
        code.AppendLine();
        switch (external.Role)
        {
            case ExternalRole.Variable:
                code.AppendLine($"_Alignas(16) char {own}[{Bytes(external.Bytes)}] {label} = {{0}};");
                break;
            case ExternalRole.Assume or ExternalRole.Assert:
                Define($"void {own}(int kinduct_holds)", "if (!kinduct_holds) kinduct_stop(0);");
                break;
            case ExternalRole.Function when (type ?? external.Result) is { } result:
                var (next, left) = ($"kinduct_next_{external.Name}", $"kinduct_left_{external.Name}");
                code.AppendLine($"static const {Stored(result)} *{next};\nstatic long {left};");
                Define(
                    $"{Passed(result)} {own}(void)",
                    $"if ({left}-- == 0) kinduct_stop(0);\n  return {FromStored(result, $"*{next}++")};"
                );
                break;
            default:
                Define($"void {own}(void)", external.Role == ExternalRole.Error ? "kinduct_stop(0);" : "return;");
                break;
        }

        void Define(string signature, string body) => code.AppendLine($"{signature} {label};\n{signature} {{\n  {body}\n}}");
    }

    private void WriteStepFunction(List<Supply> columns)
    {
        code.AppendLine("\n// The inputs of a step, after the number of steps in a row that have them.\nstruct kinduct_row {");
        code.AppendLine("  long kinduct_times;");
        foreach (var (index, supply) in columns.Index())
        {
            code.AppendLine($"  {Stored(supply.Type)} kinduct_{index}; {NativeBuild.Comment(supply.Name)}");
        }

        code.AppendLine("};\n\nstatic void kinduct_step(const struct kinduct_row *kinduct_row) {");
        WriteCall(report.Linkage.Entry, [.. columns.Select((supply, index) => (supply, $"kinduct_row->kinduct_{index}"))]);
        code.AppendLine(
            """
            }

            static void kinduct_steps(const struct kinduct_row *kinduct_row) {
              for (; kinduct_row->kinduct_times > 0; kinduct_row++)
                for (long kinduct_i = 0; kinduct_i < kinduct_row->kinduct_times; kinduct_i++) kinduct_step(kinduct_row);
            }
            """
        );
    }

    /// <summary>The arguments are those of the calling convention, in which a small struct is numbers. Hence the cast.</summary>
    private void WriteCall(string function, List<(Supply Supply, string Value)> values)
    {
        var (types, arguments, objects) = (new List<string>(), new List<string>(), new Dictionary<string, string>());
        foreach (var (supply, value) in values)
        {
            var type = supply.Type;
            if (supply.Kind == SupplyKind.StepInput)
            {
                code.AppendLine($"  {supply.Name} = {FromStored(type, value)};");
            }
            else if (supply.Place is { } place)
            {
                var address = $"{objects[place.Symbol]} + {place.BitOffset / 8}";
                code.AppendLine($"  *({Stored(type)} *)({address}) = {value}; {NativeBuild.Comment(supply.Name)}");
            }
            else if (type.Kind == ScalarKind.Pointer)
            {
                var name = objects[supply.Name] = $"kinduct_argument_{arguments.Count + 1}";
                var isCopied = report.Map.CopiedParameters.Contains(supply);
                code.AppendLine($"  char *{name} = {FromStored(type, value)}; {NativeBuild.Comment(supply.Name)}");
                code.Append(isCopied ? $"  struct {name} {{ char kinduct_bytes[{type.PointeeBytes}]; }};\n" : "");
                types.Add(isCopied ? $"struct {name}" : "void *");
                arguments.Add(isCopied ? $"*(struct {name} *){name}" : name);
            }
            else
            {
                types.Add(Stored(type));
                arguments.Add($"/* {supply.Name} */ {value}");
            }
        }

        var callee = function == "main" ? "kinduct_program" : function;
        code.AppendLine(
            types.Count > 0 ? $"  ((void (*)({string.Join(", ", types)})){callee})({string.Join(", ", arguments)});"
            : function == "main"
                ? $"  ((int (*)(int, char **, char **)){callee})(1, (char *[]){{\"suite\", 0}}, (char *[]){{0}});"
            : $"  {callee}();"
        );
    }

    private void WriteTest(int number, TestCase test)
    {
        var steps = CoverageReport.Steps(test);
        var goals = report.Suite.Goals.Count(result => result.Tests.Contains(number));
        code.AppendLine($"\n// Credited with {Wording.Count(goals, "goal")} in {CoverageReport.GoalsFile}.");
        code.AppendLine($"static void kinduct_test_{number}(void) {{");
        foreach (var function in test.Values.Where(value => !IsStored(value)).GroupBy(value => value.Supply.Name))
        {
            var (name, type) = (function.Key, Stored(function.First().Supply.Type));
            code.AppendLine(
                $"  static const {type} kinduct_values_{name}[] = {{\n    {List(function.Select(Literal), 8)}\n  }};"
            );
            code.AppendLine($"  kinduct_next_{name} = kinduct_values_{name}, kinduct_left_{name} = {function.Count()};");
        }

        if ((report.Linkage.IsStepped ? report.Linkage.Init?.Name : report.Linkage.Entry) is { } first)
        {
            WriteCall(first, [.. steps[0].Where(IsStored).Select(value => (value.Supply, Literal(value)))]);
        }

        if (steps.Count > 1)
        {
            var rows = Rows(steps.Skip(1)).Select(row => $"{{{row.Times}{row.Values}}}").Append("{0}");
            code.AppendLine($"  static const struct kinduct_row kinduct_rows[] = {{\n    {List(rows, 1)}\n  }};");
            code.AppendLine("  kinduct_steps(kinduct_rows);");
        }

        code.AppendLine("}");
    }

    private static List<(string Values, int Times)> Rows(IEnumerable<List<SuppliedValue>> steps)
    {
        var rows = new List<(string Values, int Times)>();
        foreach (var row in steps.Select(step => string.Concat(step.Where(IsStored).Select(value => $", {Literal(value)}"))))
        {
            if (rows is [.., var last] && last.Values == row)
            {
                rows[^1] = (row, last.Times + 1);
            }
            else
            {
                rows.Add((row, 1));
            }
        }

        return rows;
    }

    private void WriteMain() =>
        code.AppendLine(
            $$"""

            // Fails if a test crashes.
            int main(void) {
              static void (*const kinduct_tests[])(void) = {
                {{List(Tests.Select((_, i) => $"kinduct_test_{i + 1}").Append("0"), 6)}}
              };
              int kinduct_crashes = 0;
              for (int kinduct_i = 0; kinduct_tests[kinduct_i]; kinduct_i++) {
                int kinduct_status = 0, kinduct_child = kinduct_fork();
                if (kinduct_child == 0) {
                  kinduct_signal(/* SIGABRT */ 6, kinduct_stop);
                  kinduct_tests[kinduct_i]();
                  kinduct_stop(0);
                }
                if (kinduct_child < 0 || kinduct_wait(kinduct_child, &kinduct_status, 0) < 0 || (kinduct_status & 127) != 0) {
                  kinduct_print(2, "test %d crashed, or could not be started\n", kinduct_i + 1);
                  kinduct_crashes++;
                }
              }
              kinduct_print(1, "tests: {{Tests.Count}}, crashed: %d\n", kinduct_crashes);
              return kinduct_crashes > 0;
            }
            """
        );
}
