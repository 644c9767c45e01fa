using Kinduct.Frontend.Bitcode;
using Kinduct.Frontend.Calls;
using Kinduct.Ir.Programs;

namespace Kinduct.Frontend.Coverage;

/// <summary>
/// An entry function's pointer parameter points to an object with any contents. Storing any value in each of its numbers changes
/// nothing about that, and makes each an input with a name and a place, which a test can set.
/// </summary>
internal static class PointeeInputs
{
    private const int MostNumbers = 1024;

    public static void Add(Body start, Target target)
    {
        foreach (var block in start.Blocks)
        {
            block.Instructions =
            [
                .. block.Instructions.SelectMany(instruction => Stores(instruction, target).Prepend(instruction)),
            ];
        }
    }

    private static IEnumerable<Instruction> Stores(Instruction pointer, Target target)
    {
        if (
            pointer.Operands is not [Function { Supply: { Kind: SupplyKind.Parameter or SupplyKind.StepArgument } supply } source]
            || source.Prototype.Result is not { Kind: CTypeKind.Pointer, Target.Value: var pointee }
        )
        {
            yield break;
        }

        foreach (var (path, type, offset) in Numbers(pointee).Take(MostNumbers))
        {
            var name =
                path.Length == 0 ? $"*{supply.Name}"
                : path[0] == '.' ? $"{supply.Name}->{path[1..]}"
                : $"(*{supply.Name}){path}";
            var stored =
                type.Kind == CTypeKind.Float
                    ? new IrType(TypeKind.Float, (int)type.Bits, type.Size, 1)
                    : IrType.Integer((int)type.Bits);
            var drawn = type.IsBoolean ? IrType.Boolean : stored;
            var part = Boundary.Supply(supply.Kind, name, drawn, type)! with
            {
                Place = new InputPlace(supply.Name, false, offset, false),
            };
            var value = Synthesis.AnyValue(target, name, drawn, source.Prototype with { Result = type }, part);
            var widened = new Instruction(type.IsBoolean ? Opcode.ZExt : Opcode.Freeze, stored, [value]);
            var address = new Instruction(Opcode.GetElementPtr, target.Pointer, [pointer, target.Size(offset / 8)])
            {
                ElementType = IrType.Integer(8),
            };
            foreach (var instruction in new[] { value, widened, address, new(Opcode.Store, IrType.Void, [widened, address]) })
            {
                instruction.Position = pointer.Position;
                yield return instruction;
            }
        }
    }

    /// <summary>Pointers, bit-fields, unions and long doubles are left as they are.</summary>
    private static IEnumerable<(string Path, CType Type, long BitOffset)> Numbers(CType whole)
    {
        var pending = new Stack<(string Path, CType Type, long BitOffset)>([("", whole, 0)]);
        while (pending.TryPop(out var part))
        {
            var (path, type, offset) = part;
            if (type is { Kind: CTypeKind.Signed or CTypeKind.Unsigned or CTypeKind.Float, Bits: 8 or 16 or 32 or 64 })
            {
                yield return part;
            }
            else if (type is { Kind: CTypeKind.Array, Target.Value: { Bits: > 0 } element })
            {
                for (var index = Math.Min(type.Bits / element.Bits, MostNumbers) - 1; index >= 0; index--)
                {
                    pending.Push(($"{path}[{index}]", element, offset + (index * element.Bits)));
                }
            }
            else if (!type.IsUnion)
            {
                foreach (var member in type.Members.Where(member => member.Bits == member.Type.Bits).Reverse())
                {
                    pending.Push(
                        (member.Name.Length == 0 ? path : $"{path}.{member.Name}", member.Type, offset + member.BitOffset)
                    );
                }
            }
        }
    }
}
