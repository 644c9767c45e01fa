namespace Kinduct.Cli;

/// <summary>CBMC's codes, so that scripts carry over.</summary>
internal static class ExitCodes
{
    public const int Success = 0;
    public const int Usage = 1;
    public const int BadInput = 2;
    public const int Unknown = 5;
    public const int InternalError = 6;
    public const int Unsafe = 10;
}

/// <summary>The command line asks for something impossible.</summary>
internal sealed class UsageException(string message) : Exception(message);
