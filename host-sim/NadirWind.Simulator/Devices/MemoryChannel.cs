using NadirWind.GroundLink.Channels;
using NadirWind.Link;

namespace NadirWind.Simulator.Devices;

/// <summary>
/// A link to a device in this process, which runs inside <see cref="Write"/>. No read waits: what has not come never
/// will.
/// </summary>
/// <param name="boot">Makes the device, and again at each restart.</param>
internal sealed class MemoryChannel(Func<Device> boot) : IChannel
{
    private readonly DeviceEnd _end = new();

    public Device Device { get; private set; } = boot();

    public int Read(byte[] buffer, int offset, int count, TimeSpan timeout)
    {
        if (_end.Downlink.Count == 0)
        {
            Deliver(ArraySegment<byte>.Empty);
        }

        count = Math.Min(count, _end.Downlink.Count);
        _end.Downlink.CopyTo(0, buffer, offset, count);
        _end.Downlink.RemoveRange(0, count);
        return count;
    }

    public void Write(byte[] buffer, int offset, int count) => Deliver(new(buffer, offset, count));

    public void Dispose() { }

    /// <summary>No bytes stand for a quiet line.</summary>
    private void Deliver(ArraySegment<byte> bytes)
    {
        _end.Uplink = bytes;
        while (Device.Run(_end))
        {
            Device = boot();
        }
    }

    private sealed class DeviceEnd : ITransport
    {
        public ArraySegment<byte>? Uplink { get; set; }

        public List<byte> Downlink { get; } = [];

        public int Read(byte[] buffer, int offset, int count)
        {
            if (Uplink is not { } bytes)
            {
                return -1;
            }

            count = Math.Min(count, bytes.Count);
            bytes[..count].CopyTo(buffer, offset);
            Uplink = count < bytes.Count ? bytes[count..] : default(ArraySegment<byte>?);
            return count;
        }

        public void Write(byte[] buffer, int offset, int count) => Downlink.AddRange(buffer.AsSpan(offset, count));
    }
}
