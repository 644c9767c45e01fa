using Kinduct.Ir.Terms;
using Kinduct.Solvers;

namespace Kinduct.Encoder.Lowering;

/// <summary>What refinement needs to know about a translation, whatever it translates to.</summary>
internal interface ITranslation
{
    /// <summary>
    /// Asked once per operator, after its bit-vector arguments are translated: a term to translate in its place, or null.
    /// A variable as the answer marks the operator as abstracted.
    /// </summary>
    Func<Term, Term?> Define { get; set; }

    bool Contains(Term term);

    Term? DefinitionOf(Term term);

    /// <summary>Whether an abstraction lies below the translated term, so that a model may give it a wrong value.</summary>
    bool IsApproximate(Term term);
}

/// <summary>
/// Translates a term graph bottom-up, each term once. An operator that the target lacks is replaced by a definition in simpler
/// operators over the same arguments. Nothing above it is rebuilt, so removing floats and arrays costs only where they occur.
/// </summary>
internal abstract class TermTranslator<T>(IPacer pacer) : ITranslation
{
    private const int TermsPerCheckpoint = 256;

    private readonly Dictionary<Term, Entry> entries = [];
    private readonly Stack<(Term Term, Term? Definition)> pending = [];

    public Func<Term, Term?> Define { get; set; } = FloatLowering.Lower;

    /// <summary>The translation of a term that has one already.</summary>
    public T this[Term term] => entries[term].Value;

    public bool Contains(Term term) => entries.ContainsKey(term);

    public Term? DefinitionOf(Term term) => entries[term].Definition;

    public bool IsApproximate(Term term) => entries[term].IsApproximate;

    public T Translate(Term root)
    {
        pending.Clear();
        pending.Push((root, null));
        while (pending.TryPop(out var top))
        {
            var (term, definition) = top;
            if (definition is not null)
            {
                var meaning = entries[definition];
                entries[term] = new Entry(
                    meaning.Value,
                    definition,
                    meaning.IsApproximate || definition is Variable || term.Op == Op.Reachable
                );
            }
            else if (!entries.ContainsKey(term) && HasArguments(term, out var isApproximate))
            {
                Visit(term, isApproximate);
            }
        }

        return this[root];
    }

    /// <summary>Fixes a term's translation before its first use.</summary>
    public void Bind(Term term, T value) => entries.Add(term, new Entry(value, null, false));

    /// <summary>The term's own operator, on the translations of its arguments.</summary>
    public abstract T Apply(Term term);

    private void Visit(Term term, bool isApproximate)
    {
        if (term.Arguments.Length > 0 && Define(term) is { } definition)
        {
            pending.Push((term, definition));
            pending.Push((definition, null));
            return;
        }

        entries[term] = new Entry(Apply(term), null, isApproximate);
        if (entries.Count % TermsPerCheckpoint == 0)
        {
            pacer.Checkpoint();
        }
    }

    /// <summary>Where arguments are missing, schedules them, and the term again after them.</summary>
    private bool HasArguments(Term term, out bool isApproximate)
    {
        var complete = true;
        isApproximate = false;
        for (var i = term.Arguments.Length - 1; i >= 0; i--)
        {
            // A read is defined by the values that it can meet, so the array itself is not needed.
            if (term[i].Sort.IsArray && !term.Sort.IsArray)
            {
                continue;
            }

            if (entries.TryGetValue(term[i], out var entry))
            {
                isApproximate |= entry.IsApproximate;
                continue;
            }

            if (complete)
            {
                pending.Push((term, null));
                complete = false;
            }

            pending.Push((term[i], null));
        }

        return complete;
    }

    private readonly record struct Entry(T Value, Term? Definition, bool IsApproximate);
}
