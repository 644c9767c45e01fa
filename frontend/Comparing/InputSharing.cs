using Kinduct.Frontend.Calls;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Frontend.Comparing;

/// <summary>
/// Makes one side read <see cref="SharedInputs"/> in place of its own. Where an input can be drawn again within a phase, it reads
/// the next cell of an arbitrary array, so the side alone can still do all that it could before. An undefined result is a cell at
/// its operands.
/// </summary>
internal sealed class InputSharing(SharedInputs shared, string side)
{
    private const string Undefined = "undefined",
        InvalidRead = "invalid read";

    /// <summary>
    /// The library functions whose choices are the environment's. Any other model chooses because it is inexact, as sprintf is
    /// about digits, and sharing its choice would hide a difference in the arguments.
    /// </summary>
    private static readonly string[] Environment =
    [
        .. "rand random lrand48 drand48 time clock getchar getc fgetc malloc calloc realloc aligned_alloc".Split(' '),
    ];

    private readonly Dictionary<(string, Sort), int> occurrences = [];
    private readonly Dictionary<(string, Sort), Variable> counters = [];

    /// <summary>The first block draws the initial contents of objects, whichever function was the first to need them.</summary>
    public Block Rewrite(Block block, Phases phases, bool isInLoop, bool isFirstBlock)
    {
        if (block.Inputs.Count == 0)
        {
            return block;
        }

        var (choices, substitution) = (ChoicesOf(block), new Substitution(variable => variable));
        var (kept, counts) = (new List<Input>(), new Dictionary<Variable, Term>());
        foreach (var input in block.Inputs)
        {
            if (Replacement(input, choices.GetValueOrDefault(input.Variable)) is { } value)
            {
                substitution.Set(input.Variable, value);
            }
            else
            {
                kept.Add(input);
            }
        }

        block = block.MapTerms(substitution.Apply);
        return block with
        {
            Inputs = kept,
            Assignments = [.. block.Assignments, .. counts.Select(count => new Assignment(count.Key, count.Value))],
        };

        Term? Replacement(Input input, Term? choice)
        {
            var (name, sort) = (input.Variable.Name, input.Variable.Sort);
            if (input.HostFunction is not null || name.StartsWith(Startup.ParameterPrefix, StringComparison.Ordinal))
            {
                return Once(input, phases);
            }

            if (name == Undefined)
            {
                return (choice is null ? null : AtOperands(choice[choice[1] == input.Variable ? 2 : 1], substitution))
                    ?? (sort.IsArray ? null : Next($"{side} {name}", input, shared.Terms.True));
            }

            if (name == InvalidRead)
            {
                var isInvalid =
                    choice is null ? shared.Terms.True
                    : choice[1] == input.Variable ? choice[0]
                    : !choice[0];
                return Next(name, input, substitution.Apply(isInvalid));
            }

            if (input.Library is { } function && !Environment.Contains(function) && !isFirstBlock)
            {
                if (input.Kind != InputKind.Indeterminate)
                {
                    shared.Assumptions.Add($"what the model of {function}() leaves open may differ between the sides.");
                }

                return sort.IsArray ? null : Next($"{side} {function} {name}", input, shared.Terms.True);
            }

            if (input.Kind == InputKind.Indeterminate || sort.IsArray)
            {
                return !isInLoop ? Once(input, phases)
                    : sort.IsArray ? null
                    : Next(name, input, shared.Terms.True);
            }

            var source = input.Library ?? name;
            shared.Assumptions.Add(
                name == "hardware"
                    ? "both sides get the same values from hardware in the same order, whichever address they read."
                    : $"both sides get the same values from {source}() in the same order."
            );
            return Next($"{source} {name}", input, shared.Terms.True);
        }

        Term Next(string key, Input input, Term isUsed)
        {
            var (sort, counter) = (input.Variable.Sort, Counter(key, input.Variable.Sort));
            var count = counts.GetValueOrDefault(counter, counter);
            counts[counter] = count + isUsed.Resize(SharedInputs.CounterBits);
            return shared.Get($"values of {key}", new Sort(sort.Width, SharedInputs.CounterBits), phases, input).Select(count);
        }
    }

    /// <summary>For each input that stands in for an undefined result, the first choice between it and the result.</summary>
    private static Dictionary<Term, Term> ChoicesOf(Block block)
    {
        var choices = new Dictionary<Term, Term>();
        if (!block.Inputs.Any(input => input.Variable.Name is Undefined or InvalidRead))
        {
            return choices;
        }

        var terms = Traversal.PostOrder([
            .. block.Statements.SelectMany(StatementTerms.Terms),
            .. block.Assignments.Select(assignment => assignment.Value),
            .. block.Edges.Select(edge => edge.Guard),
        ]);
        var users = terms
            .SelectMany(term => term.Arguments.ToArray().Select(argument => (Argument: argument, User: term)))
            .Where(use => use.Argument is Variable { Name: Undefined or InvalidRead })
            .GroupBy(use => use.Argument, use => use.User);
        foreach (var group in users)
        {
            if (group.MinBy(user => user.Id) is { Op: Op.Ite } first && first[0] != group.Key)
            {
                choices[group.Key] = first;
            }
        }

        return choices;
    }

    /// <summary>Null where rewriting has left nothing of the operation.</summary>
    private Term? AtOperands(Term operation, Substitution substitution)
    {
        var isPartial =
            operation.Op.IsDivision()
            || operation.Op is (>= Op.ShiftLeft and <= Op.ArithmeticShiftRight) or Op.FloatToSigned or Op.FloatToUnsigned;
        if (!isPartial || operation.Arguments.Length * operation[0].Width > Sort.MaxIndexWidth)
        {
            return null;
        }

        var operands = operation.Arguments.ToArray().Select(substitution.Apply).Aggregate((high, low) => high.Concat(low));
        return shared.Get($"undefined {operation.Op}", new Sort(operation.Width, operands.Width), Phases.Start).Select(operands);
    }

    private Variable Once(Input input, Phases phases)
    {
        var key = (input.Variable.Name, input.Variable.Sort);
        var number = occurrences[key] = occurrences.GetValueOrDefault(key) + 1;
        return shared.Get(number == 1 ? key.Name : $"{key.Name}#{number}", key.Sort, phases, input);
    }

    private Variable Counter(string key, Sort sort)
    {
        if (!counters.TryGetValue((key, sort), out var counter))
        {
            shared.PerStep.Add(
                counters[(key, sort)] = counter = shared.Terms.Variable($"uses of {key}", SharedInputs.CounterBits)
            );
        }

        return counter;
    }
}
