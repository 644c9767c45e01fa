using Kinduct.Certificates.Refuting;
using Kinduct.Encoder.Formats;
using Kinduct.Solvers;

namespace Kinduct.Tests.Certificates;

internal sealed class DratTests : WithFolder
{
    private static readonly Cnf AllFourClauses = new(
        2,
        [
            [1, 2],
            [-1, 2],
            [1, -2],
            [-1, -2],
        ]
    );

    [Test]
    public void AcceptsTheDefinitionsOfExtendedResolution()
    {
        // Variable 3 is defined as the conjunction of the others, and the refutation goes through it.
        Assert.That(Check(AllFourClauses, "-3 1 0\n-3 2 0\n3 -1 -2 0\n-3 0\n1 0\n"), Is.EqualTo(5));
    }

    [Test]
    public void RefusesASecondDefinitionOfAVariable()
    {
        var checker = new DratChecker(
            new Cnf(
                2,
                [
                    [1, 2],
                ]
            )
        );
        Assert.That(checker.TryAdd([-3, 1]) && checker.TryAdd([-3, -1]) && checker.TryAdd([3, 1, 2]));
        Assert.That(checker.TryAdd([3]), Is.False);
    }

    [TestCase("")]
    [TestCase("0\n")]
    [TestCase("d 1 2 0\nd 1 -2 0\n-1 0\n0\n")]
    [TestCase("1 x 0\n")]
    [TestCase("2147483647 0\n1 0\n")]
    public void RefusesWhatIsNoRefutation(string proof) => Assert.That(Check(AllFourClauses, proof), Is.Null);

    [Test]
    public void AcceptsCadicalsRefutationAndRefusesItCorrupted()
    {
        var formula = Pigeons(6);
        using (var file = File.CreateText(Path.Combine(Folder, "pigeons.cnf")))
        {
            formula.Write(file);
        }

        string[] arguments = ["--no-binary", Path.Combine(Folder, "pigeons.cnf"), Path.Combine(Folder, "proof")];
        Assert.That(Executable.Call("cadical", arguments).ExitCode, Is.EqualTo(20));
        var lines = File.ReadAllLines(arguments[2]);
        Assert.That(Check(formula, string.Join('\n', lines)), Is.GreaterThan(100));
        Assert.That(Check(formula, string.Join('\n', lines[..(lines.Length / 2)])), Is.Null);
        Assert.That(Check(formula, string.Join('\n', lines[(lines.Length / 2)..])), Is.Null);
        Assert.That(Check(formula with { Clauses = [.. formula.Clauses.Skip(1)] }, string.Join('\n', lines)), Is.Null);
    }

    [Test]
    public void NoAcceptedStepsRefuteASatisfiableFormula()
    {
        var (random, accepted, refuted) = (new Random(1), 0, 0);
        for (var round = 0; round < 2000; round++)
        {
            var clauses = Enumerable.Range(0, random.Next(3, 16)).Select(_ => RandomClause(4)).ToList();
            var isSatisfiable = Enumerable
                .Range(0, 32)
                .Any(bits => clauses.All(clause => clause.Any(literal => ((bits >> Math.Abs(literal) & 1) == 1) == literal > 0)));
            var checker = new DratChecker(new Cnf(4, clauses));
            for (var step = 0; step < 60 && !checker.IsRefuted; step++)
            {
                if (random.Next(4) == 0)
                {
                    checker.Delete(clauses[random.Next(clauses.Count)]);
                }
                else if (RandomClause(6) is var clause && checker.TryAdd(clause))
                {
                    clauses.Add(clause);
                    accepted++;
                }
            }

            Assert.That(checker.IsRefuted && isSatisfiable, Is.False, $"round {round}");
            refuted += checker.IsRefuted ? 1 : 0;
        }

        Assert.That((accepted > 10_000, refuted > 200), Is.EqualTo((true, true)));

        int[] RandomClause(int variables) =>
            [.. Enumerable.Range(0, random.Next(1, 4)).Select(_ => random.Next(1, variables + 1) * ((2 * random.Next(2)) - 1))];
    }

    private static long? Check(Cnf formula, string proof) => Drat.Check(formula, new StringReader(proof), new FreePacer());

    private static Cnf Pigeons(int holes)
    {
        var (pigeons, places) = (Enumerable.Range(0, holes + 1), Enumerable.Range(1, holes));
        var somewhere = pigeons.Select(pigeon => places.Select(hole => (pigeon * holes) + hole).ToArray());
        var alone =
            from hole in places
            from first in pigeons
            from second in pigeons.Take(first)
            select new[] { -((first * holes) + hole), -((second * holes) + hole) };
        return new Cnf((holes + 1) * holes, [.. somewhere, .. alone]);
    }
}
