namespace Kinduct.Solvers.Smt;

/// <summary>Z3 is missing, or has reported an error.</summary>
public sealed class SmtException(string message, Exception? cause = null) : Exception(message, cause);
