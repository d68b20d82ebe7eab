namespace NadirWind.Records.Files;

/// <summary>Shows a stream's first bytes without using them up. It does not close a stream that it was lent.</summary>
internal sealed class PeekStream(Stream inner) : ForwardStream
{
    private byte[] _head = [];
    private int _held;
    private int _served;

    public long BytesRead { get; private set; }

    public ReadOnlySpan<byte> Peek(int count)
    {
        if (_held < count)
        {
            Array.Resize(ref _head, Math.Max(count, _head.Length));
            _held += inner.ReadAtLeast(_head.AsSpan(_held, count - _held), count - _held, throwOnEndOfStream: false);
        }

        return _head.AsSpan(0, Math.Min(count, _held));
    }

    public bool StartsWith(ReadOnlySpan<byte> signature)
    {
        for (int length = 1; length <= signature.Length; length++)
        {
            if (!Peek(length).SequenceEqual(signature[..length]))
            {
                return false;
            }
        }

        return true;
    }

    public override int Read(Span<byte> buffer)
    {
        int count = Math.Min(buffer.Length, _held - _served);
        _head.AsSpan(_served, count).CopyTo(buffer);
        _served += count;
        count = count > 0 ? count : inner.Read(buffer);
        BytesRead += count;
        return count;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            (inner as GunzipStream)?.Dispose();
        }

        base.Dispose(disposing);
    }
}
