namespace NadirWind.Link
{
    /// <summary>
    /// The numbers that both ends share for commands that come as messages. A message is one packet behind its marker.
    /// It stands alone, and gets no answer. docs/protocol.md gives the format.
    /// </summary>
    public static class MessageFormat
    {
        /// <summary>The format's version, which every message states.</summary>
        public const int Version = 1;

        /// <summary>The APID of a message that changes settings.</summary>
        public const int SettingsApid = 0x109;

        /// <summary>The APID of a message that holds one part of an upload.</summary>
        public const int TablesApid = 0x10A;

        /// <summary>The least limit on a message's length: a LoRaWAN message at data rate 3.</summary>
        public const int MinBytes = 115;

        /// <summary>The most parts of one upload. All the tables fit in so many of the shortest messages.</summary>
        public const int MaxParts = 384;

        /// <summary>What a device reports as its last command while it cannot know which that was.</summary>
        public const long UnknownCommand = -1;

        /// <summary>
        /// A device that does not know its last command obeys only numbers above this. No clock gives so high a
        /// number, so no ordinary command that was recorded earlier can be played to it.
        /// </summary>
        public const long AboveEveryClock = 1_000_000_000_000_000;

        // Places in a packet. The part's index stands where a request has its number.
        internal const int PartAt = Protocol.HeaderLength;
        internal const int VersionAt = Protocol.BodyAt;
        internal const int IsSignedAt = VersionAt + 1;
        internal const int DeviceAt = IsSignedAt + 1;
        internal const int NumberAt = DeviceAt + sizeof(int);
        internal const int HeadLength = NumberAt + sizeof(long);

        // After the head of a settings message: a mask of the fields that are given, then a configuration.
        internal const int GivenAt = HeadLength;
        internal const int SettingsAt = GivenAt + sizeof(short);

        // After the head of a part.
        internal const int PartsAt = HeadLength;
        internal const int ImageCrcAt = PartsAt + sizeof(short);
        internal const int TableAt = ImageCrcAt + sizeof(int);
        internal const int FirstWordAt = TableAt + 1;
        internal const int WordsAt = FirstWordAt + sizeof(short);

        /// <summary>How many words of a table fit a message of at most so many bytes, its marker included.</summary>
        public static int WordsThatFit(int messageBytes, bool isSigned)
        {
            int bytes = Inputs.Clamp(messageBytes, MinBytes, Protocol.MarkerLength + Protocol.MaxLength);
            int room = bytes - Protocol.MarkerLength - WordsAt - Protocol.CrcLength;
            return (room - (isSigned ? Protocol.SignatureLength : 0)) / sizeof(int);
        }
    }
}
