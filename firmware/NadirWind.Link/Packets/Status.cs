namespace NadirWind.Link
{
    /// <summary>What an acknowledgement says. Anything but <see cref="Done"/> is a refusal.</summary>
    internal enum Status
    {
        Done = 0,
        NoSession = 1,
        Stale = 2,
        UnknownPacket = 3,
        BadLength = 4,
        BadValue = 5,
        NotConfigured = 6,
        NotOffered = 7,
        ImageOutOfOrder = 8,
        ImageFormat = 9,
        ImageSize = 10,
        ImageCrc = 11,
        ImageRange = 12,
    }
}
