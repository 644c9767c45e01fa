using Kinduct.Frontend.Bitcode;
using Kinduct.Frontend.Syntax;
using Kinduct.Ir.Programs;

namespace Kinduct.Frontend.Calls;

/// <summary>
/// Clang marks no lifetime for a temporary, a compound literal, or a variable that follows a label or that a jump may pass. Debug
/// information still says where each instruction is, so such an object ends at the first access or backward jump outside its
/// extent. Its successor is made there too, since the ways into the extent need not differ from those within.
/// </summary>
internal sealed class UnmarkedScopes(Function function, Linker linker, IReadOnlySet<Value> promoted)
{
    private readonly Body body = function.Body;

    private enum Side
    {
        Before,
        Inside,
        After,
    }

    private bool ChecksLeaks => linker.Options.Selects(CheckKind.Leak);

    /// <summary>The blocks must know their order.</summary>
    public void Mark()
    {
        var marks = new Dictionary<Instruction, List<Instruction>>();
        foreach (var group in UsesOfUnmarked().GroupBy(local => ExtentOf(local.Key, local.Value), local => local.Key))
        {
            var (exits, isReentered) = group.Key is null ? ([], false) : Exits(group.Key);
            foreach (var local in group.Where(local => isReentered || ChecksLeaks || !promoted.Contains(local)))
            {
                foreach (var exit in exits)
                {
                    marks.TryAdd(exit, []);
                    marks[exit]
                        .Add(
                            new(Opcode.LeaveScope, IrType.Void, [local]) { Mode = isReentered ? 1 : 0, Position = exit.Position }
                        );
                }
            }
        }

        foreach (var block in marks.Count == 0 ? [] : body.Blocks)
        {
            block.Instructions = [.. block.Instructions.SelectMany(at => (marks.GetValueOrDefault(at) ?? []).Append(at))];
        }
    }

    private static bool IsLiteral(Instruction alloca) => alloca.Text.StartsWith(".compoundliteral", StringComparison.Ordinal);

    private static bool IsTemporary(Instruction alloca) =>
        alloca.Variable is null && alloca.Text.TrimEnd("0123456789".ToCharArray()) is "tmp" or "agg.tmp" or "ref.tmp" or "coerce";

    /// <summary>Whether the instruction may keep the address, or hand it on.</summary>
    private static bool Keeps(Instruction user, Instruction alloca) =>
        user.Opcode != Opcode.GetElementPtr
        && user.Operands[^1] is not Function { NameParts: ["llvm", ..] }
        && user.Operands.Except(Addresses.AccessedBy(user).Select(access => access.Address))
            .Any(one => Addresses.RootOf(one) == alloca);

    private Dictionary<Instruction, List<Instruction>> UsesOfUnmarked()
    {
        var uses = body.Blocks[0]
            .Instructions.Where(alloca =>
                alloca is { Opcode: Opcode.Alloca, Position: null, Operands: [Number { Bits.IsOne: true }] }
            )
            .Where(alloca => alloca.Variable is not null || IsLiteral(alloca) || IsTemporary(alloca))
            .ToDictionary(alloca => alloca, _ => new List<Instruction>());
        foreach (var marker in body.Instructions.Where(marker => marker.StartsLifetime))
        {
            uses.Remove((Instruction)marker.Operands[1]);
        }

        foreach (var block in uses.Count == 0 ? [] : body.Blocks)
        {
            foreach (var user in block.Instructions)
            {
                foreach (var operand in user.Operands)
                {
                    if (Addresses.RootOf(operand) is Instruction alloca && uses.TryGetValue(alloca, out var list))
                    {
                        list.Add(user);
                    }
                }
            }
        }

        return uses;
    }

    /// <summary>Null where the object may as well live until the function returns.</summary>
    private Extent? ExtentOf(Instruction alloca, List<Instruction> uses)
    {
        var block = uses.Count == 0 ? null : uses.Select(use => use.Scope).Aggregate((a, b) => a?.Around(b));
        if (alloca.Variable is null)
        {
            var matters =
                uses.Exists(use => Keeps(use, alloca))
                || (ChecksLeaks && alloca.ElementType!.Leaves().Any(leaf => leaf.Type.IsPointer));
            if (!matters || block is null)
            {
                return null;
            }

            if (uses[0].Position is { } position && StatementOf(alloca, position) is { } statement)
            {
                var extent = new Extent(null, statement);
                return uses.TrueForAll(use => extent.Contains(use) == true) ? extent : new Extent(block, null);
            }
        }

        return block is { Parent: not null } ? new Extent(block, null) : null;
    }

    /// <summary>A temporary ends with its statement. A while loop and its body are blocks, even without braces.</summary>
    private SyntaxNode? StatementOf(Instruction alloca, SourcePosition position)
    {
        var path = linker.Sources.DefinitionOf(function)?.PathTo(position).ToList() ?? [];
        var around = path.FindLastIndex(node => node.Kind >= SyntaxKind.FirstStatement && node.Kind != SyntaxKind.Declarations);
        if (around < 0)
        {
            return null;
        }

        var (statement, part) = (path[around], path.ElementAtOrDefault(around + 1));
        if (IsTemporary(alloca))
        {
            return statement.Kind == SyntaxKind.Return ? null : part;
        }

        return statement.Kind switch
        {
            SyntaxKind.While => part == statement.Children[^1] ? part : statement,
            SyntaxKind.Do => part == statement.Children[0] ? part : statement,
            SyntaxKind.For when part == statement.Children[^1] => part,
            _ => null,
        };
    }

    /// <summary>The instructions that can be the first outside the extent, and whether a run can then get back in.</summary>
    private (HashSet<Instruction> Exits, bool IsReentered) Exits(Extent extent)
    {
        var (exits, isReentered) = (new HashSet<Instruction>(), false);
        var seen = new HashSet<(BasicBlock, Side)> { (body.Blocks[0], Side.Before) };
        var pending = new Stack<(BasicBlock, Side)>(seen);
        while (pending.TryPop(out var entry))
        {
            var (block, side) = entry;
            foreach (var instruction in block.Instructions.Where(instruction => HasCertainPlace(instruction, block)))
            {
                switch (extent.Contains(instruction))
                {
                    case true:
                        (isReentered, side) = (isReentered || side == Side.After, Side.Inside);
                        break;
                    case false when side == Side.Inside:
                        exits.Add(instruction);
                        side = Side.After;
                        break;
                }
            }

            foreach (var next in block.Terminator.Blocks.Where(next => seen.Add((next, side))))
            {
                pending.Push((next, side));
            }
        }

        return (exits, isReentered);
    }

    /// <summary>The code that clang adds to leave a block has whatever place came last.</summary>
    private bool HasCertainPlace(Instruction instruction, BasicBlock block) =>
        instruction.Opcode switch
        {
            Opcode.Load or Opcode.Store => instruction.Operands[^1] is not Local { Variable: null } local
                || !promoted.Contains(local),
            Opcode.Call => !instruction.IsLifetimeMarker,
            Opcode.Br => instruction.Blocks.Any(next => next.Order <= block.Order),
            _ => instruction.Opcode == Opcode.Declare,
        };

    /// <summary>A block of the debug information, or else a stretch of the source.</summary>
    private sealed record Extent(Scope? Block, SyntaxNode? Source)
    {
        public bool? Contains(Instruction instruction) =>
            instruction is not { Scope: { } scope, Position: { } position }
                ? null
                : Block?.Contains(scope) ?? (Source!.IsInFileOf(position) ? Source.Spans(position) : null);
    }
}
