namespace NadirWind.Link
{
    /// <summary>
    /// The kinds of packet, as CCSDS application process identifiers. docs/protocol.md gives their fields.
    /// </summary>
    public enum Apid
    {
        /// <summary>Request: start a session.</summary>
        Open = 0x100,

        /// <summary>Request: send housekeeping.</summary>
        Report = 0x101,

        /// <summary>Request: the settings for the host's frames.</summary>
        Configure = 0x102,

        /// <summary>Request: frames to process.</summary>
        Frames = 0x103,

        /// <summary>Request: a part of a table image.</summary>
        Chunk = 0x104,

        /// <summary>Request: put the image in force.</summary>
        Activate = 0x105,

        /// <summary>Request: send words of a table.</summary>
        ReadTable = 0x106,

        /// <summary>Request: flip a bit or restart, for a test.</summary>
        Inject = 0x107,

        /// <summary>Request: the settings for the instrument's own frames.</summary>
        SetInstrument = 0x108,

        /// <summary>Request: send the rows that wait for their packet to fill, and housekeeping.</summary>
        Flush = 0x10B,

        /// <summary>Answer: settings, counters and tables.</summary>
        Housekeeping = 0x110,

        /// <summary>Answer: the frames' winds.</summary>
        Results = 0x111,

        /// <summary>Answer: a mean that one of the frames completed.</summary>
        SuperObservation = 0x112,

        /// <summary>Answer: a copy of the frames.</summary>
        Records = 0x113,

        /// <summary>Answer: a <see cref="Status"/>.</summary>
        Acknowledgement = 0x114,

        /// <summary>Answer: words of a table.</summary>
        TableWords = 0x115,

        /// <summary>Answer: the stated errors of the frames' winds and means.</summary>
        WindErrors = 0x116,
    }
}
