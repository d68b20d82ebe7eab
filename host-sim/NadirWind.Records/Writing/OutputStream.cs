using NadirWind.Records.Files;

namespace NadirWind.Records.Writing;

/// <summary>Names the output in every failure to write it. It leaves the inner stream open.</summary>
public sealed class OutputStream(Stream inner, string name, Action<int>? afterWrite = null) : WriteOnlyStream
{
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

    public override void Flush() => inner.Flush();
}
