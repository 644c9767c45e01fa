using System.Numerics;
using Kinduct.Frontend.Bitcode;
using Kinduct.Frontend.Emission;
using Kinduct.Ir;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Frontend.Lowering;

/// <summary>
/// Volatile objects and device registers. A register belongs to no object, so it needs no storage: a write to it is lost, and a
/// read is a new input.
/// </summary>
internal sealed class Hardware
{
    private readonly Machine machine;
    private readonly Emitter emit;
    private readonly FrontendOptions options;

    public Hardware(Machine machine)
    {
        (this.machine, emit, options) = (machine, machine.Emit, machine.Linker.Options);
        var width = machine.Objects.PointerWidth;
        foreach (var range in options.DeviceRanges)
        {
            if ((BigInteger)range.Start + range.Size > BigInteger.One << width)
            {
                throw new InputException($"--mmio {range}: is beyond the target's {width}-bit addresses");
            }

            emit.Assumed($"the {range.Size} bytes at 0x{range.Start:x} are valid, and each read of them may give any value.");
        }
    }

    public static string Volatility(FrontendOptions options) =>
        options.VolatileIsAny
            ? "each read of a volatile object may give any value."
            : "volatile objects change only when the program writes them.";

    /// <summary>Whether the whole access lies in one of the ranges.</summary>
    public Term IsDevice(Scalar pointer, Term bytes)
    {
        var objects = machine.Objects;
        if (options.DeviceRanges.Count == 0)
        {
            return emit.Terms.False;
        }

        var address = pointer.Bits.Extract(0, objects.PointerWidth).Resize(objects.OffsetWidth);
        return (pointer.Object ?? objects.None).Equal(0)
            & emit.Terms.Any(
                options.DeviceRanges.Select(range =>
                    bytes.UnsignedAtMost(objects.Offset(range.Size))
                    & (address - objects.Offset(range.Start)).UnsignedAtMost(objects.Offset(range.Size) - bytes)
                )
            );
    }

    /// <summary>Any value, which a trace shows where the condition holds.</summary>
    public Scalar[] ReadDevice(Scalar? address, IrType type, Term condition)
    {
        var value = machine.Operations.Anything(type, "hardware", InputKind.Integer);
        if (value is [var scalar] && type.IsScalar)
        {
            emit.Note(
                NoteKind.Input,
                address is null
                    ? machine.Narrator.Value("a volatile local reads as ", scalar, type, null)
                    : machine.Narrator.Read(address, scalar, type, condition)
            );
        }

        return value;
    }

    /// <summary>The address is null for a local that has none.</summary>
    public Scalar[] ReadVolatile(Scalar? address, IrType type, Scalar[] stored)
    {
        var isDevice = address is null ? emit.Terms.False : IsDevice(address, machine.Objects.Offset(type.StoreSize));
        if (isDevice.IsTrue)
        {
            return stored;
        }

        emit.Assumed(Volatility(options));
        return options.VolatileIsAny
            ? [.. stored.Zip(ReadDevice(address, type, !isDevice), (register, any) => Scalar.Ite(isDevice, register, any))]
            : stored;
    }
}
