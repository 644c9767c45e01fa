namespace Kinduct.Cli;

/// <summary>Those that no verdict line goes with, or that a verb without verdicts uses.</summary>
internal static class ExitCodes
{
    public const int Success = 0;
    public const int Usage = 1;
    public const int BadInput = 2;
    public const int Unknown = 5;
    public const int InternalError = 6;
}

/// <summary>The command line asks for something impossible.</summary>
internal sealed class UsageException(string message) : Exception(message);
