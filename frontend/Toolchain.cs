using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using Kinduct.Ir;

namespace Kinduct.Frontend;

/// <summary>
/// Finds clang and libLLVM of one major version. The checks are read from the very patterns that clang emits, so a version that
/// has not been tested is used only on request, and one that is known to differ is refused.
/// </summary>
internal static partial class Toolchain
{
    public const string LibraryName = "libLLVM";

    public const string SyntaxLibraryName = "libclang";

    private const int Tested = 19;
    private const int Untested = 20;
    private const int OldestSought = 11,
        NewestSought = 30;

    private static readonly Lazy<nint> Library = new(Load);

    private static readonly Lazy<nint> SyntaxLibrary = new(LoadSyntax);

    public static int Version =>
        Environment.GetEnvironmentVariable("KINDUCT_LLVM") switch
        {
            null or "" => Tested,
            var text when int.TryParse(text, out var version) && version is Tested or Untested => version,
            var text => throw new InputException(
                $"KINDUCT_LLVM: LLVM {text} is not supported; choose {Tested}, or {Untested}, which is untested"
            ),
        };

    /// <summary>Distributions that have only one clang give it no number.</summary>
    public static string Clang() =>
        Environment.GetEnvironmentVariable("KINDUCT_CLANG") is { Length: > 0 } named ? named
        : !IsOnPath($"clang-{Version}") && IsOnPath("clang") ? "clang"
        : $"clang-{Version}";

    /// <summary>Must come before any call of LLVM.</summary>
    public static void LoadLibrary() => _ = Library.Value;

    /// <summary>Must come before any call of libclang.</summary>
    public static void LoadSyntaxLibrary() => _ = (Library.Value, SyntaxLibrary.Value);

    public static string CannotRun(string clang, string complaint) =>
        MissingDependency(clang, complaint, $"clang-{Version}") ?? $"cannot run {clang}; {ClangAdvice()}";

    /// <summary>By the identification that clang leaves in its output, which costs no second process.</summary>
    public static void CheckProducer(string file, string identification)
    {
        if (ClangVersion().Match(identification) is { Success: true } match && match.Groups[1].Value != $"{Version}")
        {
            throw new InputException($"{file}: {Clang()} is clang {match.Groups[1].Value}, not {Version}; {ClangAdvice()}");
        }
    }

    public static string ClangAdvice() =>
        $"install the package clang-{Version}, or name clang {Version} in KINDUCT_CLANG"
        + Others("clang", version => IsOnPath($"clang-{version}"));

    private static nint Load()
    {
        var name = $"libLLVM.so.{Version}.1";
        nint library;
        try
        {
            library = NativeLibrary.Load(name);
        }
        catch (Exception error) when (error is DllNotFoundException or BadImageFormatException)
        {
            throw new InputException(
                MissingDependency(name, error.Message, $"libllvm{Version}")
                    ?? $"cannot load {name}; install the package libllvm{Version}{Others("LLVM", HasLibrary)}"
            );
        }

        NativeLibrary.SetDllImportResolver(typeof(Toolchain).Assembly, (wanted, _, _) =>
            wanted switch
            {
                LibraryName => library,
                SyntaxLibraryName => SyntaxLibrary.Value,
                _ => 0,
            }
        );
        return library;
    }

    /// <summary>Debian has the version in the name, and other distributions after it.</summary>
    private static nint LoadSyntax()
    {
        string[] names = [$"libclang-{Version}.so.{Version}", $"libclang-{Version}.so.1", $"libclang.so.{Version}.1"];
        foreach (var name in names)
        {
            if (NativeLibrary.TryLoad(name, out var library))
            {
                return library;
            }
        }

        throw new InputException($"cannot load {names[0]}; install the package libclang1-{Version}");
    }

    /// <summary>The loader names the library that it could not find, which may be one that the wanted file links.</summary>
    private static string? MissingDependency(string wanted, string complaint, string package) =>
        NotLoadable().Match(complaint) is { Success: true, Groups: [_, { Value: var missing }] } && missing != wanted
            ? $"{wanted} needs {missing}, which is missing; "
                + (
                    missing.StartsWith("libz3.", StringComparison.Ordinal) ? "install the package libz3-dev"
                    : missing.StartsWith(LibraryName, StringComparison.Ordinal) ? $"install the package libllvm{Version}"
                    : $"install the package {package} again"
                )
            : null;

    private static string Others(string what, Func<int, bool> isInstalled) =>
        string.Concat(
            Enumerable
                .Range(OldestSought, NewestSought - OldestSought + 1)
                .Where(version => version != Version && isInstalled(version))
                .Select(version =>
                    $"\n{what} {version} is installed"
                    + version switch
                    {
                        Tested => $": KINDUCT_LLVM={version} uses it",
                        Untested => $": KINDUCT_LLVM={version} uses it, though it is untested",
                        _ => ", but is not supported",
                    }
                )
        );

    private static bool HasLibrary(int version) =>
        ((string[])["/usr/lib/x86_64-linux-gnu", "/usr/lib64", "/usr/lib"]).Any(folder =>
            File.Exists($"{folder}/libLLVM.so.{version}.1") || File.Exists($"{folder}/libLLVM-{version}.so.1")
        );

    private static bool IsOnPath(string program) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(':').Any(folder => File.Exists(Path.Join(folder, program)));

    [GeneratedRegex(@"(\S+): cannot open shared object file")]
    private static partial Regex NotLoadable();

    [GeneratedRegex(@"clang version (\d+)")]
    private static partial Regex ClangVersion();
}
