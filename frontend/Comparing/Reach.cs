using Kinduct.Frontend.Bitcode;
using Kinduct.Frontend.Calls;

namespace Kinduct.Frontend.Comparing;

/// <summary>
/// The user's functions that some roots lead to, and the globals that those may write. A global counts as written unless its
/// address goes only into loads and comparisons, so no pointer analysis is needed.
/// </summary>
internal sealed class Reach
{
    private readonly Linker linker;
    private readonly HashSet<Symbol> seen = [];
    private readonly HashSet<(Instruction, bool Escapes)> followed = [];
    private readonly Queue<Symbol> pending = [];

    public Reach(Linker linker, IEnumerable<Function> roots)
    {
        this.linker = linker;
        roots.ToList().ForEach(root => Mention(root, escapes: false));
        while (pending.TryDequeue(out var symbol))
        {
            if (symbol is Global { Initializer: { } initializer })
            {
                Mention(initializer, escapes: true);
            }
            else if (symbol is Function function && linker.MeaningOf(function) == Primitive.Body)
            {
                // A model may call the program's own malloc, or write its errno.
                Functions.AddRange(function.IsModel ? [] : [function]);
                function.Body.Instructions.ToList().ForEach(Scan);
            }
        }
    }

    public List<Function> Functions { get; } = [];

    /// <summary>The globals that may be written, and the functions whose address is taken.</summary>
    public HashSet<Symbol> Escaping { get; } = [];

    /// <summary>An address survives casts and arithmetic, which clang folds into constants that no block lists.</summary>
    private static bool MayCarryAddress(Instruction instruction) =>
        instruction.Opcode is not (Opcode.Load or Opcode.Call or Opcode.ICmp or Opcode.Alloca);

    private void Scan(Instruction instruction)
    {
        var callee = instruction.Opcode == Opcode.Call ? (instruction.Operands[^1] as Function)?.Name : null;
        foreach (var (place, operand) in instruction.Operands.Index())
        {
            var onlyReads =
                instruction.Opcode is Opcode.Load or Opcode.GetElementPtr or Opcode.ICmp
                || (callee is not null && place == instruction.Operands.Length - 1)
                || (place == 1 && callee?.StartsWith("llvm.mem", StringComparison.Ordinal) == true);
            Mention(operand, !onlyReads);
        }
    }

    private void Mention(Value root, bool escapes)
    {
        var values = new Stack<Value>([root]);
        while (values.TryPop(out var value))
        {
            switch (value)
            {
                case Symbol symbol:
                    var resolved = linker.Resolve(symbol);
                    if (seen.Add(resolved))
                    {
                        pending.Enqueue(resolved);
                    }

                    if (escapes)
                    {
                        Escaping.Add(resolved);
                    }

                    break;
                case Aggregate aggregate:
                    aggregate.Elements.ToList().ForEach(values.Push);
                    break;
                case Instruction derived when MayCarryAddress(derived) && followed.Add((derived, escapes)):
                    derived.Operands.ToList().ForEach(values.Push);
                    break;
            }
        }
    }
}
