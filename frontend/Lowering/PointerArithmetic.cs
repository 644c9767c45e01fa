using System.Numerics;
using Kinduct.Frontend.Bitcode;
using Kinduct.Frontend.Emission;
using Kinduct.Frontend.Memory;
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
        var mixed =
            opcode == Opcode.Sub
                ? (left.Equal(right) & !right.Equal(lost)).Ite(objects.None, lost)
                : (left.Equal(0) | left.Equal(right)).Ite(right, lost);
        return new Scalar(bits)
        {
            Object = right.Equal(0).Ite(left, mixed),
            Sites = [.. a.Sites.Union(b.Sites).Union([objects.Lost])],
        };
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
