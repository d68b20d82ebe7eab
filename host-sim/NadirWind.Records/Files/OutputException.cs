namespace NadirWind.Records.Files;

/// <summary>An output cannot be written. Unlike a bad input, this ends a whole batch.</summary>
public sealed class OutputException(string message, Exception inner) : IOException(message, inner)
{
    /// <summary>Does some work on an output, and names the output if the system refuses.</summary>
    public static T Guard<T>(string name, Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception error) when (IsRefusal(error))
        {
            throw For(name, error);
        }
    }

    public static void Guard(string name, Action work) =>
        Guard(name, () =>
        {
            work();
            return true;
        });

    /// <summary>The runtime reports a file that is too large as an argument out of range.</summary>
    public static bool IsRefusal(Exception error) =>
        error is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException;

    public static OutputException For(string name, Exception error)
    {
        // The runtime's message ends with the hidden file's path, which would only puzzle the user.
        string cause = error switch
        {
            UnauthorizedAccessException => "permission denied",
            FileNotFoundException or DirectoryNotFoundException => "no file can be made in its folder",
            PathTooLongException => "the name is too long",
            ArgumentOutOfRangeException => "the file is too large for this disk or account",
            _ => error.Message.Split(" : ")[0].TrimEnd('.'),
        };
        return error as OutputException
            ?? new OutputException($"{name}: cannot be written ({cause}). Check the disk, or write elsewhere.", error);
    }
}
