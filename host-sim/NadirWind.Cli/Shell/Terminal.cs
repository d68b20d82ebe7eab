using System.Text;

namespace NadirWind.Cli.Shell;

/// <summary>The three standard streams. Data goes to standard output; notices and progress go to standard error.</summary>
internal sealed class Terminal(Stream input, Stream output, TextWriter error, bool isInteractive)
{
    public Stream Input { get; } = input;

    public Stream Output { get; } = output;

    /// <summary><see cref="Output"/> as UTF-8 text, unbuffered.</summary>
    public TextWriter Out { get; } = new StreamWriter(output, new UTF8Encoding(false), leaveOpen: true) { AutoFlush = true };

    public TextWriter Error { get; } = error;

    /// <summary>Whether a person is watching standard error.</summary>
    public bool IsInteractive { get; } = isInteractive;

    public static Terminal FromConsole() =>
        new(Console.OpenStandardInput(), Console.OpenStandardOutput(), Console.Error, !Console.IsErrorRedirected);

    /// <summary>Replaces control characters, so that text copied from a file cannot steer the terminal.</summary>
    public static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) ? '?' : c));

    public void Notice(string message) => Error.WriteLine(Printable(message));

    public void Fail(string message) => Notice($"error: {message}");
}
