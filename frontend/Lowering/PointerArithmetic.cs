using System.Numerics;
using Kinduct.Frontend.Bitcode;
using Kinduct.Frontend.Emission;
using Kinduct.Frontend.Memory;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Frontend.Lowering;

/// <summary>Arithmetic and comparison where a value may belong to an object. Within one object, addresses play no part.</summary>
internal sealed class PointerArithmetic(Emitter emit, Objects objects)
{
    /// <summary>The operands are those of the instruction, the pointer first.</summary>
    public Scalar Element(Instruction address, Scalar pointer, Term[] operands)
    {
        var (offset, type) = (pointer.Bits, address.ElementType!);
        for (var i = 1; i < operands.Length; i++)
        {
            if (i > 1 && type.Kind == TypeKind.Struct)
            {
                (var field, type) = type.Fields[(int)((Constant)operands[i]).Value];
                offset += field;
                continue;
            }

            type = i > 1 ? type.Element! : type;
            offset += Scale(operands[i].Resize(Math.Min(operands[i].Width, objects.PointerWidth)), type.Size);
        }

        return pointer with
        {
            Bits = offset,
            Unwritten = null,
        };
    }

    public Term Equal(Scalar a, Scalar b)
    {
        if (!a.IsPointer)
        {
            KeepApart(a, b);
            return a.Bits.Equal(b.Bits);
        }

        var same = ObjectOf(a).Equal(ObjectOf(b));
        if (IsNull(a).IsTrue || IsNull(b).IsTrue)
        {
            return same & a.Bits.Equal(b.Bits);
        }

        // Without an object the offset is the address, which wraps. Such a pointer, if it is not null, may equal any other.
        var width = a.Object is null || b.Object is null ? objects.PointerWidth : objects.OffsetWidth;
        var equal = same & a.Bits.Resize(width).Equal(b.Bits.Resize(width));
        if (!same.IsTrue && emit.LibraryCall is null && !emit.IsObserving && !emit.Options.CompetitionRules)
        {
            var mayCoincide = !same & (MayTakePlace(a, b) | MayTakePlace(b, a));
            equal |= mayCoincide.IsFalse ? mayCoincide : mayCoincide & emit.Any("pointers$address", Sort.Boolean);
        }

        var byAddress = !same & (IsWild(a) | IsWild(b));
        return byAddress.IsFalse ? equal : equal | (byAddress & objects.ToBits(a).Bits.Equal(objects.ToBits(b).Bits));
    }

    public Term Less(Scalar a, Scalar b, bool signed)
    {
        var same = !a.IsPointer || a.Object is null || b.Object is null ? emit.Terms.False : a.Object.Equal(b.Object);
        if (same.IsTrue)
        {
            return a.Bits.SignedLess(b.Bits);
        }

        KeepApart(a, b);
        var byAddress = objects.ToBits(a).Bits.Less(objects.ToBits(b).Bits, signed);
        return same.IsFalse ? byAddress : same.Ite(a.Bits.SignedLess(b.Bits), byAddress);
    }

    public Scalar Difference(Scalar a, Scalar b, int width)
    {
        var same = ObjectOf(a).Equal(ObjectOf(b));
        var near = (a.Bits - b.Bits).Resize(width, signed: true);
        if (same.IsTrue)
        {
            return new Scalar(near);
        }

        KeepApart(a, b);
        return new Scalar(same.Ite(near, objects.ToBits(a).Bits.Resize(width) - objects.ToBits(b).Bits.Resize(width)))
        {
            Object = same.Ite(objects.None, objects.Tag(objects.Lost)),
            Sites = [objects.Lost],
        };
    }

    /// <summary>The result of integer arithmetic, with the object that <see cref="PointerAnalysis.Mix"/> expects of it.</summary>
    public Scalar WithObject(Opcode opcode, Term bits, Scalar a, Scalar b)
    {
        if (LeavesNoAddress(opcode, b.Bits))
        {
            return new Scalar(bits);
        }

        if (bits.Width >= objects.PointerWidth && TakesBytes(opcode, b.Bits) && emit.Options.LosesPartsOfAddresses)
        {
            return AsPart(a with { Bits = bits });
        }

        var isScrambled = opcode is not (Opcode.Add or Opcode.Sub or Opcode.Or) && !(opcode == Opcode.And && IsLowMask(~b.Bits));
        if (isScrambled && emit.Selects(CheckKind.Leak) && a.Sites.Concat(b.Sites).Any(site => site.Kind == SiteKind.Heap))
        {
            emit.Assumed("an integer that is computed from the address of a heap block keeps it reachable.");
        }

        if (PointerAnalysis.IgnoresRightObject(opcode))
        {
            return a with { Bits = bits };
        }

        if (b.Object is null || (a.Object is null && opcode != Opcode.Sub))
        {
            return (b.Object is null ? a : b) with { Bits = bits };
        }

        KeepApart(a, b);
        var (left, right, lost) = (ObjectOf(a), ObjectOf(b), objects.Tag(objects.Lost));

        // Two addresses in one object cancel, unless one may have been scaled.
        var cancels = a.Sites.Concat(b.Sites).Contains(objects.Lost) ? emit.Terms.False : left.Equal(right);
        var mixed = opcode == Opcode.Sub ? cancels.Ite(objects.None, lost) : (left.Equal(0) | left.Equal(right)).Ite(right, lost);
        return new Scalar(bits)
        {
            Object = right.Equal(0).Ite(left, mixed),
            Sites = [.. a.Sites.Union(b.Sites).Union([objects.Lost])],
        };
    }

    /// <summary>See <see cref="FrontendOptions.LosesPartsOfAddresses"/>.</summary>
    public Scalar AsPart(Scalar value) =>
        value.Object is null || !emit.Options.LosesPartsOfAddresses
            ? value
            : value with
            {
                Object = value.Object.Equal(0).Ite(objects.None, objects.Tag(objects.Lost)),
                Sites = [objects.Lost],
            };

    private static bool TakesBytes(Opcode opcode, Term right) =>
        right is Constant { Value: var operand }
        && opcode switch
        {
            Opcode.LShr or Opcode.AShr => operand >= 16,
            Opcode.And => operand.GetBitLength() <= right.Width / 2,
            _ => opcode is Opcode.URem or Opcode.SRem,
        };

    /// <summary>A hash or a tag is no pointer. Whole bytes may be the pieces of one.</summary>
    private static bool LeavesNoAddress(Opcode opcode, Term right) =>
        opcode switch
        {
            Opcode.URem or Opcode.SRem => right is not Constant { Value: var modulus } || !IsWholeBytes(modulus - 1),
            Opcode.And => IsLowMask(right) && !IsWholeBytes(((Constant)right).Value),
            _ => false,
        };

    private static bool IsLowMask(Term mask) => mask is Constant { Value: var bits } && bits < 1 << 13 && (bits + 1).IsPowerOfTwo;

    private static bool IsWholeBytes(BigInteger mask) => (mask + 1).IsPowerOfTwo && mask.GetBitLength() % 8 == 0 && !mask.IsZero;

    /// <summary>A block may lie where a freed one was, and any object may start where another ends.</summary>
    private Term MayTakePlace(Scalar pointer, Scalar other)
    {
        var isFreed = Where(other, site => site.Kind == SiteKind.Heap ? !objects.IsLive(other.Object!, site) : emit.Terms.False);
        var isAtEnd = !other.Bits.Equal(0) & Where(other, site => other.Bits.Equal(objects.SizeOf(other.Object!, site)));
        return (isFreed & Where(pointer, site => emit.Terms.Boolean(site.Kind == SiteKind.Heap)))
            | (isAtEnd & pointer.Bits.Equal(0) & Where(pointer, _ => emit.Terms.True));

        Term Where(Scalar value, Func<Site, Term> holds) =>
            emit.Terms.Any(
                value
                    .Sites.Where(site => site.HoldsData && value.Object is not null)
                    .Select(site => objects.Is(value.Object, site) & holds(site))
            );
    }

    private Term IsNull(Scalar pointer) => ObjectOf(pointer).Equal(0) & pointer.Bits.Equal(0);

    private Term IsWild(Scalar pointer) =>
        (ObjectOf(pointer).Equal(0) & !pointer.Bits.Equal(0))
        | (pointer.Sites.Contains(objects.Lost) ? objects.Is(pointer.Object, objects.Lost) : emit.Terms.False);

    private Term ObjectOf(Scalar value) => value.Object ?? objects.None;

    private void KeepApart(Scalar a, Scalar b)
    {
        if (a.Object is not null && b.Object is not null)
        {
            emit.Assume(objects.AreApart(a, b));
        }
    }

    /// <summary>An index too large for even the wide offsets gives one that lies outside every object.</summary>
    private Term Scale(Term index, long size)
    {
        var scaled = index.Resize(objects.OffsetWidth, signed: true) * size;
        var room = objects.OffsetWidth - 1 - BitOperations.Log2((ulong)size);
        return room >= index.Width
            ? scaled
            : index
                .Extract(0, room)
                .Resize(index.Width, signed: true)
                .Equal(index)
                .Ite(scaled, objects.Offset(BigInteger.One << (objects.OffsetWidth - 1)));
    }
}
