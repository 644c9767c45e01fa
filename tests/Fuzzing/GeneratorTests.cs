using Kinduct.Fuzzing.C;

namespace Kinduct.Tests.Fuzzing;

/// <summary>A generator that throws on one seed in thousands would end a long campaign halfway.</summary>
internal sealed class GeneratorTests
{
    private const int Seeds = 20_000;

    [Test]
    public void EverySeedGivesADraft()
    {
        Func<Random, string>[] generators = [ReactivePrograms.Draft, BoundedPrograms.Draft];
        var drafts = generators.SelectMany(draft => Enumerable.Range(1, Seeds).Select(seed => draft(new Random(seed))));
        Assert.That(drafts.Count(draft => draft.Contains("int main(")), Is.EqualTo(generators.Length * Seeds));
    }
}
