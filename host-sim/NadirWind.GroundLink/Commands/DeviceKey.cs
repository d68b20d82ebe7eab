using System.Security.Cryptography;
using NadirWind.Link;
using NadirWind.Records;

namespace NadirWind.GroundLink.Commands;

/// <summary>The key that a device and its hosts share.</summary>
public sealed class DeviceKey(byte[] key) : IAuthenticator
{
    private const int Digits = 64;
    private const int MaxCharacters = 1024;

    /// <summary>No message repeats anything that the file holds.</summary>
    public static DeviceKey Read(string path)
    {
        char[] text = new char[MaxCharacters];
        int length;
        try
        {
            using StreamReader reader = new(path);
            length = reader.ReadBlock(text);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            string cause = Path.Exists(path) ? "this cannot be read as a key file" : "there is no such key file";
            throw new InputException($"{path}: {cause}. Give a file that holds {Digits} hexadecimal digits.", error);
        }

        string digits = string.Concat(text.Take(length).Where(character => !char.IsWhiteSpace(character)));
        if (length < MaxCharacters && digits.Length == Digits && digits.All(char.IsAsciiHexDigit))
        {
            return new DeviceKey(Convert.FromHexString(digits));
        }

        string found = digits.All(char.IsAsciiHexDigit) ? $"{digits.Length}" : "other characters";
        throw new InputException(
            $"{path}: a key file holds {Digits} hexadecimal digits, and this one has {found}. "
                + "\"openssl rand -hex 32\" makes a key."
        );
    }

    public byte[] Sign(byte[] bytes, int offset, int count) => HMACSHA256.HashData(key, bytes.AsSpan(offset, count));

    public long NextRandom() => BitConverter.ToInt64(RandomNumberGenerator.GetBytes(sizeof(long)));
}
