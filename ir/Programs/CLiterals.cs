using System.Numerics;
using Kinduct.Ir.Terms;

namespace Kinduct.Ir.Programs;

public static class CLiterals
{
    /// <summary>
    /// The shortest text that reads back as the same float or double. Other formats are shown as the nearest double.
    /// </summary>
    public static string Float(BigInteger bits, int width)
    {
        var value = Floats.ToDouble(bits, width);
        if (!double.IsFinite(value))
        {
            return double.IsNaN(value) ? "NAN"
                : value > 0 ? "INFINITY"
                : "-INFINITY";
        }

        var text = (width == 32 ? ((float)value).ToString("R") : value.ToString("R")).ToLowerInvariant();
        return text.AsSpan().ContainsAny('.', 'e') ? text : text + ".0";
    }
}
