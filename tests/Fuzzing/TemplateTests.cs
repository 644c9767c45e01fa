using System.Runtime.Versioning;
using Kinduct.Fuzzing;
using Kinduct.Fuzzing.Templates;

namespace Kinduct.Tests.Fuzzing;

[SupportedOSPlatform("linux")]
internal sealed class TemplateTests : WithFolder
{
    private static IEnumerable<Template> All =>
        Enum.GetValues<Family>().Where(Families.HasTemplates).SelectMany(Template.Of);

    [Test]
    public void ChoicesWithOneLabelAgreeAndADefinitionHasOneValue()
    {
        var template = Parse("%define N $(1..2)\n$size(f(a, b) @ c)$size(x @ y) $N$N");
        var texts = Enumerable.Range(1, 50).Select(seed => new Draft(template, new Random(seed)).Body.Trim()).Distinct();
        Assert.That(texts, Is.EquivalentTo(["f(a, b)x 11", "f(a, b)x 22", "cy 11", "cy 22"]));
    }

    [TestCase("$MISSING", "does not define MISSING")]
    [TestCase("$way(a @ b) $way(a @ b @ c)", "differ in number")]
    public void AFaultyTemplateIsNamed(string text, string message) =>
        Assert.That(
            () => new Draft(Parse(text), new Random(1)),
            Throws.TypeOf<CampaignException>().With.Message.Contains(message).And.Message.Contains("sample")
        );

    [Test]
    public void EveryTemplateExpandsInFull()
    {
        Assert.That(All.Select(template => template.Name), Is.Unique);
        var drafts = All.SelectMany(template => Enumerable.Range(1, 40).Select(seed => new Draft(template, new Random(seed))));
        var unfinished = drafts.Where(draft => !draft.Body.Contains("main(") || draft.Body.IndexOfAny(['$', '@']) >= 0);
        Assert.That(unfinished.Select(draft => draft.Name).Distinct(), Is.Empty);
    }

    [TestCase("", "struct { int a[2], b; } s = {0}; s.a[choose(0, 1)]++;", "SAFE")]
    [TestCase("", "struct { int a[2], b; } s = {0}; s.a[choose(0, 2)]++;", "UNSAFE (deref)")]
    [TestCase("", "int *p = malloc(4); *p = 1;", "UNSAFE (deref)")]
    [TestCase("%options --check leak", "void *volatile p = malloc(4); p = 0;", "UNSAFE (leak)")]
    [TestCase("%options --check termination", "for (unsigned char i = 0; i != 7; i += 2) {}", "UNSAFE (termination)")]
    [TestCase("%options --check uninitialized\n%native memory", "int a[2]; if (a[1]) abort();", "UNSAFE (uninitialized)")]
    public void NativeRunsGiveTheTruth(string directives, string statements, string truth)
    {
        var program = Complete($"{directives}\n%include stdlib\nint main(void) {{ {statements} }}", seed: 1);
        Assert.That((program.Truth.ToString(), program.Doubt), Is.EqualTo((truth, (string?)null)));
    }

    [Test]
    public void AProgramThatIsMeantToFailAndPassesHasNoTruth()
    {
        var template = Parse("int main(void) { $fault( @ ) }");
        var seed = Enumerable.Range(1, 50).First(seed => new Draft(template, new Random(seed)).IsMeantToFail == true);
        Assert.That(Complete(template.Text, seed).Doubt, Is.EqualTo("it is meant to fail"));
    }

    [Test]
    public void AProbeAssertsWhatTheRunsSawOrDeniesIt()
    {
        var programs = Enumerable.Range(1, 4).Select(seed => Complete("int main(void) { expect(choose(1, 2) * 7); }", seed));
        var claims = programs.Select(program => (program.Source.Split("assert")[^1].Split(';')[0], program.Truth.IsSafe));
        Assert.That(claims.Distinct(), Is.EquivalentTo([("(seen == 7 || seen == 14)", true), ("(!(seen == 7))", false)]));
    }

    private static Template Parse(string text) => Template.Parse($"%template sample\n{text}\n").Single();

    private TemplateProgram Complete(string text, int seed)
    {
        var random = new Random(seed);
        return new TemplateOracle(Folder).Complete(new Draft(Parse(text), random), random);
    }
}
