using Kinduct.Frontend.Bitcode;

namespace Kinduct.Frontend.Calls;

internal static class Intrinsics
{
    /// <summary>The operation of an intrinsic that returns a result and whether it overflowed.</summary>
    public static (Opcode Opcode, bool Signed)? CheckedArithmetic(string name) =>
        name.Split('.') is ["llvm", var operation, "with", "overflow", _]
            ? (
                operation[1..] switch
                {
                    "add" => Opcode.Add,
                    "sub" => Opcode.Sub,
                    _ => Opcode.Mul,
                },
                operation[0] == 's'
            )
            : null;
}
