using Kinduct.Frontend.Bitcode;

namespace Kinduct.Frontend.Llvm;

/// <summary>
/// Where floats may trap or round otherwise, LLVM has an intrinsic for each operation. They mean the same to us.
/// </summary>
internal static class ConstrainedFloats
{
    private static readonly string[] Predicates = "false oeq ogt oge olt ole one ord uno ueq ugt uge ult ule une true".Split(' ');

    private static readonly Dictionary<string, Opcode> Opcodes = new()
    {
        ["fadd"] = Opcode.FAdd,
        ["fsub"] = Opcode.FSub,
        ["fmul"] = Opcode.FMul,
        ["fdiv"] = Opcode.FDiv,
        ["frem"] = Opcode.FRem,
        ["fptoui"] = Opcode.FPToUI,
        ["fptosi"] = Opcode.FPToSI,
        ["uitofp"] = Opcode.UIToFP,
        ["sitofp"] = Opcode.SIToFP,
        ["fptrunc"] = Opcode.FPTrunc,
        ["fpext"] = Opcode.FPExt,
        ["fcmp"] = Opcode.FCmp,
        ["fcmps"] = Opcode.FCmp,
    };

    /// <summary>The call becomes the plain instruction if there is one, and otherwise loses its metadata operands.</summary>
    public static void Simplify(Instruction call, string operation, ReadOnlySpan<nint> handles)
    {
        var count = 0;
        while (count < call.Arguments.Length && LLVM.GetValueKind(handles[count]) != LLVMValueKind.MetadataAsValue)
        {
            count++;
        }

        if (Opcodes.TryGetValue(operation, out var opcode))
        {
            call.Become(opcode, call.Operands[..count]);
            call.Mode = opcode == Opcode.FCmp ? Array.IndexOf(Predicates, DebugReader.Text(handles[count])) : 0;
            return;
        }

        (call.Operands, call.Passing, call.Mode) = ([.. call.Operands[..count], call.Operands[^1]], call.Passing[..count], count);
    }
}
