using System.Runtime.InteropServices;
using Kinduct.Ir;
using Kinduct.Networks.Arithmetic;
using Onnx;
using DataType = Onnx.TensorProto.Types.DataType;

namespace Kinduct.Networks.Formats;

/// <summary>A constant of an ONNX graph, with its values in row-major order.</summary>
internal sealed record Tensor(int[] Shape, Rational[] Values)
{
    private const int MostDimensions = 8;

    public static Tensor Read(TensorProto tensor, Func<string, InputException> error)
    {
        var name = $"the tensor {NetworkFiles.Quote(tensor.Name)}";
        if (tensor.DataLocation == TensorProto.Types.DataLocation.External)
        {
            throw error($"{name} is stored in another file, which is not supported");
        }

        var shape = ShapeOf(tensor.Dims, Network.MostWeights, name, error);
        var raw = tensor.RawData.Span;
        var values = (DataType)tensor.DataType switch
        {
            DataType.Float => Convert(raw, tensor.FloatData, value => Finite(value)),
            DataType.Double => Convert(raw, tensor.DoubleData, Finite),
            DataType.Int64 => Convert(raw, tensor.Int64Data, value => value),
            var other => throw error($"{name} has the type {other}; only Float, Double and Int64 are supported"),
        };
        return new Tensor(shape, values);

        Rational Finite(double value) => double.IsFinite(value) ? Rational.Of(value) : throw error($"{name} holds {value}");

        Rational[] Convert<T>(ReadOnlySpan<byte> bytes, IList<T> listed, Converter<T, Rational> exact)
            where T : struct
        {
            T[] numbers = bytes.IsEmpty ? [.. listed] : [.. MemoryMarshal.Cast<byte, T>(bytes)];
            return numbers.Length == SizeOf(shape)
                ? Array.ConvertAll(numbers, exact)
                : throw error($"{name} has {numbers.Length} values, but its shape needs {SizeOf(shape)}");
        }
    }

    public static int[] ShapeOf(IList<long> dimensions, int most, string name, Func<string, InputException> error) =>
        dimensions.Count <= MostDimensions
        && dimensions.All(length => length > 0)
        && dimensions.Aggregate(1.0, (size, length) => size * length) <= most
            ? [.. dimensions.Select(length => (int)length)]
            : throw error($"{name} must have from 1 to {most} elements, in at most {MostDimensions} dimensions");

    public static int SizeOf(int[] shape) => shape.Aggregate(1, (size, length) => size * length);

    /// <summary>The values repeated to fill a shape of no lower rank, by NumPy's rules. Null where they do not fit it.</summary>
    public Rational[]? Broadcast(int[] target)
    {
        if (
            Shape.Length > target.Length
            || Shape.Where((length, d) => length != 1 && length != target[^(Shape.Length - d)]).Any()
        )
        {
            return null;
        }

        var result = new Rational[SizeOf(target)];
        for (var i = 0; i < result.Length; i++)
        {
            var (rest, index, stride) = (i, 0, 1);
            for (var d = 1; d <= Shape.Length; d++)
            {
                index += rest % target[^d] % Shape[^d] * stride;
                (rest, stride) = (rest / target[^d], stride * Shape[^d]);
            }

            result[i] = Values[index];
        }

        return result;
    }
}
