using Kinduct.Frontend.Bitcode;
using Kinduct.Frontend.Calls;
using Kinduct.Frontend.Emission;
using Kinduct.Frontend.Memory;
using Kinduct.Frontend.Storage;
using Kinduct.Ir.Programs;
using Kinduct.Ir.Terms;

namespace Kinduct.Frontend.Lowering;

/// <summary>
/// The values and locals of one instance. A value is a term in the block that computes it, and gets variables only when another
/// block asks for it.
/// </summary>
internal sealed class Frame(Machine machine, Instance instance)
{
    private readonly Emitter emit = machine.Emit;
    private readonly (BlockBuilder Block, Scalar[] Value)[] values = new (BlockBuilder, Scalar[])[instance.Routine.LocalCount];
    private readonly Slot[]?[] slots = new Slot[]?[instance.Routine.LocalCount];
    private readonly Slot[]?[] phis = new Slot[]?[instance.Routine.LocalCount];
    private readonly Dictionary<Site, Variable> currentObjects = [];

    public Instance Instance => instance;

    public Scalar[] this[Value value]
    {
        get
        {
            if (value is not Local { Index: >= 0 } local)
            {
                return machine.Constant(value);
            }

            if (local is Instruction { Opcode: Opcode.Alloca } alloca)
            {
                return [machine.Objects.PointerTo(SiteOf(alloca), ObjectOf(SiteOf(alloca)))];
            }

            var (block, scalars) = values[local.Index];
            return block == emit.Current ? scalars : Carry(local, block, scalars);
        }
    }

    public void Define(Local local, Scalar[] value)
    {
        var sites = value.Any(scalar => scalar.Object is not null) ? machine.Pointers.NodeOf(instance, local).Targets.Keys : null;
        values[local.Index] = (
            emit.Current,
            sites is null
                ? value
                : [.. value.Select(scalar => scalar with { Object = sites.Any() ? scalar.Object : null, Sites = sites })]
        );
    }

    public Term Use(Value value) => machine.Operations.Use(this[value][0]);

    public Address AddressOf(Value value) =>
        new(
            machine.Operations.Typed(this[value][0], machine.Linker.Target.Pointer),
            machine.Pointers.NodeOf(instance, value).Targets
        );

    /// <summary>The variables that a phi's predecessors assign.</summary>
    public Slot[] Incoming(Instruction phi) => phis[phi.Index] ??= NewSlots(phi, "phi", phi.Type, isLocal: false);

    /// <summary>The variable that a promoted alloca has become.</summary>
    public Slot Variable(Instruction alloca)
    {
        if (slots[alloca.Index] is not [var slot])
        {
            slot = (slots[alloca.Index] = NewSlots(alloca, alloca.Variable?.Name ?? "local", alloca.ElementType!, isLocal: true))[
                0
            ];
            if (alloca.Variable is { } variable)
            {
                slot.Name(variable.Name, variable.Type, instance.Function.Name);
            }
        }

        return slot;
    }

    public void Enter()
    {
        foreach (
            var site in instance
                .Routine.Allocas.Where(alloca => !instance.Routine.IsPromoted(alloca))
                .Select(SiteOf)
                .Where(site => site.HasMany)
        )
        {
            emit[CurrentObject(site)] = machine.Objects.None;
        }
    }

    /// <summary>Starts a local's lifetime, with any contents.</summary>
    public void Begin(Instruction alloca, bool isDeclaration)
    {
        if (instance.Routine.IsPromoted(alloca))
        {
            var value = Variable(alloca).Value = Variable(alloca).Filled(Filling.Uninitialized);
            if (isDeclaration && alloca.Variable is { } variable)
            {
                emit.Note(
                    NoteKind.Input,
                    machine.Narrator.Value(
                        $"{variable.Name} is uninitialized and holds ",
                        value,
                        alloca.ElementType!,
                        variable.Type
                    ),
                    onlyIfRead: Variable(alloca).Variables.First(),
                    supply: Boundary.Supply(SupplyKind.Uninitialized, variable.Name, alloca.ElementType!, variable.Type)
                );
            }

            return;
        }

        var site = SiteOf(alloca);
        emit.Unsupported(
            "alloca in a loop of a recursive function",
            emit.Terms.Boolean(AccumulatesObjects(alloca) && site.CanDangle && IsRecursive)
        );
        var size = site.Size is null
            ? Use(alloca.Operands[0]).Resize(machine.Objects.OffsetWidth) * alloca.ElementType!.Size
            : null;
        var number = machine.Memory.Allocate(site, size, Filling.Uninitialized);
        if (site.IsCounted)
        {
            emit[CurrentObject(site)] = number;
        }
    }

    /// <summary>A declaration without lifetime markers is reached again: the same object, with any contents.</summary>
    public void Redeclare(Instruction alloca)
    {
        if (instance.Routine.IsPromoted(alloca))
        {
            Begin(alloca, isDeclaration: true);
        }
        else
        {
            machine.Contents.Fill(emit.Terms.True, SiteOf(alloca), ObjectOf(SiteOf(alloca)), null, Filling.Uninitialized);
        }
    }

    /// <summary>Ends a local that has no lifetime markers. Nothing marks its next start, so that follows at once.</summary>
    public void Leave(Instruction alloca, bool isRenewed)
    {
        End(alloca);
        if (isRenewed || instance.Routine.IsPromoted(alloca))
        {
            Begin(alloca, isDeclaration: false);
        }
    }

    /// <summary>Returns whether that may have lost a heap block.</summary>
    public bool End(Instruction alloca)
    {
        if (instance.Routine.IsPromoted(alloca))
        {
            return machine.Leaks.EndScope(Variable(alloca));
        }

        var site = SiteOf(alloca);
        machine.Memory.End(site, ObjectOf(site), emit.Terms.True);
        if (AccumulatesObjects(alloca) && !IsRecursive)
        {
            machine.Objects.EndAll(site);
            if (emit.Selects(CheckKind.Leak))
            {
                machine.Contents.FillEvery(emit.Terms.True, site, Filling.Uninitialized);
            }
        }

        return true;
    }

    private bool IsRecursive => machine.Pointers.Calls.IsRecursive(instance.Root.Function);

    private bool AccumulatesObjects(Instruction alloca) => instance.Routine.IsInLoop(alloca) && alloca.Variable is null;

    private Site SiteOf(Instruction alloca) => machine.Pointers.Sites.OfAlloca(instance, alloca);

    private Term ObjectOf(Site site) => site.IsCounted ? emit[CurrentObject(site)] : machine.Objects.Tag(site);

    private Variable CurrentObject(Site site)
    {
        if (!currentObjects.TryGetValue(site, out var variable))
        {
            currentObjects[site] = variable = emit.Terms.Variable($"{site.Name}$current", machine.Objects.Width);
            machine.Procedures.Own(instance, variable);
        }

        return variable;
    }

    private Scalar[] Carry(Local local, BlockBuilder definition, Scalar[] value)
    {
        if (value.All(scalar => scalar.Terms.All(term => term is Constant) && !machine.Leaks.IsRoot(scalar)))
        {
            return value;
        }

        if (slots[local.Index] is not { } carriers)
        {
            slots[local.Index] = carriers = NewSlots(local, "temporary", local.Type, isLocal: false);
            foreach (var (slot, scalar) in carriers.Zip(value))
            {
                slot.Set(definition, scalar);
            }
        }

        return [.. carriers.Select(slot => slot.Value)];
    }

    private Slot[] NewSlots(Local local, string name, IrType type, bool isLocal)
    {
        var made = machine.Slots(name, type, machine.Pointers.NodeOf(instance, local));
        foreach (var slot in made)
        {
            machine.Leaks.AddRoot(slot, isLocal);
            slot.Variables.ToList().ForEach(variable => machine.Procedures.Own(instance, variable));
        }

        return made;
    }
}
