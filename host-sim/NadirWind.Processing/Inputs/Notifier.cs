namespace NadirWind.Processing.Inputs;

/// <summary>Where the lines for the user go. Each is whole, as the command prints it.</summary>
/// <param name="Inform">What is being done.</param>
/// <param name="NoteAssumption">What was assumed. It counts as a warning, and has no such prefix.</param>
/// <param name="Error">What could not be done.</param>
public sealed record Notifier(Action<string> Inform, Action<string> NoteAssumption, Action<string> Error)
{
    public Notifier(Action<string> all)
        : this(all, all, all) { }

    public static Notifier Silent { get; } = new(_ => { });

    /// <summary>Says what looks wrong.</summary>
    public void Warn(string text) => NoteAssumption($"warning: {text}");

    public void Fail(string text) => Error($"error: {text}");
}
