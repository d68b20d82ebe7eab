using System.Runtime.InteropServices;
using System.Text;
using NadirWind.Processing.Inputs;
using NadirWind.Records;
using NadirWind.Records.Writing;

namespace NadirWind.Cli.Shell;

/// <summary>
/// The three standard streams. Data goes to standard output; notices and progress go to standard error.
/// </summary>
internal sealed class Terminal(Stream input, Stream output, TextWriter error, bool isInteractive)
{
    private readonly Lock _errorLock = new();
    private string _status = "";

    public Stream Input { get; } = input;

    public Stream Output { get; } = output;

    /// <summary><see cref="Output"/> as UTF-8 text, unbuffered.</summary>
    public TextWriter Out { get; } =
        new StreamWriter(new OutputStream(output, "standard output"), new UTF8Encoding(false), leaveOpen: true)
        {
            AutoFlush = true,
        };

    public TextWriter Error { get; } = error;

    public Notifier Notifier => new(Notice);

    /// <summary>Whether a person is watching standard error.</summary>
    public bool IsInteractive { get; } = isInteractive;

    /// <summary>Whether these are the process's own streams.</summary>
    public bool IsConsole { get; private init; }

    /// <summary>Whether standard error takes escape codes as commands. If not, none is sent.</summary>
    public bool ObeysEscapeCodes { get; init; } = true;

    /// <summary>Stands for Ctrl-C where the streams are not the process's own.</summary>
    public CancellationToken Interrupt { get; init; }

    public static Terminal FromConsole()
    {
        // This comes first, because it replaces Console.Error.
        bool obeysEscapeCodes = !OperatingSystem.IsWindows() || WindowsConsole.Prepare();
        bool isWatched = !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";
        return new(Console.OpenStandardInput(), Console.OpenStandardOutput(), Console.Error, isWatched)
        {
            IsConsole = true,
            ObeysEscapeCodes = obeysEscapeCodes,
        };
    }

    public void Notice(string message)
    {
        lock (_errorLock)
        {
            ShowStatus("");
            WriteError(Excerpt.Printable(message) + Error.NewLine);
        }
    }

    /// <summary>
    /// Puts passing text, such as a progress bar, in place of the last. The next notice takes it away. Several lines
    /// need <see cref="ObeysEscapeCodes"/>.
    /// </summary>
    public void ShowStatus(string text)
    {
        lock (_errorLock)
        {
            if (text.Contains('\n') || _status.Contains('\n'))
            {
                WriteError(InPlace(text));
            }
            else if (_status.Length > 0 || text.Length > 0)
            {
                WriteError(ObeysEscapeCodes ? $"\r{text}\e[K\r" : $"\r{text.PadRight(_status.Length)}\r");
            }

            _status = text;
        }
    }

    public void Fail(string message) => Notice($"error: {message}");

    /// <summary>
    /// Lets "| head" end the process, as it ends any Unix filter. .NET would otherwise write on unheard for ever.
    /// </summary>
    public void EndWhenOutputCloses()
    {
        const int BrokenPipe = 13;
        if (IsConsole && !OperatingSystem.IsWindows())
        {
            _ = SetSignalHandler(BrokenPipe, handler: 0);
        }
    }

    /// <summary>Wrapping is off meanwhile, since on a narrow window it would lose count of the lines.</summary>
    private static string InPlace(string text)
    {
        const string WrapOff = "\e[?7l";
        const string WrapOn = "\e[?7h";
        const string ClearRestOfLine = "\e[K";
        const string ClearBelow = "\e[J";
        const string LineUp = "\e[A";
        string[] lines = text.Split('\n');
        string back = string.Concat(Enumerable.Repeat(LineUp, lines.Length - 1));
        return $"\r{WrapOff}{string.Join($"{ClearRestOfLine}\r\n", lines)}{ClearBelow}{WrapOn}{back}\r";
    }

    private void WriteError(string text)
    {
        try
        {
            Error.Write(text);
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // A full or closed log must not cost the results, and there is nowhere left to say so.
        }
    }

    [DllImport("libc", EntryPoint = "signal")]
    private static extern nint SetSignalHandler(int signal, nint handler);
}
