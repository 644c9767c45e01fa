using Kinduct.Ir;

namespace Kinduct.Tests;

/// <summary>A fixture with a temporary folder for each test.</summary>
internal abstract class WithFolder
{
    protected TemporaryFolder Scratch { get; private set; } = null!;

    protected string Folder => Scratch.Root;

    [SetUp]
    public void CreateFolder() => Scratch = new TemporaryFolder();

    [TearDown]
    public void DeleteFolder() => Scratch.Dispose();

    protected static void AssertRejected(Action action, string message) =>
        Assert.That(action, Throws.TypeOf<InputException>().With.Message.Contains(message));

    protected string PathOf(string name) => Scratch.PathOf(name);

    protected string Write(string name, string text) => Scratch.Write(name, text);
}
