using NadirWind.Records.Files;
using NadirWind.Records.Writing;

namespace NadirWind.Simulator.Telemetry;

/// <summary>
/// Where a feed's packets go. A file is written in place, so that it can be read during the flight and after a kill.
/// It is opened at the first packet, so a feed that cannot start leaves an older file alone.
/// </summary>
public sealed class DownlinkFile : IDisposable
{
    private readonly string _name;
    private readonly Func<Stream>? _open;
    private Stream? _file;
    private Stream? _stream;

    public DownlinkFile(Stream standardOutput)
    {
        _name = "standard output";
        _stream = new OutputStream(standardOutput, _name);
    }

    /// <param name="inputs">The downlink may be none of them.</param>
    /// <param name="isLive">Whether the flight cannot be flown again: see <see cref="GrowingFile"/>.</param>
    public DownlinkFile(string path, IEnumerable<string> inputs, bool isLive, Action<string> notice)
    {
        AtomicFile.Check(path, inputs);
        _name = path;
        _open = () =>
            isLive
                ? new GrowingFile(path, hasHeader: false, notice)
                : new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
    }

    public void Write(byte[] packet, int length)
    {
        _stream ??= new OutputStream(_file = OutputException.Guard(_name, _open!), _name);
        _stream.Write(packet, 0, length);
        _stream.Flush();
    }

    public void Dispose() => _file?.Dispose();
}
