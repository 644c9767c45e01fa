using System.Text.Json.Nodes;

namespace Kinduct.Tests.Networks;

internal sealed class NetVerbTests : WithFolder
{
    private const string TwoRelus = "examples/networks/two-relus.nnet examples/networks/two-relus.vnnlib",
        Brake = "examples/networks/brake.nnet";

    [TestCase($"{TwoRelus} --fixed 4.6 --rounding floor", "UNSAFE (output)", "Y_0 = 2.6875\n")]
    [TestCase($"{TwoRelus} --fixed 4.6 --evaluate 0.749,0.498", "SAFE", "Y_0 = 2.75\n")]
    [TestCase($"{TwoRelus} --fixed 3.6", "UNSAFE (overflow)", "in neuron 1 of layer 1, the weight for X_1 is 4,")]
    [TestCase($"{Brake} examples/networks/brake.vnnlib --fixed 4.12", "SAFE", "1 of 4 ReLUs cannot switch")]
    [TestCase($"{Brake} examples/networks/brake.vnnlib --fixed 4.4 --rounding floor", "UNSAFE (output)", "Y_1 <= Y_0")]
    [TestCase($"{Brake} --fixed 4.12 --around -0.1,0.8 --distance 0.1 --norm 2", "SAFE", "Proved by bounds")]
    [TestCase($"{Brake} --fixed 4.12 --around 0.5,0.5 --distance 0.2", "UNSAFE (output)", "Y_0 <= Y_1")]
    public void VerdictsComeWithTheirEvidence(string arguments, string verdict, string evidence)
    {
        var result = Net(arguments);
        Assert.That(result.Verdict, Is.EqualTo(verdict));
        Assert.That(result.Output, Does.Contain(evidence));
    }

    [TestCase("floor", "UNSAFE", "failed")]
    [TestCase("nearest", "SAFE", "proved")]
    public void OnnxIsReadAndJsonIsWritten(string rounding, string verdict, string output)
    {
        var model = Path.Join(Folder, "two relus.onnx");
        File.WriteAllBytes(model, OnnxSamples.TwoRelus());
        var result = Executable.Run(
            "net",
            model,
            "examples/networks/two-relus.vnnlib",
            "--fixed",
            "4.6",
            "--rounding",
            rounding,
            "--json",
            "-"
        );
        var json = JsonNode.Parse(result.Output)!;
        Assert.That(((string?)json["verdict"], (string?)json["checks"]![1]!["verdict"]), Is.EqualTo((verdict, output)));
        string[] validation = ["-m", "jsonschema", "-i", Write("report.json", result.Output), "docs/report.schema.json"];
        Assert.That(Executable.Call("/usr/bin/python3", validation).ExitCode, Is.Zero);
    }

    [TestCase($"{TwoRelus} --fixed 20.20", 1, "at most 32")]
    [TestCase($"{Brake} --fixed 4.4", 1, "needs a .vnnlib file")]
    [TestCase($"{Brake} --fixed 4.4 --around 1 --distance 1", 1, "needs 2 numbers")]
    [TestCase($"{Brake} --fixed 4.4 --evaluate 9,0", 2, "X_0 is 9")]
    [TestCase("absent.onnx --fixed 4.4 --evaluate 1", 2, "absent.onnx: cannot read: no such file")]
    public void MistakesAreNamed(string arguments, int exitCode, string message)
    {
        var result = Net(arguments);
        Assert.That((result.ExitCode, result.Output), Is.EqualTo((exitCode, "")));
        Assert.That(result.Errors, Does.Contain(message));
    }

    private static Result Net(string arguments) => Executable.Run(["net", .. arguments.Split(' ')]);
}
