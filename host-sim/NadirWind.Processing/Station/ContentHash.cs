using System.Security.Cryptography;
using NadirWind.Records;
using NadirWind.Records.Files;

namespace NadirWind.Processing.Station;

/// <summary>The SHA-256 by which a station knows what an input held.</summary>
internal static class ContentHash
{
    /// <summary>Of the file's bytes and, if it is gzip, of what they unpack to.</summary>
    public static (string Whole, string? Unpacked) Of(Arrival file)
    {
        if (file.State.Length == 0)
        {
            throw new InputException($"{file.Path}: it is empty. Fetch the file again.");
        }

        using InputFile input = InputFile.Open(file.Path);
        string content = Convert.ToHexStringLower(SHA256.HashData(input.Stream));
        if (!input.IsCompressed)
        {
            return (content, null);
        }

        using FileStream packed = OpenBytes(file);
        return (Convert.ToHexStringLower(SHA256.HashData(packed)), content);
    }

    /// <summary>Whether a file still starts with all that it held, as a log does.</summary>
    public static bool HasOnlyGrown(Arrival file, JournalLine earlier)
    {
        using IncrementalHash start = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        using FileStream stream = OpenBytes(file);
        byte[] buffer = new byte[1 << 16];
        for (long left = Math.Min(earlier.InputBytes ?? 0, stream.Length); left > 0; left -= buffer.Length)
        {
            Span<byte> part = buffer.AsSpan(0, (int)Math.Min(left, buffer.Length));
            stream.ReadExactly(part);
            start.AppendData(part);
        }

        return Convert.ToHexStringLower(start.GetHashAndReset()) == earlier.InputSha256;
    }

    private static FileStream OpenBytes(Arrival file) =>
        new(file.Path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
}
