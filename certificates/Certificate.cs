using Kinduct.Ir.Evidence;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Systems;

namespace Kinduct.Certificates;

/// <summary>A proof as users keep it. Nothing in it is trusted: it only says which obligations to state.</summary>
/// <param name="Program">As it was lowered.</param>
/// <param name="Blocks">How the optimized program was cut into steps.</param>
/// <param name="Evidence">The proof.</param>
public sealed record Certificate(Program Program, BlockSize Blocks, Safe Evidence)
{
    public const string Format = "kinduct-certificate";
    public const int Version = 1;
}

/// <summary>The certificate does not prove this program. The message names the obligation that fails.</summary>
public sealed class RefusalException(string message) : Exception(message);
