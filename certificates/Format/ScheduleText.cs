using Kinduct.Ir.Evidence;

namespace Kinduct.Certificates.Format;

/// <summary>
/// A schedule as one word for each step after the start. A word lists the step's arrivals as "steps back.exit", with commas
/// between them. A word that repeats is followed by a star and its count, so a long deterministic loop is short.
/// </summary>
internal static class ScheduleText
{
    private const int MostSteps = 1 << 27;

    public static IEnumerable<string> Write(Schedule schedule)
    {
        var (previous, count) = ((string?)null, 0);
        var words = schedule.Steps.Select(
            (arrivals, step) => string.Join(',', arrivals.Select(one => $"{step - one.Step}.{one.Exit}"))
        );
        foreach (var word in words.Skip(1).Append(null))
        {
            if (word != previous && previous is not null)
            {
                yield return count == 1 ? previous : $"{previous}*{count}";
            }

            (previous, count) = (word, word == previous ? count + 1 : 1);
        }
    }

    public static Schedule Read(IEnumerable<string> words)
    {
        List<IReadOnlyList<Arrival>> steps =
        [
            [],
        ];
        foreach (var word in words.Select(word => word.Split('*')))
        {
            var count = word.Length > 1 ? int.Parse(word[1]) : 1;
            var arrivals = word[0].Split(',').Select(Relative).ToList();
            if (count > MostSteps - steps.Count)
            {
                throw new FormatException($"the schedule has more than {MostSteps} steps");
            }

            for (var i = 0; i < count; i++)
            {
                steps.Add([.. arrivals.Select(arrival => arrival with { Step = steps.Count - arrival.Step })]);
            }
        }

        return new Schedule(steps);

        static Arrival Relative(string text) =>
            text.Split('.') is [var back, var exit]
                ? new Arrival(int.Parse(back), int.Parse(exit))
                : throw new FormatException($"'{text}' is no arrival");
    }
}
