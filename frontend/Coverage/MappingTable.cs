using System.Buffers.Binary;
using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;
using System.Text;
using Kinduct.Frontend.Bitcode;

namespace Kinduct.Frontend.Coverage;

/// <summary>The coverage records that clang has put into a module as constants, for llvm-cov to read.</summary>
internal sealed class MappingTable
{
    private readonly Dictionary<ulong, List<string>> fileNames = [];
    private readonly Dictionary<(ulong Name, ulong Structure), Aggregate> records = [];

    public MappingTable(Module module)
    {
        foreach (var global in module.Symbols.OfType<Global>())
        {
            if (global.Name.StartsWith("__llvm_coverage_mapping", StringComparison.Ordinal))
            {
                var encoded = Bytes(((Aggregate)global.Initializer!).Elements[1]);
                fileNames[Hash(encoded)] = FileNames(encoded);
            }
            else if (global.Name.StartsWith("__covrec_", StringComparison.Ordinal) && global.Initializer is Aggregate record)
            {
                records[(Word(record.Elements[0]), Word(record.Elements[2]))] = record;
            }
        }
    }

    /// <summary>By the first two arguments of a call that counts. A function of a system header has no record.</summary>
    public FunctionMapping? Find(Instruction increment) =>
        records.GetValueOrDefault((Hash(Bytes(((Global)increment.Operands[0]).Initializer!)), Word(increment.Operands[1])))
            is { } record
            ? new FunctionMapping(Bytes(record.Elements[4]), fileNames[Word(record.Elements[3])])
            : null;

    private static ulong Word(Value value) => (ulong)((Number)value).Bits;

    private static byte[] Bytes(Value array) => [.. ((Aggregate)array).Elements.Select(element => (byte)Word(element))];

    [SuppressMessage("Security", "CA5351", Justification = "The format names things by their MD5.")]
    private static ulong Hash(byte[] bytes) => BinaryPrimitives.ReadUInt64LittleEndian(MD5.HashData(bytes));

    private static List<string> FileNames(byte[] encoded)
    {
        using var reader = new BinaryReader(new MemoryStream(encoded), Encoding.UTF8);

        // The two lengths that follow the count only matter for a compressed list.
        var (count, _, _) = (reader.Read7BitEncodedInt(), reader.Read7BitEncodedInt(), reader.Read7BitEncodedInt());
        return [.. Enumerable.Range(0, count).Select(_ => reader.ReadString())];
    }
}
