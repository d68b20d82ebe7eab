namespace NadirWind.Processing.Inputs;

/// <summary>An option has a value that it may not have. The message names the option as the command does.</summary>
public sealed class OptionException(string message) : ArgumentOutOfRangeException(message, innerException: null);
