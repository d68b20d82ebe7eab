namespace NadirWind.GroundLink.Channels;

/// <summary>
/// A byte stream to the other end of a link. Once that end is gone, its methods throw <see cref="IOException"/>.
/// </summary>
public interface IChannel : IDisposable
{
    /// <summary>How long one byte takes on the line. Zero where that is unknown or negligible.</summary>
    TimeSpan ByteTime => TimeSpan.Zero;

    /// <summary>Returns as soon as there are bytes, or 0 if none comes in time.</summary>
    int Read(byte[] buffer, int offset, int count, TimeSpan timeout);

    void Write(byte[] buffer, int offset, int count);
}
