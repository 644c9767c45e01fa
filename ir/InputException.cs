namespace Kinduct.Ir;

/// <summary>A file that the user named cannot be read, understood or written. The message names it and the cause.</summary>
public sealed class InputException(string message) : Exception(message);
