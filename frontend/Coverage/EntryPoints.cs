using Kinduct.Frontend.Bitcode;
using Kinduct.Frontend.Calls;
using Kinduct.Frontend.Stepping;
using Kinduct.Ir;
using Kinduct.Ir.Programs;

namespace Kinduct.Frontend.Coverage;

/// <summary>What a test suite needs to know to call the program, and the programs that none could call.</summary>
internal static class EntryPoints
{
    public static List<string> Files(Linker linker)
    {
        var (options, names) = (linker.Options, new SourceNames(linker.Module, linker.Options));
        if (options.Files.FirstOrDefault(file => Path.GetExtension(file).ToLowerInvariant() is ".ll" or ".bc") is { } compiled)
        {
            throw new InputException($"{compiled}: cover needs C source, since goals are places in it");
        }

        var inputs = (options.Steps?.Inputs ?? []).Select(input => names.RequireVariable(StepInputs.RootOf(input))).ToList();
        if (inputs.Find(input => input.Variable is { } variable && input.Name.Split('.')[0] != variable.Name) is { } local)
        {
            throw new InputException($"--inputs {local.Variable!.Name}: a test cannot set a static variable inside a function");
        }

        var homes = new[] { options.Steps?.Step ?? options.Entry, options.Steps?.Init }
            .OfType<string>()
            .Select(name => names.RequireFunction(name).Prototype.Position.File)
            .Concat(inputs.Select(input => input.Variable?.Position.File).OfType<string>())
            .Select(Path.GetFullPath)
            .ToHashSet();
        List<string> files =
        [
            .. options.Files.Where(file => homes.Contains(Path.GetFullPath(file))).DefaultIfEmpty(options.Files[0]),
        ];
        foreach (var stub in options.Stubs.Select(names.Function).OfType<Function>())
        {
            if (!stub.IsExported || homes.Contains(Path.GetFullPath(stub.Prototype.Position.File)))
            {
                throw new InputException(
                    $"--stub {stub.Name}: a test cannot replace a function that is static or in the entry's file"
                );
            }
        }

        return files;
    }

    public static HashSet<Supply> CopiedParameters(Body start)
    {
        var copied = new HashSet<Supply>();
        foreach (var call in start.Instructions)
        {
            if (call is not { Opcode: Opcode.Call, Operands: [.., Function { IsDefined: true, IsModel: false } entry] })
            {
                continue;
            }

            foreach (var (parameter, argument) in entry.Body.Parameters.Zip(call.Operands))
            {
                if (!parameter.Type.IsScalar)
                {
                    throw new InputException(
                        $"{entry.Prototype.Position}: a test cannot pass {entry.Name}() its struct or vector; pass it by pointer"
                    );
                }

                if (parameter.CopiedType is not null && argument is Instruction { Operands: [Function { Supply: { } supply }] })
                {
                    copied.Add(supply);
                }
            }
        }

        return copied;
    }
}
