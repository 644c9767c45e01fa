using System.Runtime.InteropServices;
using System.Text;
using Kinduct.Frontend.Bitcode;
using Kinduct.Frontend.Clang;
using Kinduct.Ir;

namespace Kinduct.Frontend.Llvm;

/// <summary>Parses and links modules, and owns them. Their functions are read on demand, so it must outlive lowering.</summary>
internal sealed unsafe class LlvmContext : IDisposable
{
    public const uint FunctionAttributes = uint.MaxValue;
    private const int ReturnStatus = 2;
    private const int ErrorSeverity = 0;

    private readonly nint context;
    private readonly List<string> errors = [];
    private GCHandle self;

    public LlvmContext()
    {
        Toolchain.LoadLibrary();
        context = LLVM.ContextCreate();

        // Without a handler, LLVM ends the process on the first linking error.
        self = GCHandle.Alloc(errors);
        LLVM.ContextSetDiagnosticHandler(context, &OnDiagnostic, GCHandle.ToIntPtr(self));
    }

    /// <summary>Marks the functions of files that did not come through our clang, across linking.</summary>
    public static ReadOnlySpan<byte> UninstrumentedMark => "kinduct-uninstrumented"u8;

    public nint Handle => context;

    public static string Text(byte* text, nuint length) => text is null ? "" : Encoding.UTF8.GetString(text, (int)length);

    /// <summary>The linker drops static symbols that nothing mentions, except for the <paramref name="roots"/>.</summary>
    public Module Link(IReadOnlyList<Unit> units, IReadOnlySet<string>? roots = null)
    {
        var linked = Parse(units[0]);
        foreach (var (number, unit) in units.Index().Skip(1))
        {
            var module = Parse(unit);
            if (Shape(module) is { } own && Shape(linked) is { } others && own != others)
            {
                throw new InputException($"{unit.File}: cannot be linked with the other files: it is for another target");
            }

            roots?.ToList().ForEach(root => Keep(module, root, $"kinduct.keep.{number}.{root}"));
            if (LLVM.LinkModules2(linked, module) != 0)
            {
                throw new InputException($"{unit.File}: cannot be linked with the other files: {string.Join("; ", errors)}");
            }
        }

        return new ModuleReader(this, linked, units[0].File, isModel: false).Read();
    }

    public Module LoadModel(Unit unit) => new ModuleReader(this, Parse(unit), unit.File, isModel: true).Read();

    /// <summary>The same reading, for later. It fails rather than follow a handle that is no longer valid.</summary>
    public Func<T> WhileAlive<T>(Func<T> read) =>
        () => self.IsAllocated ? read() : throw new ObjectDisposedException(nameof(LlvmContext));

    public void Dispose()
    {
        if (self.IsAllocated)
        {
            LLVM.ContextDispose(context);
            self.Free();
        }
    }

    /// <summary>LLVM links modules with other pointers or another byte order after a mere warning.</summary>
    private static (uint PointerSize, int ByteOrder)? Shape(nint module) =>
        *LLVM.GetDataLayoutStr(module) == 0
            ? null
            : (LLVM.PointerSize(LLVM.GetModuleDataLayout(module)), LLVM.ByteOrder(LLVM.GetModuleDataLayout(module)));

    private static string Producer(nint module)
    {
        fixed (byte* name = "llvm.ident\0"u8)
        {
            var entries = new nint[LLVM.GetNamedMetadataNumOperands(module, name)];
            fixed (nint* first = entries)
            {
                LLVM.GetNamedMetadataOperands(module, name, first);
            }

            return entries is [var entry, ..] && DebugReader.Operands(entry) is [var text, ..] ? DebugReader.Text(text) : "";
        }
    }

    [UnmanagedCallersOnly]
    private static void OnDiagnostic(nint info, nint state)
    {
        if (LLVM.GetDiagInfoSeverity(info) == ErrorSeverity)
        {
            ((List<string>)GCHandle.FromIntPtr(state).Target!).Add(Take(LLVM.GetDiagInfoDescription(info)));
        }
    }

    private static string Take(byte* message)
    {
        var text = Marshal.PtrToStringUTF8((nint)message) ?? "";
        LLVM.DisposeMessage(message);
        return text.Trim();
    }

    private static InputException Invalid(Unit unit, string cause) =>
        new(
            unit.IsInstrumented
                ? $"{unit.File}: LLVM {Toolchain.Version} cannot read what clang made of it ({cause}); {Toolchain.ClangAdvice()}"
                : $"{unit.File}: is not valid LLVM {Toolchain.Version} IR: {cause}"
        );

    private static void Keep(nint module, string symbol, string holder)
    {
        fixed (
            byte* name = Encoding.UTF8.GetBytes(symbol + '\0'),
                holderName = Encoding.UTF8.GetBytes(holder + '\0')
        )
        {
            var value = LLVM.GetNamedFunction(module, name) is var function and not 0
                ? function
                : LLVM.GetNamedGlobal(module, name);
            if (value != 0)
            {
                LLVM.SetInitializer(LLVM.AddGlobal(module, LLVM.TypeOf(value), holderName), value);
            }
        }
    }

    private nint Parse(Unit unit)
    {
        nint module;
        fixed (
            byte* data = unit.Bitcode,
                name = Encoding.UTF8.GetBytes(unit.File + '\0')
        )
        {
            var buffer = LLVM.CreateMemoryBufferWithMemoryRangeCopy(data, (nuint)unit.Bitcode.Length, name);
            if (LLVM.ParseIRInContext(context, buffer, out module, out var message) != 0)
            {
                throw Invalid(unit, Take(message));
            }
        }

        if (unit.IsInstrumented)
        {
            Toolchain.CheckProducer(unit.File, Producer(module));
        }
        else
        {
            // There is a message to free even where all is well.
            var isBroken = LLVM.VerifyModule(module, ReturnStatus, out var message) != 0;
            if (Take(message) is var faults && isBroken)
            {
                throw Invalid(unit, faults);
            }
        }

        for (var function = LLVM.GetFirstFunction(module); function != 0; function = LLVM.GetNextFunction(function))
        {
            // The linker would drop the body of a C99 inline function that the first file does not mention.
            if (LLVM.GetLinkage(function) == LLVMLinkage.AvailableExternally)
            {
                LLVM.SetLinkage(function, LLVMLinkage.WeakOdr);
            }

            if (!unit.IsInstrumented && LLVM.IsDeclaration(function) == 0)
            {
                fixed (byte* key = UninstrumentedMark)
                {
                    LLVM.AddAttributeAtIndex(
                        function,
                        FunctionAttributes,
                        LLVM.CreateStringAttribute(context, key, (uint)UninstrumentedMark.Length, key, 0)
                    );
                }
            }
        }

        return module;
    }
}
