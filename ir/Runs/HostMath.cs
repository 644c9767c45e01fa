using System.Runtime.InteropServices;

namespace Kinduct.Ir.Runs;

/// <summary>
/// The host's math library, as functions from the bits of two floats to the bits of one. The arguments travel in registers, so a
/// function that takes a single one ignores the second. A complex function takes the two parts of its argument, and gives the
/// real part of its result, or under its name with <c>_im</c> the imaginary part.
/// </summary>
public static class HostMath
{
    private const string Imaginary = "_im";

    private static readonly string[] ComplexNames =
        "csqrt cexp clog csin ccos ctan csinh ccosh ctanh casin cacos catan casinh cacosh catanh".Split(' ');

    private delegate float SingleFunction(float x, float y);

    private delegate double DoubleFunction(double x, double y);

    private delegate SinglePair SingleComplexFunction(SinglePair z);

    private delegate DoublePair DoubleComplexFunction(DoublePair z);

    public static UInt128 Evaluate(string name, int width, UInt128 x, UInt128 y) => Bind(name, width)((x << width) | y);

    internal static ArrayValue Function(string name, int width) => new ComputedArray(Bind(name, width));

    private static Func<UInt128, UInt128> Bind(string name, int width)
    {
        // .NET cannot call a function on long double. The models discard a run that gets this NaN, so none is replayed.
        if (name.EndsWith('l'))
        {
            return _ => HardwareFloats.Bits(double.NaN);
        }

        var isImaginary = name.EndsWith(Imaginary, StringComparison.Ordinal);
        var symbol = isImaginary ? name[..^Imaginary.Length] : name;
        var library = NativeLibrary.Load(OperatingSystem.IsMacOS() ? "libm.dylib" : "libm.so.6");
        var address = NativeLibrary.GetExport(library, symbol);
        var isComplex = ComplexNames.Contains(symbol.TrimEnd('f'));
        if (width == 32)
        {
            var single = isComplex
                ? Part(Marshal.GetDelegateForFunctionPointer<SingleComplexFunction>(address), isImaginary)
                : Marshal.GetDelegateForFunctionPointer<SingleFunction>(address);
            return index => HardwareFloats.Bits(single(HardwareFloats.Single(index >> 32), HardwareFloats.Single(index)));
        }

        if (width != 64)
        {
            throw new NotSupportedException($"the host has no {name} on {width} bits");
        }

        var function = isComplex
            ? Part(Marshal.GetDelegateForFunctionPointer<DoubleComplexFunction>(address), isImaginary)
            : Marshal.GetDelegateForFunctionPointer<DoubleFunction>(address);
        return index => HardwareFloats.Bits(function(HardwareFloats.Double(index >> 64), HardwareFloats.Double(index)));
    }

    private static SingleFunction Part(SingleComplexFunction function, bool isImaginary) =>
        (x, y) => isImaginary ? function(new(x, y)).Imaginary : function(new(x, y)).Real;

    private static DoubleFunction Part(DoubleComplexFunction function, bool isImaginary) =>
        (x, y) => isImaginary ? function(new(x, y)).Imaginary : function(new(x, y)).Real;

    /// <summary>x86-64 and AArch64 pass a complex number as they pass a struct of its parts.</summary>
    private readonly record struct SinglePair(float Real, float Imaginary);

    private readonly record struct DoublePair(double Real, double Imaginary);
}
