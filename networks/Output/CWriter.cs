using System.Text;
using Kinduct.Ir;
using Kinduct.Networks.Arithmetic;

namespace Kinduct.Networks.Output;

/// <summary>
/// Writes the network as C99 that computes what <see cref="Evaluation"/> does, bit for bit. It has no undefined or
/// implementation-defined behaviour for any input, and does not need an <c>int</c> of more than 16 bits.
/// </summary>
public sealed class CWriter(FixedNetwork network, string path)
{
    private const int NumbersPerLine = 10;

    private readonly FixedFormat format = network.Format;
    private readonly StringBuilder code = new();

    public string Write()
    {
        if (network.Misfit is { } misfit)
        {
            throw new InputException($"{path}: cannot be written as C: {new NetworkText(network, path).Describe(misfit, [])}");
        }

        WriteArithmetic();
        if (network.Layers.Any(layer => layer.Activation == Activation.Sigmoid))
        {
            WriteSigmoid();
        }

        foreach (var (l, layer) in network.Layers.Index())
        {
            WriteTable($"weights_{l + 1}", [.. layer.Neurons.SelectMany(neuron => neuron.Weights)]);
            WriteTable($"biases_{l + 1}", Array.ConvertAll(layer.Neurons, neuron => neuron.Bias));
        }

        WriteFunction();
        return code.ToString();
    }

    private void WriteArithmetic()
    {
        var rounding =
            format.Rounding == Rounding.Floor
                ? "  return scale_down(product);"
                : """
                      int64_t below = scale_down(product), twice_rest = 2 * (product - below * NETWORK_ONE);
                      return below + (twice_rest > NETWORK_ONE || (twice_rest == NETWORK_ONE && below % 2 != 0));
                    """;
        code.Append(
            $$"""
            /* Written by kinduct. {{new NetworkText(network, path).Heading}}
               The integer n stands for the number n / NETWORK_ONE. */
            #include <stdbool.h>
            #include <stdint.h>

            #define NETWORK_INPUTS {{network.Inputs}}
            #define NETWORK_OUTPUTS {{network.Outputs}}
            #define NETWORK_ONE {{format.One}}LL

            typedef int{{(format.Bits <= 16 ? 16 : 32)}}_t network_fixed;
            typedef struct { network_fixed x[NETWORK_INPUTS]; } network_input;
            typedef struct { network_fixed y[NETWORK_OUTPUTS]; } network_output;

            /* Returns false if a number leaves the format. The output then means nothing. */
            bool network(const network_input *input, network_output *output);

            static bool fits(int64_t value) { return value >= {{format.Smallest}}LL && value <= {{format.Largest}}LL; }

            /* Rounds toward minus infinity. */
            static int64_t scale_down(int64_t value) {
              return value >= 0 ? value >> {{format.FractionBits}} : -1 - ((-1 - value) >> {{format.FractionBits}});
            }

            static int64_t multiply(network_fixed a, network_fixed b) {
              int64_t product = (int64_t)a * b;
            {{rounding}}
            }

            static bool weigh(const network_fixed *weights, const network_fixed *values, long count, network_fixed bias,
                              int64_t *sum) {
              *sum = 0;
              for (long i = 0; i < count; i++) {
                int64_t product = multiply(weights[i], values[i]);
                if (!fits(product) || !fits(*sum += product)) return false;
              }
              return fits(*sum += bias);
            }


            """
        );
    }

    /// <summary>An entry of 1 is beyond a format with one integer bit, so the table has a type of its own.</summary>
    private void WriteSigmoid()
    {
        WriteTable("sigmoid_table", network.Sigmoid.Entries, format.FractionBits < 16 ? "uint16_t" : "uint32_t");
        code.Append(
            $$"""
            static int64_t sigmoid(int64_t value) {
              int64_t step = scale_down(value * {{SigmoidTable.StepsPerUnit}}) + {{SigmoidTable.Centre}};
              return step < 0 ? 0 : step >= {{SigmoidTable.Size}} ? NETWORK_ONE : sigmoid_table[step];
            }


            """
        );
    }

    private void WriteTable(string name, long[] numbers, string type = "network_fixed")
    {
        code.Append($"static const {type} {name}[{numbers.Length}] = {{\n");
        foreach (var line in numbers.Chunk(NumbersPerLine))
        {
            code.Append($"  {string.Join(", ", line)},\n");
        }

        code.Append("};\n\n");
    }

    private void WriteFunction()
    {
        code.Append(
            """
            bool network(const network_input *input, network_output *output) {
              int64_t sum;
              for (long i = 0; i < NETWORK_INPUTS; i++) {
                if (!fits(input->x[i])) return false;
              }

            """
        );
        foreach (var (index, (neurons, activation)) in network.Layers.Index())
        {
            var (l, count) = (index + 1, neurons[0].Weights.Length);
            var (source, target) = (
                l == 1 ? "input->x" : $"layer_{l - 1}",
                l == network.Layers.Length ? "output->y" : $"layer_{l}"
            );
            // A layer is either dense, or has one weight for each neuron's own source.
            var sources = neurons[^1].First == 0 ? source : $"{source} + n";
            code.Append(l == network.Layers.Length ? "" : $"  network_fixed {target}[{neurons.Length}];\n");
            code.Append($"  for (long n = 0; n < {neurons.Length}; n++) {{\n");
            code.Append($"    if (!weigh(weights_{l} + n * {count}, {sources}, {count}, biases_{l}[n], &sum)) return false;\n");
            code.Append(activation == Activation.Sigmoid ? "    if (!fits(sum = sigmoid(sum))) return false;\n" : "");
            code.Append(
                $"    {target}[n] = (network_fixed){(activation == Activation.Relu ? "(sum < 0 ? 0 : sum)" : "sum")};\n  }}\n"
            );
        }

        code.Append("  return true;\n}\n");
    }
}
