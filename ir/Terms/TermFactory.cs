using System.Numerics;
using Kinduct.Ir.Terms.Rewriting;

namespace Kinduct.Ir.Terms;

/// <summary>Makes terms, rewritten and shared. One factory serves all the threads of a run.</summary>
public sealed class TermFactory
{
    private readonly TermTable table = new();
    private int termCount;
    private int variableCount;

    public TermFactory()
    {
        False = Constant(1, 0);
        True = Constant(1, 1);
    }

    public Constant False { get; }

    public Constant True { get; }

    public int TermCount => Volatile.Read(ref termCount);

    public Constant Boolean(bool value) => value ? True : False;

    /// <summary>The value modulo 2^width.</summary>
    public Constant Constant(int width, BigInteger value)
    {
        value = BitVectors.Wrap(value, width);
        var hash = Mix(Mix((uint)width, uint.CreateTruncating(value)), value <= uint.MaxValue ? 0 : Digest(value));
        return table.FindConstant(hash, width, value) ?? (Constant)table.Add(new Constant(this, width, value, hash));
    }

    public Variable Variable(string name, Sort sort)
    {
        var ordinal = Interlocked.Increment(ref variableCount) - 1;
        return new Variable(this, name, sort, ordinal, Mix(uint.MaxValue, (uint)ordinal));
    }

    public Variable Variable(string name, int width) => Variable(name, new Sort(width));

    /// <summary>Zero, or the array of zeros.</summary>
    public Term Zero(Sort sort) => sort.IsArray ? Constant(sort.Width, 0).Everywhere(sort.IndexWidth) : Constant(sort.Width, 0);

    /// <summary>The conjunction, as a balanced tree.</summary>
    public Term All(IEnumerable<Term> conditions) => Balance([.. conditions], Op.And, True);

    /// <summary>The disjunction, as a balanced tree.</summary>
    public Term Any(IEnumerable<Term> conditions) => Balance([.. conditions], Op.Or, False);

    /// <summary>The term as written, which no rule has touched.</summary>
    internal Term Intern(Op op, Sort sort, int parameter, params ReadOnlySpan<Term> arguments)
    {
        var hash = Mix(Mix((uint)op | ((uint)parameter << 8), (uint)sort.Width), (uint)sort.IndexWidth);
        foreach (var argument in arguments)
        {
            hash = Mix(hash, argument.Hash);
        }

        if (table.Find(hash, op, sort, parameter, arguments) is { } known)
        {
            return known;
        }

        if (op is Op.Cell or Op.Fork)
        {
            return table.Add(new CellTree(this, op, sort, parameter, [.. arguments], hash));
        }

        var choices = ChoiceSets.Of(op, sort, parameter, arguments);
        return choices is [var only]
            ? only
            : table.Add(
                new Term(this, op, sort, parameter, [.. arguments], hash)
                {
                    Choices = sort.Width > 1 ? choices : null,
                    ConstantLeaves = op == Op.Ite ? IteRules.CountLeaves(arguments[1], arguments[2]) : (byte)0,
                }
            );
    }

    internal int NextId() => Interlocked.Increment(ref termCount);

    private static Term Balance(ReadOnlySpan<Term> terms, Op op, Term neutral) =>
        terms.Length switch
        {
            0 => neutral,
            1 => terms[0],
            _ => Balance(terms[..(terms.Length / 2)], op, neutral).Apply(op, Balance(terms[(terms.Length / 2)..], op, neutral)),
        };

    private static uint Digest(BigInteger value)
    {
        var digest = 0u;
        for (; !value.IsZero; value >>= 128)
        {
            var chunk = UInt128.CreateTruncating(value);
            digest = Mix(Mix(Mix(Mix(digest, (uint)chunk), (uint)(chunk >> 32)), (uint)(chunk >> 64)), (uint)(chunk >> 96));
        }

        return digest;
    }

    private static uint Mix(uint hash, uint value)
    {
        var mixed = ((((ulong)hash << 32) | value) + 1) * 0x9E3779B97F4A7C15;
        return (uint)(((mixed ^ (mixed >> 32)) * 0xD6E8FEB86659FD93) >> 32);
    }
}
