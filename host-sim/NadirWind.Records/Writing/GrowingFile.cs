using NadirWind.Records.Files;

namespace NadirWind.Records.Writing;

/// <summary>
/// An output that others read as it grows, for as long as a station or a flight runs. An older one is kept.
/// </summary>
/// <remarks>
/// The file is opened by its name for each write, and closed again. So whoever renames, deletes or empties it, as log
/// rotation does, finds the later writes under that name. A pipe or a device stays open.
/// </remarks>
public sealed class GrowingFile : WriteOnlyStream
{
    private readonly string _path;
    private readonly bool _hasHeader;
    private readonly Action<string> _notice;
    private readonly FileStream? _device;
    private byte[]? _header;

    /// <param name="hasHeader">Whether the first line that is written heads each later file too.</param>
    /// <param name="notice">Hears of an older file, and of each new start.</param>
    public GrowingFile(string path, bool hasHeader, Action<string> notice)
    {
        (_path, _hasHeader, _notice) = (path, hasHeader, notice);
        OlderOutput.Keep(path, notice);
        FileStream file = Open();
        if (file.CanSeek && !FilePaths.IsDevicePath(path) && !FilePaths.IsDevicePath(FilePaths.RealPath(path)))
        {
            file.Dispose();
        }
        else
        {
            _device = file;
        }
    }

    /// <summary>The bytes go into one file, whole or not at all.</summary>
    /// <exception cref="OutputException">They could not be written.</exception>
    public override void Write(ReadOnlySpan<byte> buffer)
    {
        try
        {
            if (_device is not null)
            {
                _device.Write(buffer);
            }
            else if (!buffer.IsEmpty)
            {
                Append(buffer);
            }
        }
        catch (Exception error) when (OutputException.IsRefusal(error))
        {
            throw OutputException.For(_path, error);
        }
    }

    public void FlushToDisk()
    {
        if (_device is null && File.Exists(_path))
        {
            using FileStream file = Open();
            OutputException.Guard(_path, () => file.Flush(flushToDisk: true));
        }
    }

    protected override void Dispose(bool disposing)
    {
        _device?.Dispose();
        base.Dispose(disposing);
    }

    private void Append(ReadOnlySpan<byte> bytes)
    {
        using FileStream file = Open();
        long start = file.Seek(0, SeekOrigin.End);
        if (_header is null)
        {
            _header = _hasHeader ? bytes[..(bytes.IndexOf((byte)'\n') + 1)].ToArray() : [];
        }
        else if (start == 0)
        {
            _notice($"{_path} was moved away or emptied, and is started again.");
            bytes = (byte[])[.. _header, .. bytes];
        }

        try
        {
            file.Write(bytes);
        }
        catch (Exception error) when (OutputException.IsRefusal(error))
        {
            // A full disk takes part of a row, whose last number would then be wrong.
            file.SetLength(start);
            throw;
        }
    }

    private FileStream Open() =>
        OutputException.Guard(_path, () =>
        {
            // Its folder may have been moved away with it.
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(_path))!);
            FileShare sharing = FileShare.ReadWrite | FileShare.Delete;
            FileStream file = new(_path, FileMode.OpenOrCreate, FileAccess.Write, sharing, bufferSize: 0);
            LinuxFile.AppendAlways(file.SafeFileHandle);
            return file;
        });
}
