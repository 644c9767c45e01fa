using Kinduct.Frontend.Bitcode;

namespace Kinduct.Frontend.Calls;

/// <summary>
/// Clang marks no lifetime for a compound literal, or for a variable that follows a label or that a jump may pass. Debug
/// information still says which block each access is in, so such an object is alive while its function is inside the innermost
/// block that has all its uses. It is the same object each time, since the ways into the block need not differ from those within.
/// </summary>
internal static class UnmarkedScopes
{
    public static void Mark(Body body, IReadOnlySet<Value> promoted)
    {
        var marks = ScopesOf(body, promoted)
            .Where(entry => entry.Value is { Parent: not null })
            .SelectMany(entry => Crossings(body, entry.Value!), (entry, access) => (entry, access))
            .ToLookup(pair => pair.access, pair => MarkFor(pair.entry.Key, pair.entry.Value!, pair.access));
        foreach (var block in marks.Count == 0 ? [] : body.Blocks)
        {
            block.Instructions = [.. block.Instructions.SelectMany(instruction => marks[instruction].Append(instruction))];
        }
    }

    /// <summary>Null for a local that has markers, or a use in no known block.</summary>
    private static Dictionary<Value, Scope?> ScopesOf(Body body, IReadOnlySet<Value> promoted)
    {
        // What alloca() returns has a position, and lives until the function returns.
        var locals = body.Blocks[0]
            .Instructions.Where(alloca => alloca is { Opcode: Opcode.Alloca, Operands: [Number { Bits.IsOne: true }] })
            .Where(alloca => !promoted.Contains(alloca) && (alloca.Variable is not null || alloca.Position is null))
            .ToHashSet<Value>();
        var scopes = new Dictionary<Value, Scope?>();
        foreach (var user in locals.Count == 0 ? [] : body.Instructions)
        {
            foreach (var local in user.Operands.Where(locals.Contains))
            {
                var here = user.IsLifetimeMarker ? null : user.Scope;
                scopes[local] = scopes.TryGetValue(local, out var others) ? others?.Around(here) : here;
            }
        }

        return scopes;
    }

    /// <summary>The accesses that can follow one on the other side of the block's border. A local starts out alive.</summary>
    private static HashSet<Instruction> Crossings(Body body, Scope scope)
    {
        var crossings = new HashSet<Instruction>();
        var seen = new HashSet<(BasicBlock, bool)> { (body.Blocks[0], true) };
        var pending = new Stack<(BasicBlock, bool)>(seen);
        while (pending.TryPop(out var entry))
        {
            var (block, isInside) = entry;
            foreach (var access in block.Instructions)
            {
                if (
                    access is { Opcode: Opcode.Load or Opcode.Store or Opcode.Call, Scope: { } here }
                    && scope.Contains(here) != isInside
                )
                {
                    crossings.Add(access);
                    isInside = !isInside;
                }
            }

            foreach (var next in block.Terminator.Blocks.Where(next => seen.Add((next, isInside))))
            {
                pending.Push((next, isInside));
            }
        }

        return crossings;
    }

    private static Instruction MarkFor(Value local, Scope scope, Instruction access) =>
        new(Opcode.InScope, IrType.Void, [local, new Number(IrType.Boolean, scope.Contains(access.Scope!) ? 1 : 0)])
        {
            Position = access.Position,
        };
}
