using System.Numerics;
using Kinduct.Frontend.Bitcode;
using Kinduct.Frontend.Emission;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Frontend.Lowering;

/// <summary>Checks each <see cref="PointerRule"/>.</summary>
internal sealed class PointerChecks(Machine machine)
{
    private readonly Emitter emit = machine.Emit;
    private readonly Objects objects = machine.Objects;

    public void Check(PointerRule rule, Scalar pointer, Scalar other)
    {
        switch (rule)
        {
            case PointerRule.Aligned:
                CheckAligned(pointer, (int)((Constant)other.Bits).Value);
                break;
            case PointerRule.InObject:
                machine.Memory.RefuseLost(pointer);
                emit.Check(
                    CheckKind.PointerArithmetic,
                    "pointer arithmetic leaves its object",
                    pointer.Bits.Equal(other.Bits) | IsInside(pointer) | IsDevice(pointer),
                    machine.Memory.Fault(pointer, objects.Offset(0))
                );
                break;
            case PointerRule.SameObject:
                CheckSameObject(pointer, other);
                break;
            default:
                CheckNotWrapped(pointer, other);
                break;
        }
    }

    private void CheckAligned(Scalar pointer, int alignment)
    {
        var address = pointer.Sites.All(site => site.Alignment >= alignment) ? pointer.Bits : objects.ToBits(pointer).Bits;
        var excess = address.Extract(0, int.Log2(alignment));
        emit.Check(
            CheckKind.Alignment,
            "access through a misaligned pointer",
            excess.Equal(0),
            new Remark([excess], values => $"the address is {values[0]} past a multiple of {alignment}")
        );
    }

    private void CheckSameObject(Scalar a, Scalar b)
    {
        machine.Memory.RefuseLost(a);
        machine.Memory.RefuseLost(b);
        var isSame = (a.Object ?? objects.None).Equal(b.Object ?? objects.None);
        var isOneAddress = (a.Object ?? objects.None).Equal(0) & a.Bits.Equal(b.Bits);
        emit.Check(
            CheckKind.PointerArithmetic,
            "the pointers are not in one live object",
            isSame & (IsInside(a) | isOneAddress | (IsDevice(a) & IsDevice(b)))
        );
    }

    /// <summary>Offsets never wrap, so they would compare otherwise than the addresses of a real run.</summary>
    private void CheckNotWrapped(Scalar pointer, Scalar start)
    {
        var (down, up) = Checks.PointerRules.SafeStep(objects.Target);
        var step = pointer.Bits - start.Bits;
        var isShort =
            objects.Offset(-(BigInteger.One << down)).SignedLess(step) & step.SignedLess(objects.Offset(BigInteger.One << up));
        var holds = isShort | (pointer.Object ?? objects.None).Equal(0) | machine.Memory.IsWithin(pointer);
        if (holds.IsTrue)
        {
            return;
        }

        if (!emit.Selects(CheckKind.Deref))
        {
            emit.Assumed("pointer arithmetic does not wrap around an end of memory.");
            return;
        }

        if (objects.PointerWidth < 64)
        {
            emit.Assumed($"moving a pointer by less than 2^{up} bytes does not wrap around an end of memory.");
        }

        emit.Check(
            CheckKind.Deref,
            "pointer arithmetic may wrap around",
            holds,
            new Remark([step], values => $"the pointer moves by {BitVectors.ToSigned(values[0], objects.OffsetWidth)} bytes")
        );
    }

    private Term IsInside(Scalar pointer) =>
        machine.Memory.IsWithin(pointer)
        & emit.Terms.Any(
            pointer.Sites.Select(site =>
                pointer.Object is null
                    ? emit.Terms.False
                    : objects.Is(pointer.Object, site) & objects.IsLive(pointer.Object, site)
            )
        );

    private Term IsDevice(Scalar pointer) => machine.Hardware.IsDevice(pointer, objects.Offset(0));
}
