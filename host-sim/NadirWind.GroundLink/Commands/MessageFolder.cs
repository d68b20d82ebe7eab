using NadirWind.Records;
using NadirWind.Records.Writing;

namespace NadirWind.GroundLink.Commands;

/// <summary>A folder with one file for each message, from which a radio's gateway or a person sends them.</summary>
public sealed class MessageFolder
{
    private const string Prefix = "file:";

    private MessageFolder(string path) => Path = path;

    public string Path { get; }

    /// <returns>Null for an address of another kind.</returns>
    /// <exception cref="InputException">It names no folder.</exception>
    public static MessageFolder? Parse(string option, string? address)
    {
        if (address is null || !address.StartsWith(Prefix, StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        // file:///home/outbox is a natural slip.
        string path = address[Prefix.Length..];
        path = path.StartsWith("//", StringComparison.Ordinal) ? path[2..] : path;
        return path.Length > 0 && !File.Exists(path)
            ? new MessageFolder(path)
            : throw new InputException($"{option} '{address}' names no folder. Write it like file:outbox.");
    }

    /// <summary>Makes the folder if it is not there.</summary>
    public void Create()
    {
        try
        {
            Directory.CreateDirectory(Path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                $"{Path}: cannot make a folder for messages there ({error.Message.TrimEnd('.')}). Give another.",
                error
            );
        }
    }

    /// <summary>Writes one command. Each file appears whole, and none that is there is overwritten.</summary>
    /// <param name="number">The command's number. It is raised if a command in the folder has it.</param>
    /// <param name="compose">Makes the messages of a command with this number.</param>
    /// <returns>The number that the command got, and its files.</returns>
    public (long Number, string[] Files) Write(long number, Func<long, byte[][]> compose)
    {
        Create();
        while (Directory.EnumerateFiles(Path, $"{number}-*").Any())
        {
            number++;
        }

        byte[][] messages = compose(number);
        string[] files = new string[messages.Length];
        foreach ((int index, byte[] message) in messages.Index())
        {
            files[index] = System.IO.Path.Join(Path, $"{number}-{index + 1:D3}-of-{messages.Length:D3}.msg");
            AtomicFile.Write(files[index], [], stream => stream.Write(message));
        }

        return (number, files);
    }
}
