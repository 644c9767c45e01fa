using System.Runtime.InteropServices;
using Google.Protobuf;
using Onnx;

namespace Kinduct.Tests.Networks;

/// <summary>ONNX models with the input x of two values, and the output y.</summary>
internal static class OnnxSamples
{
    /// <summary>ReLU(2a - 3b) + ReLU(a + 4b), as PyTorch exports it.</summary>
    public static byte[] TwoRelus() =>
        Model(
            [Floats("w", [2, 2], 2, -3, 1, 4), Floats("b", [2], 0, 0), Floats("v", [2, 1], 1, 1)],
            Node("Flatten", "f", "x"),
            With(Node("Gemm", "g", "f", "w", "b"), new AttributeProto { Name = "transB", I = 1 }),
            Node("Relu", "r", "g"),
            Node("Gemm", "y", "r", "v")
        );

    /// <summary>With (a, b) = x - (0.5, 0.25), it is sigmoid(ReLU(a + 3b + 1) - 2 ReLU(2a + 4b - 1)).</summary>
    public static byte[] EveryOtherOperator() =>
        Model(
            [
                Floats("mean", [1, 2], 0.5f, 0.25f),
                new TensorProto
                {
                    Name = "w",
                    DataType = 11,
                    Dims = { 2, 2 },
                    DoubleData = { 1, 2, 3, 4 },
                },
                Floats("b", [2], 1, -1),
                Floats("v", [1, 2], 1, -2),
            ],
            Node("Sub", "s", "x", "mean"),
            Node("MatMul", "m", "s", "w"),
            Node("Add", "a", "b", "m"),
            Node("Relu", "r", "a"),
            With(
                Node("Constant", "column"),
                new()
                {
                    Name = "value",
                    T = new()
                    {
                        DataType = 7,
                        Dims = { 2 },
                        Int64Data = { -1, 1 },
                    },
                }
            ),
            Node("Reshape", "c", "r", "column"),
            Node("MatMul", "p", "v", "c"),
            Node("Identity", "i", "p"),
            Node("Sigmoid", "y", "i")
        );

    public static byte[] Model(TensorProto[] constants, params NodeProto[] nodes)
    {
        var shape = new TensorShapeProto();
        shape.Dim.AddRange([new() { DimParam = "batch" }, new() { DimValue = 1 }, new() { DimValue = 2 }]);
        var input = new ValueInfoProto
        {
            Name = "x",
            Type = new() { TensorType = new() { Shape = shape } },
        };
        var graph = new GraphProto
        {
            Input = { input },
            Output = { new ValueInfoProto { Name = "y" } },
            Initializer = { constants },
            Node = { nodes },
        };
        return new ModelProto { Graph = graph }.ToByteArray();
    }

    public static NodeProto Node(string name, string output, params string[] inputs) =>
        new()
        {
            OpType = name,
            Output = { output },
            Input = { inputs },
        };

    public static TensorProto Floats(string name, long[] shape, params float[] values) =>
        new()
        {
            Name = name,
            DataType = 1,
            Dims = { shape },
            RawData = ByteString.CopyFrom(MemoryMarshal.AsBytes(values.AsSpan())),
        };

    private static NodeProto With(NodeProto node, AttributeProto attribute)
    {
        node.Attribute.Add(attribute);
        return node;
    }
}
