using Google.Protobuf;
using Kinduct.Ir;
using Kinduct.Networks.Arithmetic;
using Onnx;
using static Kinduct.Networks.Formats.NetworkFiles;

namespace Kinduct.Networks.Formats;

/// <summary>
/// Reads an ONNX graph that is one chain from its input to its output. A matrix product opens a layer, an addition gives it its
/// biases, and an activation closes it. Changes of shape move no value, so they only change the shape that is tracked.
/// </summary>
internal sealed class OnnxReader(string path)
{
    private const string Supported = "Gemm, MatMul, Add, Sub, Relu, Sigmoid, Flatten, Reshape, Identity and Constant";

    private readonly Dictionary<string, TensorProto> constants = [];
    private readonly List<Layer<Rational>> layers = [];
    private string place = "";
    private string current = "";
    private int[] shape = [];
    private long weightCount;

    private int Size => Tensor.SizeOf(shape);

    private bool IsLayerOpen => layers is [.., { Activation: Activation.None }];

    public Network Read(byte[] bytes)
    {
        var graph = Parse(bytes);
        foreach (var tensor in graph.Initializer)
        {
            constants[tensor.Name] = tensor;
        }

        if (graph.Input.Where(input => !constants.ContainsKey(input.Name)).ToList() is not [var input] || graph.Output.Count != 1)
        {
            throw Error("the graph must have one input and one output");
        }

        var dimensions = input.Type?.TensorType?.Shape?.Dim ?? throw Error("the input has no shape");
        // The batch size may be left open, and one sample is verified.
        var lengths = dimensions.Select((dimension, d) => d == 0 ? Math.Max(dimension.DimValue, 1) : dimension.DimValue);
        (current, shape) = (input.Name, Tensor.ShapeOf([.. lengths], Network.MostNeuronsInLayer, "the input", Error));
        var inputs = Size;
        foreach (var (index, node) in graph.Node.Index())
        {
            place = $"node {index + 1}{(node.Name.Length > 0 ? $" ({Quote(node.Name)})" : "")}: ";
            Apply(node);
        }

        place = "";
        return current != graph.Output[0].Name ? throw Error("the graph's output is not the result of its last node")
            : layers.Count == 0 ? throw Error("the graph has no layer")
            : new Network(inputs, layers);
    }

    private static AttributeProto? Attribute(NodeProto node, string name) =>
        node.Attribute.FirstOrDefault(attribute => attribute.Name == name);

    private GraphProto Parse(byte[] bytes)
    {
        try
        {
            // The parser stops at a nesting depth of 100.
            return ModelProto.Parser.ParseFrom(bytes).Graph ?? throw Error("not an ONNX model: it has no graph");
        }
        catch (Exception error) when (error is InvalidProtocolBufferException or InvalidOperationException)
        {
            throw Error($"not an ONNX model: {error.Message}");
        }
    }

    private void Apply(NodeProto node)
    {
        var name = node.Domain is "" or "ai.onnx" ? node.OpType : $"{node.Domain}.{node.OpType}";
        var operands = node.Input.Where(operand => operand.Length > 0).ToList();
        var result = node.Output.FirstOrDefault() ?? throw Error("it has no output");
        switch (name, operands)
        {
            case ("Constant", []):
                constants[result] = Attribute(node, "value")?.T ?? throw Error("a Constant must hold a tensor");
                return;
            case ("Identity", [var alias]) when constants.TryGetValue(alias, out var tensor):
                constants[result] = tensor;
                return;
            case ("Identity", [var x]) when x == current:
                break;
            case ("Flatten", [var x]) when x == current:
                Flatten(Attribute(node, "axis")?.I ?? 1);
                break;
            case ("Reshape", [var x, var target]) when x == current:
                Reshape(Constant(target));
                break;
            case ("Relu" or "Sigmoid", [var x]) when x == current:
                Activate(name == "Relu" ? Activation.Relu : Activation.Sigmoid);
                break;
            case ("Gemm", [var x, var matrix, ..]) when x == current && operands.Count <= 3:
                Gemm(node, matrix, operands.ElementAtOrDefault(2));
                break;
            case ("MatMul", [var x, var matrix]) when x == current:
                MultiplyRow(Constant(matrix), isTransposed: false);
                break;
            case ("MatMul", [var matrix, var x]) when x == current:
                MultiplyColumn(Constant(matrix));
                break;
            case ("Add" or "Sub", [var x, var offset]) when x == current:
                Add(Constant(offset), name == "Add" ? 1 : -1);
                break;
            case ("Add", [var offset, var x]) when x == current:
                Add(Constant(offset), 1);
                break;
            case ("Identity" or "Flatten" or "Reshape" or "Relu" or "Sigmoid" or "Gemm" or "MatMul" or "Add" or "Sub", _):
                throw Error($"{name} must apply to the result of the node before, with constants as its other operands");
            default:
                throw Error($"the operator {Quote(name)} is not supported; {Supported} are");
        }

        current = result;
    }

    private Tensor Constant(string name)
    {
        var proto = constants.GetValueOrDefault(name) ?? throw Error($"the operand {Quote(name)} must be a constant");
        var tensor = Tensor.Read(proto, Error);
        Charge(tensor.Values.Length);
        return tensor;
    }

    private void Flatten(long axis)
    {
        var split =
            Math.Abs((double)axis) <= shape.Length ? (int)(axis < 0 ? axis + shape.Length : axis) : throw Error("no such axis");
        shape = [Tensor.SizeOf(shape[..split]), Tensor.SizeOf(shape[split..])];
    }

    /// <summary>A length of 0 is kept from the old shape, and one of -1 takes what is left.</summary>
    private void Reshape(Tensor target)
    {
        var lengths = target
            .Values.Select((length, d) => length == 0 ? shape.ElementAtOrDefault(d) : long.CreateSaturating(length.Floor))
            .ToList();
        var open = lengths.IndexOf(-1);
        if (open >= 0)
        {
            lengths[open] = 1;
        }

        var (size, result) = (Size, Tensor.ShapeOf(lengths, Size, "the new shape", Error));
        if (open >= 0)
        {
            result[open] = size / Tensor.SizeOf(result);
        }

        shape = Tensor.SizeOf(result) == size ? result : throw Error($"the new shape does not hold {size} values");
    }

    private void Gemm(NodeProto node, string matrix, string? biases)
    {
        if ((Attribute(node, "alpha")?.F ?? 1, Attribute(node, "beta")?.F ?? 1, Attribute(node, "transA")?.I ?? 0) != (1, 1, 0))
        {
            throw Error("Gemm is supported with alpha = 1, beta = 1 and transA = 0 only");
        }

        shape = shape.Length > 2 && shape[0] == 1 ? [1, Size] : shape;
        MultiplyRow(Constant(matrix), isTransposed: Attribute(node, "transB") is { I: not 0 });
        if (biases is not null)
        {
            Add(Constant(biases), 1);
        }
    }

    private void MultiplyRow(Tensor matrix, bool isTransposed)
    {
        var neurons = Multiply(matrix, hasRowPerNeuron: isTransposed, isVector: shape is [.., var last] && last == Size);
        shape = [.. shape[..^1], neurons];
    }

    private void MultiplyColumn(Tensor matrix)
    {
        var neurons = Multiply(
            matrix,
            hasRowPerNeuron: true,
            isVector: shape is [_] || (shape is [.., var rows, 1] && rows == Size)
        );
        shape = shape is [_] ? [neurons] : [.. shape[..^2], neurons, 1];
    }

    private int Multiply(Tensor matrix, bool hasRowPerNeuron, bool isVector)
    {
        var size = Size;
        if (!isVector || matrix.Shape is not [var rows, var columns] || (hasRowPerNeuron ? columns : rows) != size)
        {
            throw Error(
                $"weights of shape [{string.Join(", ", matrix.Shape)}] do not fit one sample [{string.Join(", ", shape)}]"
            );
        }

        var count = hasRowPerNeuron ? rows : columns;
        Open(count, n => new([.. Enumerable.Range(0, size).Select(i => At(n, i))], 0));
        return count;

        Rational At(int n, int i) => matrix.Values[hasRowPerNeuron ? (n * columns) + i : (i * columns) + n];
    }

    /// <summary>A constant that is not a layer's first bias is rounded and added on its own, in a layer of weights 1.</summary>
    private void Add(Tensor offset, int sign)
    {
        shape = [.. Enumerable.Repeat(1, Math.Max(0, offset.Shape.Length - shape.Length)), .. shape];
        var values = offset.Broadcast(shape) ?? throw Error($"the constant does not fit the shape [{string.Join(", ", shape)}]");
        Charge(values.Length);
        if (values.All(value => value.Sign == 0))
        {
            return;
        }

        if (!IsLayerOpen || layers[^1].Neurons.Any(neuron => neuron.Bias.Sign != 0))
        {
            OpenIdentity();
        }

        layers[^1] = layers[^1] with
        {
            Neurons = [.. layers[^1].Neurons.Select((neuron, n) => neuron with { Bias = values[n] * sign })],
        };
    }

    private void Activate(Activation activation)
    {
        if (!IsLayerOpen)
        {
            OpenIdentity();
        }

        layers[^1] = layers[^1] with { Activation = activation };
    }

    private void OpenIdentity()
    {
        Charge(Size);
        Open(Size, n => new([1], 0, n));
    }

    private void Open(int count, Func<int, Neuron<Rational>> neuron) =>
        layers.Add(
            layers.Count < Network.MostLayers && count <= Network.MostNeuronsInLayer
                ? new([.. Enumerable.Range(0, count).Select(neuron)], Activation.None)
                : throw Error(
                    $"more than the limit of {Network.MostLayers} layers, or of {Network.MostNeuronsInLayer} neurons in one"
                )
        );

    /// <summary>Counts each use, since a small file can use one large tensor many times.</summary>
    private void Charge(int count)
    {
        if ((weightCount += count) > Network.MostWeights)
        {
            throw Error($"more than the limit of {Network.MostWeights} weights");
        }
    }

    private InputException Error(string cause) => new($"{path}: {place}{cause}");
}
