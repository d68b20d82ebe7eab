namespace NadirWind.Records.Files;

/// <summary>
/// A file or stream opened for reading, unpacked if it is gzip, whose first bytes can be seen before it is read.
/// </summary>
public sealed class InputFile : IDisposable
{
    private readonly Stream _raw;
    private readonly string? _path;
    private readonly long _rawLength;
    private readonly PeekStream _content;
    private Stream? _copy;

    private InputFile(Stream raw, string name, string? path)
    {
        (_raw, Name, _path) = (raw, name, path);
        IsLive = !raw.CanSeek;
        _rawLength = raw.CanSeek ? raw.Length : 0;
        _content = new PeekStream(raw);
        IsCompressed = _content.StartsWith([0x1F, 0x8B]);
        if (IsCompressed)
        {
            _content = new PeekStream(new GunzipStream(_content, name));
        }
    }

    /// <summary>The path as the user gave it, or a description.</summary>
    public string Name { get; }

    public bool IsCompressed { get; }

    /// <summary>
    /// The content from its first byte, forwards only. Cut or over-expanding gzip throws <see cref="InputException"/>.
    /// </summary>
    public Stream Stream => _content;

    /// <summary>True for a pipe or a terminal, where a read may wait for the writer.</summary>
    public bool IsLive { get; }

    /// <summary>How much has been read, from 0 to 1; 0 where the length is unknown.</summary>
    public double Fraction => _rawLength > 0 ? Math.Min(1, (double)_raw.Position / _rawLength) : 0;

    public static InputFile Open(string path)
    {
        FileStream stream = OpenStream(path);
        try
        {
            return new InputFile(stream, path, path);
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    /// <summary>Reads from a stream, which stays the caller's to close.</summary>
    public static InputFile From(Stream stream, string name) => new(stream, name, null);

    /// <summary>Waits for no more bytes than it takes to tell. Call it before reading.</summary>
    public bool StartsWith(ReadOnlySpan<byte> signature) => _content.StartsWith(signature);

    /// <summary>Up to <paramref name="count"/> of the first bytes. Call it before reading.</summary>
    public ReadOnlySpan<byte> Peek(int count) => _content.Peek(count);

    /// <summary>A second, independent reading of the same content, or null if there can be none.</summary>
    public InputFile? Reopen() => _path is null || IsLive ? null : Open(_path);

    /// <summary>The whole content, for small binary formats.</summary>
    public byte[] ReadAll(int maxBytes)
    {
        using MemoryStream all = new();
        byte[] buffer = new byte[1 << 16];
        for (int count; (count = _content.Read(buffer)) > 0;)
        {
            if (all.Length + count > maxBytes)
            {
                throw new InputException(
                    $"{Name}: it holds more than {maxBytes:N0} bytes, too many for its kind. "
                        + "Check that it is the right file."
                );
            }

            all.Write(buffer, 0, count);
        }

        return all.ToArray();
    }

    /// <summary>
    /// The content with random access, in place of <see cref="Stream"/>. Gzip and pipes go through a temporary file.
    /// </summary>
    public Stream Seekable()
    {
        if (!IsCompressed && _raw.CanSeek)
        {
            _raw.Position = 0;
            return _raw;
        }

        _copy = ScratchFile.Create(Path.GetTempPath());
        _content.CopyTo(_copy);
        _copy.Position = 0;
        return _copy;
    }

    public void Dispose()
    {
        _copy?.Dispose();
        _content.Dispose();
        if (_path is not null)
        {
            _raw.Dispose();
        }
    }

    private static FileStream OpenStream(string path)
    {
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException or ArgumentException)
        {
            throw new InputException(InputPaths.DescribeAbsent(path), error);
        }
        catch (UnauthorizedAccessException error)
        {
            string cause = Directory.Exists(path)
                ? "it is a folder. Name a file in it"
                : "permission to read it is denied. Check its owner and mode";
            throw new InputException($"{path}: {cause}.", error);
        }
        catch (IOException error)
        {
            throw new InputException($"{path}: it cannot be opened: {error.Message}", error);
        }
    }
}
