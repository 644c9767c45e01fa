using System.Runtime.InteropServices;

namespace Kinduct.Ir.Runs;

/// <summary>
/// The host's math library as arrays. Every function is called with two arguments: they travel in registers, so one that takes a
/// single argument ignores the second.
/// </summary>
internal static class HostMath
{
    private delegate float SingleFunction(float x, float y);

    private delegate double DoubleFunction(double x, double y);

    public static ArrayValue Function(string name, int width)
    {
        var address = NativeLibrary.GetExport(NativeLibrary.Load(OperatingSystem.IsMacOS() ? "libm.dylib" : "libm.so.6"), name);
        if (width == 32)
        {
            var single = Marshal.GetDelegateForFunctionPointer<SingleFunction>(address);
            return new ComputedArray(index =>
                HardwareFloats.Bits(single(HardwareFloats.Single(index >> 32), HardwareFloats.Single(index)))
            );
        }

        var function =
            width == 64
                ? Marshal.GetDelegateForFunctionPointer<DoubleFunction>(address)
                : throw new NotSupportedException($"the host has no {name} on {width} bits");
        return new ComputedArray(index =>
            HardwareFloats.Bits(function(HardwareFloats.Double(index >> 64), HardwareFloats.Double(index)))
        );
    }
}
