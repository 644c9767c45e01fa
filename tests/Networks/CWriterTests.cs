using Kinduct.Networks;
using Kinduct.Networks.Arithmetic;
using Kinduct.Networks.Formats;
using Kinduct.Networks.Output;

namespace Kinduct.Tests.Networks;

/// <summary>Compiles the C that we write, with traps for undefined behaviour, and compares it with our evaluation.</summary>
internal sealed class CWriterTests : WithFolder
{
    private const string Driver = """
        #include <stdio.h>
        int main(int count, char **arguments) {
          FILE *file = fopen(arguments[count - 1], "r");
          for (;;) {
            network_input in;
            network_output out;
            for (int i = 0; i < NETWORK_INPUTS; i++) {
              long long value;
              if (fscanf(file, "%lld", &value) != 1) return 0;
              in.x[i] = (network_fixed)value;
            }
            if (!network(&in, &out)) printf("overflow");
            else for (int i = 0; i < NETWORK_OUTPUTS; i++) printf("%lld ", (long long)out.y[i]);
            printf("\n");
          }
        }
        """;

    [TestCase(1, "3.5", Rounding.Nearest)]
    [TestCase(2, "2.30", Rounding.Nearest)]
    [TestCase(3, "4.12", Rounding.Floor)]
    [TestCase(2, "5.0", Rounding.Nearest)]
    public void RandomNetworksAgree(int seed, string format, Rounding rounding) =>
        Compare(Samples.RandomNetwork(new Random(seed), 3), format, rounding, reach: 4);

    [TestCase("7.9", Rounding.Nearest)]
    [TestCase("7.25", Rounding.Floor)]
    public void OffsetsAndSigmoidAgree(string format, Rounding rounding) =>
        Compare(new OnnxReader("n").Read(OnnxSamples.EveryOtherOperator()), format, rounding, reach: 12);

    [TestCase("12.20", Rounding.Nearest)]
    [TestCase("8.8", Rounding.Floor)]
    public void PublicNetworksAgree(string format, Rounding rounding)
    {
        var files = Directory.GetFiles(Repository.Shared("formats/nnet"), "*.nnet");
        Assert.That(files, Is.Not.Empty);
        Array.ForEach(files, file => Compare(NetworkFiles.ReadNetwork(file), format, rounding, reach: 1));
    }

    [TestCase("floor", "UNSAFE (assertion)")]
    [TestCase("nearest", "SAFE")]
    public void KinductVerifiesIt(string rounding, string verdict)
    {
        var file = Path.Join(Folder, "network.c");
        var written = Executable.Run(
            "net",
            "examples/networks/two-relus.nnet",
            "--fixed",
            "4.6",
            "--rounding",
            rounding,
            "--emit-c",
            file
        );
        Assert.That(written.ExitCode, Is.Zero, written.Errors);
        var harness = $$"""
            #include <assert.h>
            #include "network.c"
            int main(void) {
              network_input in = { { {{(rounding == "floor" ? "47, 31" : "48, 32")}} } };
              network_output out;
              assert(network(&in, &out) && out.y[0] > 2.7 * NETWORK_ONE);
            }
            """;
        Assert.That(Executable.Run(Write("main.c", harness)).Verdict, Is.EqualTo(verdict));
    }

    private void Compare(Network source, string formatText, Rounding rounding, int reach)
    {
        var (format, random) = (FixedFormat.Parse(formatText, rounding)!.Value, new Random(1));
        var network = new FixedNetwork(source, format);
        var (evaluation, most) = (new Evaluation(network), Math.Min(reach * format.One, format.Largest));
        var points = Enumerable
            .Range(0, 300)
            .Select(_ => Array.ConvertAll(new long[source.Inputs], _ => random.NextInt64(-most, most)))
            .ToList();
        var expected = points.ConvertAll(point =>
            evaluation.Run(point) is null ? string.Concat(evaluation.Outputs.Select(units => $"{units} ")) : "overflow"
        );
        var (file, program) = (
            Write("network.c", new CWriter(network, "n").Write() + Driver + "\n"),
            Path.Join(Folder, "network")
        );
        string[] flags =
        [
            "-std=c99",
            "-pedantic",
            "-Wall",
            "-Wextra",
            "-Wconversion",
            "-Werror",
            "-fsanitize=undefined",
            "-fsanitize-trap=all",
        ];
        var compiled = Executable.Call(RuntimeModels.Toolchain.Clang, [.. flags, file, "-o", program]);
        Assert.That(compiled.ExitCode, Is.Zero, compiled.Errors);
        var inputs = Write("inputs", string.Join(' ', points.SelectMany(point => point)));
        Assert.That(Executable.Call(program, [inputs]).Output.Split('\n')[..^1], Is.EqualTo(expected));
        Assert.That(expected.Distinct().Count(), Is.GreaterThan(1));
    }
}
