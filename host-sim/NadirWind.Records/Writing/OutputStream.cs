using NadirWind.Records.Files;

namespace NadirWind.Records.Writing;

/// <summary>Names the output in every failure to write it. It leaves the inner stream open.</summary>
public sealed class OutputStream(Stream inner, string name, Action<int>? afterWrite = null) : Stream
{
    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        try
        {
            inner.Write(buffer);
            afterWrite?.Invoke(buffer.Length);
        }
        catch (Exception error) when (OutputException.IsRefusal(error))
        {
            throw OutputException.For(name, error);
        }
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Flush() => inner.Flush();

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();
}
