using System.Runtime.InteropServices;

namespace Kinduct.Frontend.Llvm;

internal static partial class LLVM
{
    [LibraryImport(Library, EntryPoint = "LLVMGetVersion")]
    public static partial void GetVersion(out uint major, out uint minor, out uint patch);
}
