using NadirWind.Records.Files;

namespace NadirWind.Processing.Station;

/// <summary>The first bytes of a file, which is opened at the first read.</summary>
internal sealed class FileStart(string path, long bytes) : ForwardStream
{
    private FileStream? _file;

    public override int Read(Span<byte> buffer)
    {
        _file ??= new(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        return _file.Read(buffer[..(int)Math.Min(buffer.Length, bytes - _file.Position)]);
    }

    protected override void Dispose(bool disposing)
    {
        _file?.Dispose();
        base.Dispose(disposing);
    }
}
