namespace Kinduct.Encoder.Lowering;

/// <summary>The system has something that the format cannot say. The message is a sentence for the user.</summary>
public sealed class InexpressibleException(string message) : Exception(message);
