using NadirWind.Link;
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
    /// <exception cref="InputException">It names no folder, or a folder without the prefix.</exception>
    public static MessageFolder? Parse(string option, string? address)
    {
        if (address is null || !address.StartsWith(Prefix, StringComparison.OrdinalIgnoreCase))
        {
            return address != "local" && Directory.Exists(address)
                ? throw new InputException($"{option} '{address}' is a folder. For messages, write file:{address}")
                : null;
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

    /// <summary>
    /// The highest number of the device's commands in the folder, or 0. A new command must have a higher one to come
    /// after them, whatever the clock says. A number that leaves no room for <c>--after</c> is passed over.
    /// </summary>
    public long NewestNumberFor(uint device) =>
        (Directory.Exists(Path) ? Directory.GetFiles(Path) : [])
            .Select(ReadHead)
            .OfType<MessageHead>()
            .Where(head => head.Device == device && head.Number < CommandNumber.MostAfter)
            .Select(head => head.Number)
            .DefaultIfEmpty()
            .Max();

    /// <summary>Writes the messages of one command. Each file appears whole.</summary>
    /// <returns>The files.</returns>
    public string[] Write(uint device, long number, byte[][] messages)
    {
        Create();
        string[] files = new string[messages.Length];
        foreach ((int index, byte[] message) in messages.Index())
        {
            string name = $"{number}-device-{device}-{index + 1:D3}-of-{messages.Length:D3}.msg";
            files[index] = System.IO.Path.Join(Path, name);
            AtomicFile.Write(files[index], [], stream => stream.Write(message));
        }

        return files;
    }

    private static MessageHead? ReadHead(string file)
    {
        try
        {
            // A pipe has no length, and reading it could wait for ever.
            FileInfo target = File.ResolveLinkTarget(file, returnFinalTarget: true) as FileInfo ?? new(file);
            return target.Length is > 0 and <= Device.LongestRequest ? MessageHead.Read(File.ReadAllBytes(file)) : null;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A gateway may take a file away at any time.
            return null;
        }
    }
}
