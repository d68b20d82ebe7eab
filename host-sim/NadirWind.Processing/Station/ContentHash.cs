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

        using FileStart packed = new(file.Path, file.State.Length);
        return (Convert.ToHexStringLower(SHA256.HashData(packed)), content);
    }

    /// <summary>Whether a file still starts with all that it held, as a log does. False if it cannot be read.</summary>
    public static bool HasOnlyGrown(string path, JournalLine earlier)
    {
        try
        {
            using FileStart start = new(path, earlier.InputBytes ?? 0);
            return Convert.ToHexStringLower(SHA256.HashData(start)) == earlier.InputSha256;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return false;
        }
    }
}
