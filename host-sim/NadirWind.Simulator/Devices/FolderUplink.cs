using System.Diagnostics;
using NadirWind.GroundLink.Commands;
using NadirWind.Link;

namespace NadirWind.Simulator.Devices;

/// <summary>
/// A radio's receiver on the desktop: each file that appears in a folder, or changes there, is one message. The files
/// are left as they are, since a message that comes again does no harm.
/// </summary>
public sealed class FolderUplink : ITransport
{
    private const int LongestFile = 1 << 20;

    private static readonly TimeSpan LookEvery = TimeSpan.FromMilliseconds(100);

    private readonly DirectoryInfo _folder;
    private readonly Action<string> _notice;
    private readonly Queue<byte[]> _messages = new();
    private Dictionary<string, (long Length, DateTime Changed)> _seen = [];
    private HashSet<string> _unreadable = [];
    private ReadOnlyMemory<byte> _rest;
    private long _lookedAt;

    public FolderUplink(MessageFolder folder, Action<string> notice)
    {
        folder.Create();
        (_folder, _notice) = (new DirectoryInfo(folder.Path), notice);
        Look();
    }

    /// <summary>False once the device has asked for more than the folder held when it was last looked at.</summary>
    public bool HasMore { get; private set; } = true;

    public int Read(byte[] buffer, int offset, int count)
    {
        if (_rest.IsEmpty && _messages.Count == 0 && Stopwatch.GetElapsedTime(_lookedAt) >= LookEvery)
        {
            Look();
        }

        if (_rest.IsEmpty && _messages.TryDequeue(out byte[]? message))
        {
            _rest = message;
        }

        count = Math.Min(count, _rest.Length);
        _rest.Span[..count].CopyTo(buffer.AsSpan(offset));
        _rest = _rest[count..];
        HasMore = count > 0;
        return count;
    }

    /// <summary>A folder carries no answers.</summary>
    public void Write(byte[] buffer, int offset, int count) { }

    /// <summary>Zeros end a packet that was cut short, which would otherwise hold up the messages behind it.</summary>
    private static byte[] Ended(byte[] message) => [.. message, .. new byte[Device.LongestRequest]];

    /// <summary>Messages that are found together are taken oldest first, since their names mean nothing.</summary>
    private void Look()
    {
        _lookedAt = Stopwatch.GetTimestamp();
        Dictionary<string, (long, DateTime)> seen = [];
        HashSet<string> unreadable = [];
        List<byte[]> found = [];
        void Try(string path, Action read)
        {
            try
            {
                read();
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                if (error is not FileNotFoundException && unreadable.Add(path) && !_unreadable.Contains(path))
                {
                    _notice($"warning: {path}: cannot read it ({error.Message.TrimEnd('.')}). It is tried again.");
                }
            }
        }

        FileInfo[] entries = [];
        Try(_folder.FullName, () => entries = _folder.GetFiles());
        foreach (FileInfo entry in entries)
        {
            Try(entry.FullName, () =>
            {
                FileInfo file = entry.ResolveLinkTarget(returnFinalTarget: true) as FileInfo ?? entry;
                (long, DateTime) state = (file.Length, file.LastWriteTimeUtc);

                // A pipe has no length, and reading it could wait for ever.
                if (_seen.GetValueOrDefault(entry.Name) != state && file.Length > 0)
                {
                    found.Add(ReadMessage(file));
                }

                seen[entry.Name] = state;
            });
        }

        (_seen, _unreadable) = (seen, unreadable);

        // The parts of an upload share a number. Their bytes order them, so that a folder gives one downlink anywhere.
        foreach (byte[] message in found.OrderBy(one => MessageHead.Read(one)?.Number).ThenBy(Convert.ToHexString))
        {
            _messages.Enqueue(Ended(message));
        }
    }

    /// <summary>The device passes over other bytes in silence, so the user is told here.</summary>
    private byte[] ReadMessage(FileInfo file)
    {
        byte[] bytes = file.Length <= LongestFile ? File.ReadAllBytes(file.FullName) : [];
        if (MessageHead.Read(bytes) is null)
        {
            _notice(
                $"warning: {file.FullName}: it is damaged, or is not a message. "
                    + "Give the bytes of one file from \"nadirwind configure\" or \"tables upload\" as they are."
            );
        }

        return bytes;
    }
}
