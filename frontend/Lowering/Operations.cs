using Kinduct.Frontend.Bitcode;
using Kinduct.Frontend.Emission;
using Kinduct.Frontend.Memory;
using Kinduct.Frontend.Storage;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Frontend.Lowering;

/// <summary>The instructions that only compute. A value is the list of its scalars, so vectors work element by element.</summary>
internal sealed class Operations(Emitter emit, Objects objects, FloatArithmetic floats)
{
    private readonly PointerArithmetic pointers = new(emit, objects);

    public Arithmetic Arithmetic { get; } = new(emit, floats);

    public FloatArithmetic Floats => floats;

    public PointerArithmetic Pointers => pointers;

    public Scalar[] Anything(IrType type, string name, InputKind kind = InputKind.Indeterminate) =>
        [
            .. type.Leaves()
                .Select(leaf =>
                    Typed(
                        new Scalar(
                            emit.Any(
                                name,
                                new Sort(Math.Max(leaf.Type.Bits, 1)),
                                kind == InputKind.Integer && leaf.Type.Kind == TypeKind.Float ? InputKind.Float : kind
                            )
                        ),
                        leaf.Type
                    )
                ),
        ];

    /// <summary>The value's low bits, or all of them zero-extended, as the given type.</summary>
    public Scalar Typed(Scalar value, IrType type)
    {
        if (value.IsPointer && type.IsPointer)
        {
            return value;
        }

        var width = type.IsPointer ? objects.PointerWidth : Math.Max(type.Bits, 1);
        var bits = objects.ToBits(value);
        bits = bits with { Bits = bits.Bits.Resize(width), Unwritten = bits.Unwritten?.Resize(width) };
        return type.IsPointer ? objects.ToPointer(bits)
            : type.Kind == TypeKind.Float ? bits with { Object = null }
            : bits;
    }

    /// <summary>For old-style calls, whose arguments need not match the parameters.</summary>
    public Scalar[] Coerce(Scalar[]? value, IrType type) =>
        value?.Length == type.Leaves().Count()
            ? [.. type.Leaves().Select((leaf, i) => Typed(value[i], leaf.Type))]
            : Anything(type, "missing");

    /// <summary>The value's bits, for an operation that needs all of them to have been written.</summary>
    public Term Use(Scalar value)
    {
        if (value.Unwritten is { } unwritten and not Constant { IsZero: true })
        {
            emit.Check(CheckKind.Uninitialized, "use of a value that was never written", unwritten.Equal(0));
        }

        return value.Bits;
    }

    public Scalar[] Compute(Instruction instruction, Func<Value, Scalar[]> valueOf)
    {
        var (opcode, type, operands) = (instruction.Opcode, instruction.Type, instruction.Operands);
        if (operands.Append(instruction).Any(value => (value.Type.Element ?? value.Type).Kind == TypeKind.Other))
        {
            return Unsupported(instruction, "a value of this type");
        }

        if (PointerAnalysis.IsPointerDifference(opcode, operands.FirstOrDefault()!, operands.LastOrDefault()!))
        {
            return
            [
                pointers.Difference(
                    Used(((Instruction)operands[0]).Operands[0]),
                    Used(((Instruction)operands[1]).Operands[0]),
                    type.Bits
                ),
            ];
        }

        var values = operands.Select(valueOf).ToArray();
        return opcode switch
        {
            (>= Opcode.Add and <= Opcode.Xor) and not Opcode.FRem =>
            [
                .. values[0].Zip(values[1], (a, b) => Binary(opcode, a, b)),
            ],
            Opcode.FNeg => [.. values[0].Select(a => a with { Bits = a.Bits.Apply(Op.FloatNegate) })],
            Opcode.ICmp => [.. values[0].Zip(values[1], (a, b) => new Scalar(Compare((Predicate)instruction.Mode, a, b)))],
            Opcode.FCmp =>
            [
                .. values[0].Zip(values[1], (a, b) => new Scalar(FloatArithmetic.Compare(instruction.Mode, Use(a), Use(b)))),
            ],
            >= Opcode.Trunc and <= Opcode.IntToPtr => [.. values[0].Select(a => Cast(opcode, a, type.Element ?? type))],
            Opcode.BitCast or Opcode.AddrSpaceCast => Reinterpret(values[0], type),
            Opcode.Freeze => values[0],
            Opcode.Select =>
            [
                .. values[1].Select((then, i) => Scalar.Ite(Use(values[0][values[0].Length == 1 ? 0 : i]), then, values[2][i])),
            ],
            Opcode.GetElementPtr when type.IsPointer =>
            [
                pointers.Element(instruction, values[0][0], [.. values.Select(value => Use(value[0]))]),
            ],
            Opcode.ExtractValue => values[0][Part(operands[0].Type, instruction.Indices)],
            Opcode.InsertValue when Part(type, instruction.Indices) is var part =>
            [
                .. values[0][..part.Start],
                .. values[1],
                .. values[0][part.End..],
            ],
            Opcode.ExtractElement =>
            [
                values[0]
                    .Index()
                    .Aggregate(Anything(type, "undefined")[0], (rest, element) =>
                        Scalar.Ite(Use(values[1][0]).Equal(element.Index), element.Item, rest)
                    ),
            ],
            Opcode.InsertElement => [.. values[0].Select((old, i) => Scalar.Ite(Use(values[2][0]).Equal(i), values[1][0], old))],
            Opcode.ShuffleVector =>
            [
                .. instruction.Indices.Select(i =>
                    i < 0 ? Anything(type.Element!, "undefined")[0] : values[0].Concat(values[1]).ElementAt(i)
                ),
            ],
            _ => Unsupported(
                instruction,
                opcode == Opcode.Unsupported ? instruction.Text : $"the LLVM instruction with opcode {opcode}"
            ),
        };

        Scalar Used(Value pointer)
        {
            var value = valueOf(pointer)[0];
            return value with { Bits = Use(value) };
        }
    }

    public Scalar Binary(Opcode opcode, Scalar a, Scalar b)
    {
        var unwritten = (a.Unwritten ?? b.Unwritten) is null ? null : UnwrittenBits(opcode, a, b);
        var bits = unwritten is null ? Arithmetic.Binary(opcode, Use(a), Use(b)) : Arithmetic.Binary(opcode, a.Bits, b.Bits);
        return pointers.WithObject(opcode, bits, a, b) with { Unwritten = unwritten };
    }

    /// <summary>Masks and shifts move the unwritten bits along, since that is how the compiler gets at bit-fields.</summary>
    private static Term? UnwrittenBits(Opcode opcode, Scalar a, Scalar b)
    {
        var (left, right) = (a.Unwritten ?? a.Bits.Like(0), b.Unwritten ?? a.Bits.Like(0));
        return opcode switch
        {
            Opcode.And => (left & right) | (left & b.Bits) | (a.Bits & right),
            Opcode.Or => left | right,
            Opcode.Shl when b.Bits is Constant => left.Apply(Op.ShiftLeft, b.Bits),
            Opcode.LShr when b.Bits is Constant => left.Apply(Op.LogicalShiftRight, b.Bits),
            Opcode.AShr when b.Bits is Constant => left.Apply(Op.ArithmeticShiftRight, b.Bits),
            _ => null,
        };
    }

    private static Range Part(IrType type, int[] indices)
    {
        var start = 0;
        foreach (var index in indices)
        {
            start += Enumerable.Range(0, index).Sum(before => type.Part(before).Type.Leaves().Count());
            type = type.Part(index).Type;
        }

        return start..(start + type.Leaves().Count());
    }

    private Scalar[] Unsupported(Instruction instruction, string what)
    {
        emit.Unsupported(what);
        return Anything(instruction.Type, "unsupported");
    }

    private Term Compare(Predicate predicate, Scalar a, Scalar b)
    {
        (a, b) = (a with { Bits = Use(a) }, b with { Bits = Use(b) });
        var signed = predicate >= Predicate.SignedGreater;
        return predicate switch
        {
            Predicate.Equal => pointers.Equal(a, b),
            Predicate.NotEqual => !pointers.Equal(a, b),
            Predicate.UnsignedLess or Predicate.SignedLess => pointers.Less(a, b, signed),
            Predicate.UnsignedGreater or Predicate.SignedGreater => pointers.Less(b, a, signed),
            Predicate.UnsignedAtMost or Predicate.SignedAtMost => !pointers.Less(b, a, signed),
            _ => !pointers.Less(a, b, signed),
        };
    }

    private Scalar Cast(Opcode opcode, Scalar value, IrType type) =>
        opcode switch
        {
            Opcode.SExt => value with
            {
                Bits = value.Bits.Resize(type.Bits, signed: true),
                Unwritten = value.Unwritten?.Resize(type.Bits, signed: true),
            },
            >= Opcode.FPToUI and <= Opcode.FPExt => new Scalar(floats.Convert(opcode, Use(value), type.Bits)),
            Opcode.Trunc or Opcode.PtrToInt when type.Bits < objects.PointerWidth && value.Bits.Width >= objects.PointerWidth =>
                pointers.AsPart(Typed(value, type)),
            _ => Typed(value, type),
        };

    private Scalar[] Reinterpret(Scalar[] value, IrType type)
    {
        var leaves = type.Leaves().Select(leaf => leaf.Type).ToList();
        if (leaves.Count == value.Length)
        {
            return Coerce(value, type);
        }

        var whole = objects.ToBits(objects.Join(value));
        return
        [
            .. leaves.Select(
                (leaf, i) =>
                {
                    var low = (objects.Target.IsBigEndian ? leaves.Count - 1 - i : i) * leaf.Bits;
                    return Typed(
                        whole with
                        {
                            Bits = whole.Bits.Extract(low, leaf.Bits),
                            Unwritten = whole.Unwritten?.Extract(low, leaf.Bits),
                        },
                        leaf
                    );
                }
            ),
        ];
    }
}
