using System.Numerics;
using Kinduct.Encoder.Lowering;
using Kinduct.Ir.Terms;

namespace Kinduct.Encoder.Solving;

/// <summary>
/// Removes arrays. After read-over-write only reads of variables are left, and each becomes a fresh variable. All that this
/// loses is that reads at equal indices agree. Those lemmas are quadratic in number and mostly idle, so one is added only when a
/// model breaks it.
/// </summary>
internal sealed class LazyArrays(IBackEnd backEnd)
{
    /// <summary>The rounds of one query that add only the lemmas that are broken.</summary>
    private const int PatientRounds = 4;

    private const int MostSpareLemmas = 2048;

    private readonly ReadOverWrite readOverWrite = new();
    private readonly Dictionary<Term, List<Term>> readsOf = [];
    private readonly Dictionary<Term, Marking> markings = [];
    private readonly HashSet<(Term, Term)> related = [];
    private readonly Dictionary<(Term Array, BigInteger Index), Term> cells = [];

    /// <summary>The reads of array variables.</summary>
    public List<Term> Reads { get; } = [];

    public bool HasMarkings => markings.Count > 0;

    public Term Define(Term term)
    {
        if (term.Op == Op.Reachable)
        {
            return (markings[term] = new Marking(term)).Define(IndicesRead);
        }

        if (readOverWrite.Expand(term) is { } expanded)
        {
            return expanded;
        }

        Reads.Add(term);
        readsOf.TryAdd(term[0], []);
        readsOf[term[0]].Add(term);
        return term.Factory.Variable(((Variable)term[0]).Name, term.Width);
    }

    /// <summary>Takes the contents of the arrays from all reads, and says whether those agree.</summary>
    public bool TryReadModel()
    {
        cells.Clear();
        foreach (var read in Reads)
        {
            if (Clash(read) is not null)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Takes the contents of the arrays from the given reads, and adds a lemma for each that disagrees.</summary>
    public void ReadModel(List<Term> relevant, int round, List<Term> lemmas)
    {
        cells.Clear();
        var spare = round < PatientRounds ? 0 : Math.Min(16 << Math.Min(round - PatientRounds, 20), MostSpareLemmas);

        // A read at a constant index speaks for its cell, since its lemmas have the cheapest comparisons.
        foreach (var read in relevant.OrderBy(read => read[1] is Constant ? 0 : 1))
        {
            if (Clash(read) is not { } other)
            {
                continue;
            }

            Relate(read, other, lemmas);

            // A solver can dodge each lemma by moving the index to the next cell, at a round per cell.
            for (var i = 0; spare > 0 && i < relevant.Count; i++)
            {
                spare -= relevant[i][0] == read[0] && Relate(read, relevant[i], lemmas) ? 1 : 0;
            }
        }
    }

    /// <summary>
    /// That a marking is also closed at the cells of array variables that are read by now, or that the model fills.
    /// </summary>
    public Term ExtendMarking(Term reachable, bool atModel) =>
        reachable | markings[reachable].CloseUnderNewLinks(atModel ? IndicesInModel : IndicesRead);

    public BigInteger Cell(Variable array, BigInteger index) =>
        cells.TryGetValue((array, index), out var read) ? backEnd.Value(read) : 0;

    /// <summary>The indices at which the model has given the array a value.</summary>
    public IEnumerable<Term> IndicesInModel(Variable array) =>
        cells.Keys.Where(cell => cell.Array == array).Select(cell => array.Factory.Constant(array.Sort.IndexWidth, cell.Index));

    private IEnumerable<Term> IndicesRead(Variable array) => readsOf.GetValueOrDefault(array, []).Select(read => read[1]);

    /// <summary>Enters the read in its cell, and returns the read that is there already if their values differ.</summary>
    private Term? Clash(Term read)
    {
        var cell = (read[0], read[1] is Constant index ? index.Value : backEnd.Value(read[1]));
        return cells.TryAdd(cell, read) || backEnd.Value(cells[cell]) == backEnd.Value(read) ? null : cells[cell];
    }

    private bool Relate(Term first, Term second, List<Term> lemmas)
    {
        var sameIndex = first[1].Equal(second[1]);
        if (first == second || sameIndex.IsFalse || !related.Add(first.Id < second.Id ? (first, second) : (second, first)))
        {
            return false;
        }

        lemmas.Add(sameIndex.Implies(first.Equal(second)));
        return true;
    }
}
