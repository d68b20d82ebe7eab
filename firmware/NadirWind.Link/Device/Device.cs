using NadirWind.Flight;

namespace NadirWind.Link
{
    /// <summary>
    /// An <see cref="Flight.Instrument"/>'s end of the link: it turns a host's packets into calls, and the outcomes
    /// into packets. After construction it allocates nothing, and no input makes it throw. It is not safe to share
    /// between threads, nor to run on another thread than its instrument.
    /// </summary>
    public sealed class Device
    {
        /// <summary>How long <see cref="ITransport.Read"/> should wait before it reports a quiet line, in ms.</summary>
        public const int IdleMs = Protocol.IdleMs;

        /// <summary>The longest request on the line, in bytes. A host sends one at a time.</summary>
        public const int LongestRequest = Protocol.MarkerLength + Protocol.MaxLength;

        /// <summary>The longest answer on the line, in bytes.</summary>
        public const int LongestAnswer = Protocol.LongestAnswer;

        /// <summary>Lets the host flip bits and restart the device, for tests. Leave it off in service.</summary>
        public bool AllowsFaults;

        /// <summary>With a key, the device obeys a request that changes anything only if it is signed.</summary>
        public IAuthenticator? Authenticator;

        internal readonly Instrument Instrument;

        /// <summary>Where the host's frames and their settings go.</summary>
        internal readonly FrameStream HostStream;

        internal readonly FrameService Frames;
        internal readonly CommandInbox Commands;
        internal readonly PacketDecoder Decoder = new();
        internal readonly SignatureCheck Signatures = new();

        /// <summary>The flight loop clears it before a poll, and reads it after.</summary>
        internal bool IsFlushRequested;

        internal int Repeats;
        internal int Refusals;

        private const int NoSession = 0;

        // The session: its version of the protocol, and the last request that was obeyed.
        private readonly Voted _version = new(NoSession);
        private readonly Voted _request = new();
        private readonly Voted _requestCrc = new();
        private readonly Voted _answerLength = new();
        private readonly Voted _mustRestart = new();

        // The last answer stays here to be sent again. A refusal that must not displace it goes behind.
        private readonly PacketWriter _answer = new(LongestAnswer + Protocol.MarkerLength + Protocol.MinLength);
        private long _heardMs;

        /// <summary>
        /// A device on the bench, with the fixed-point kernels and built-in tables of every algorithm.
        /// </summary>
        public Device()
            : this(new Instrument(), isBench: true) { }

        /// <summary>
        /// A device on the bench that pays RAM only for these algorithms' tables, and the chain's own.
        /// </summary>
        public Device(params TableId[] algorithms)
            : this(new Instrument(algorithms), isBench: true) { }

        /// <summary>
        /// A device over an instrument that has frames of its own. A host's frames and their settings are kept apart,
        /// and leave the instrument's settings, mean, screen and counters alone.
        /// </summary>
        public Device(Instrument instrument)
            : this(instrument, isBench: false) { }

        private Device(Instrument instrument, bool isBench)
        {
            Instrument = instrument;
            HostStream = isBench ? instrument.OwnStream : instrument.CreateTestStream();
            Frames = new FrameService(instrument, HostStream, _answer);
            Commands = new CommandInbox(this);
        }

        /// <summary>
        /// The id that a message must name to be obeyed: 0 unless set. A <see cref="FlightLoop"/> that listens sets it
        /// to the id in its telemetry.
        /// </summary>
        public int Id
        {
            get => (int)Commands.DeviceId.Value;
            set => Commands.DeviceId.Value = value;
        }

        /// <summary>Room for settings on their way in or out.</summary>
        internal InstrumentSettings Settings => Instrument.ScratchSettings;

        /// <summary>A device on the bench: the host's frames and their settings are the instrument's own.</summary>
        public static Device CreateBench(Instrument instrument) => new(instrument, isBench: true);

        /// <summary>
        /// Answers requests until the transport ends. It may be called again, and carries on where it stopped.
        /// </summary>
        /// <returns>
        /// True if the host has asked for a restart, which needs <see cref="AllowsFaults"/>: run a new device in its
        /// place.
        /// </returns>
        public bool Run(ITransport transport)
        {
            while (!_mustRestart.IsSet)
            {
                if (AnswerNext(transport))
                {
                    continue;
                }

                int count = transport.Read(Decoder.Buffer, Decoder.End, Decoder.Room);
                if (count < 0)
                {
                    return false;
                }

                Decoder.Added(count);
            }

            return true;
        }

        /// <summary>
        /// Reads once, and answers one request if a whole one has come. Call it often between frames.
        /// </summary>
        /// <param name="transport">Its <see cref="ITransport.Read"/> should give 0 at once if no byte is there.</param>
        /// <param name="nowMs">Milliseconds on any steady clock, to tell when the line has gone quiet.</param>
        /// <returns>True if the host has asked for a restart, as from <see cref="Run"/>.</returns>
        public bool Poll(ITransport transport, long nowMs)
        {
            if (!_mustRestart.IsSet && !AnswerNext(transport))
            {
                int count = transport.Read(Decoder.Buffer, Decoder.End, Decoder.Room);
                if (count > 0 || !Inputs.Within(nowMs - _heardMs, 0, IdleMs - 1))
                {
                    _heardMs = nowMs;
                    Decoder.Added(count > 0 ? count : 0);
                    AnswerNext(transport);
                }
            }

            return _mustRestart.IsSet;
        }

        /// <summary>Whether bytes have come that <see cref="Poll"/> has yet to answer or to drop.</summary>
        internal bool IsReceiving => Decoder.End != 0;

        /// <summary>Reads a quiet line in few instructions. <see cref="IsReceiving"/> must be false.</summary>
        /// <returns>Whether bytes have come.</returns>
        internal bool TryHear(ITransport transport, long nowMs)
        {
            int count = transport.Read(Decoder.Buffer, 0, LongestRequest);
            if (count <= 0)
            {
                return false;
            }

            _heardMs = nowMs;
            Decoder.Added(count);
            return true;
        }

        /// <summary>Lets <see cref="Poll"/> answer again after it has passed on a request for a restart.</summary>
        internal void ForgetRestartRequest() => _mustRestart.IsSet = false;

        /// <summary>Fills <see cref="Settings"/> with those for the host's frames.</summary>
        /// <returns>False if there are none yet that a host of this version knows.</returns>
        internal bool ReadHostSettings(int version)
        {
            HostStream.ReadSettings(Settings);
            return HostStream.IsConfigured && (version != Protocol.FirstVersion || FirstProtocol.Knows(Settings));
        }

        /// <summary>
        /// Fills <see cref="Settings"/> with the instrument's own. On a bench with storage those are the ones that a
        /// restart would bring, since a replay's may be in force, and a host would save them with its next change.
        /// </summary>
        internal void ReadOwnSettings()
        {
            if (HostStream == Instrument.OwnStream && Instrument.StorageState != StorageState.None)
            {
                Instrument.Store.Content.ReadSettings(Settings);
            }
            else
            {
                Instrument.ReadSettings(Settings);
            }
        }

        /// <summary>Months may pass between two requests, and a second flip must not find the first.</summary>
        internal void RepairNumbers()
        {
            _version.Repair();
            _request.Repair();
            _requestCrc.Repair();
            _answerLength.Repair();
            _mustRestart.Repair();
            Decoder.RepairNumbers();
            Signatures.RepairNumbers();
        }

        private bool AnswerNext(ITransport transport)
        {
            if (!Decoder.Next())
            {
                return false;
            }

            // Answering an answer would never end on a line that echoes.
            int identity = BigEndian.Unsigned16(Decoder.Buffer, Decoder.At);
            if ((identity & Protocol.Telecommand) == 0)
            {
                return true;
            }

            if (CommandInbox.IsMessage(identity & Protocol.ApidMask))
            {
                Commands.Receive(Decoder.Buffer, Decoder.At, Decoder.Length);
            }
            else
            {
                Receive(transport, Decoder.Buffer, Decoder.At, Decoder.Length);
            }

            return true;
        }

        private void Receive(ITransport transport, byte[] bytes, int at, int length)
        {
            Apid apid = (Apid)(BigEndian.Unsigned16(bytes, at) & Protocol.ApidMask);
            int request = BigEndian.Unsigned16(bytes, at + Protocol.HeaderLength);
            int crc = BigEndian.Unsigned16(bytes, at + length - Protocol.CrcLength);
            int kept = (int)_answerLength.Value;
            Status status = apid == Apid.Open ? Status.Done : CheckOrder(request);
            if (status == Status.Stale && request == _request.Value && crc == _requestCrc.Value)
            {
                Repeats++;
                transport.Write(_answer.Buffer, 0, kept);
                return;
            }

            if (status == Status.Done && Authenticator != null && Protocol.NeedsSignature(apid))
            {
                status = Signatures.Check(Authenticator, bytes, at, length);
                length -= Protocol.SignatureLength;
            }

            if (status != Status.Done)
            {
                _answer.Length = kept;
                Acknowledge(apid, request, status);
                transport.Write(_answer.Buffer, kept, _answer.Length - kept);
                return;
            }

            _request.Value = request;
            _requestCrc.Value = crc;
            _answer.Length = 0;
            status = Execute(apid, bytes, at + Protocol.BodyAt, length - Protocol.Overhead);
            if (_answer.Length == 0)
            {
                Acknowledge(apid, request, status);
            }

            _answerLength.Value = _answer.Length;
            transport.Write(_answer.Buffer, 0, _answer.Length);
        }

        private Status CheckOrder(int request)
        {
            if (_version.Value == NoSession)
            {
                return Status.NoSession;
            }

            return (short)(request - (int)_request.Value) > 0 ? Status.Done : Status.Stale;
        }

        /// <summary>
        /// A request that writes no answer of its own gets an acknowledgement with the status returned.
        /// </summary>
        private Status Execute(Apid apid, byte[] bytes, int at, int length)
        {
            int version = (int)_version.Value;
            bool isShort = length == Protocol.MinBody;
            switch (apid)
            {
                case Apid.Open:
                    return Open(bytes[at]);
                case Apid.Report:
                    return isShort ? WriteHousekeeping(version) : Status.BadLength;
                case Apid.Configure:
                    return Configure(bytes, at, length, isOwn: false);
                case Apid.SetInstrument when version != Protocol.FirstVersion:
                    return Configure(bytes, at, length, isOwn: true);
                case Apid.Frames:
                    return ProcessFrames(bytes, at, length);
                case Apid.Chunk:
                    return length % sizeof(int) == 0 ? LoadChunk(bytes, at, length) : Status.BadLength;
                case Apid.Activate:
                    return isShort ? (Status)Instrument.Activate(BigEndian.Signed32(bytes, at)) : Status.BadLength;
                case Apid.ReadTable:
                    return isShort ? WriteTableWords(bytes, at) : Status.BadLength;
                case Apid.Flush when version != Protocol.FirstVersion:
                    return isShort ? RequestFlush() : Status.BadLength;
                case Apid.Inject:
                    return isShort ? Inject(bytes, at) : Status.BadLength;
                default:
                    return Status.UnknownPacket;
            }
        }

        private Status Open(int version)
        {
            // A host changes the settings that it is shown, so they had better be the stored ones.
            Instrument.RetryReading();
            if (Authenticator != null)
            {
                Signatures.Prepare(Authenticator, Instrument);
            }

            // A host of a version that we do not speak learns our newest.
            bool isSpoken = Inputs.Within(version, Protocol.FirstVersion, Protocol.Version);
            _version.Value = isSpoken ? version : NoSession;
            return WriteHousekeeping(isSpoken ? version : Protocol.Version);
        }

        /// <summary>The settings for a host's frames are never saved, not even on a bench.</summary>
        private Status Configure(byte[] bytes, int at, int length, bool isOwn)
        {
            int version = (int)_version.Value;
            Status status = SettingsBody.Read(bytes, at, length, version, Settings);
            if (status == Status.Done)
            {
                status = (Status)(isOwn ? Instrument.Configure(Settings) : Instrument.Configure(HostStream, Settings));
            }

            // Housekeeping tells of a failed save, and the settings are in force all the same.
            if (status is not (Status.Done or Status.NotSaved))
            {
                return status;
            }

            Instrument.Tables.CheckAll();
            return WriteHousekeeping(version);
        }

        private Status ProcessFrames(byte[] bytes, int at, int length)
        {
            int version = (int)_version.Value;
            Status status = FrameService.Check(bytes, at, length, version);
            if (status != Status.Done)
            {
                return status;
            }

            if (!ReadHostSettings(version))
            {
                return Status.NotConfigured;
            }

            Frames.Process((int)_request.Value, bytes, at, length, version);
            return Status.Done;
        }

        private Status LoadChunk(byte[] bytes, int at, int length) =>
            (Status)Instrument.LoadChunk(BigEndian.Signed32(bytes, at), bytes, at + sizeof(int), length - sizeof(int));

        /// <summary>A device on the bench has no telemetry.</summary>
        private Status RequestFlush()
        {
            IsFlushRequested = HostStream != Instrument.OwnStream;
            return IsFlushRequested ? Status.Done : Status.NotOffered;
        }

        private Status Inject(byte[] bytes, int at)
        {
            if (!AllowsFaults)
            {
                return Status.NotOffered;
            }

            GuardedTable? table = FindTable(bytes[at + 1]);
            int word = BigEndian.Unsigned16(bytes, at + 2);
            int bit = bytes[at + 4];
            bool isBit = bit < 8 * sizeof(int);
            switch ((Fault)bytes[at])
            {
                case Fault.Restart:
                    _mustRestart.IsSet = true;
                    return Status.Done;
                case Fault.FlipTableBit when isBit && table != null && word < table.Words.Length:
                    table.Words[word] ^= 1 << bit;
                    return Status.Done;
                case Fault.FlipChainBit when isBit && _version.Value != Protocol.FirstVersion:
                    return Instrument.Chain.Upset(word, bit) ? Status.Done : Status.BadValue;
                default:
                    return Status.BadValue;
            }
        }

        private GuardedTable? FindTable(int number)
        {
            TableId id = (TableId)number;
            bool isListed = _version.Value != Protocol.FirstVersion || FirstProtocol.Knows(id);
            return isListed ? Instrument.Tables.Find(id) : null;
        }

        private void Acknowledge(Apid apid, int request, Status status)
        {
            Refusals += status is Status.Done or Status.NotSaved ? 0 : 1;
            _answer.Begin(Apid.Acknowledgement, request);
            _answer.Put16((int)apid);
            _answer.Put8((int)status);
            _answer.Finish();
        }

        private Status WriteTableWords(byte[] bytes, int at)
        {
            GuardedTable? table = FindTable(bytes[at]);
            int first = BigEndian.Unsigned16(bytes, at + 1);
            if (table == null || first >= table.Words.Length)
            {
                return table == null ? Status.NotOffered : Status.BadValue;
            }

            Instrument.Check(table);
            int count = Inputs.Clamp(table.Words.Length - first, 1, Protocol.MaxWords);
            _answer.Begin(Apid.TableWords, (int)_request.Value);
            _answer.Put8((int)table.Id);
            _answer.Put16(first);
            _answer.Put8(count);
            for (int i = 0; i < count; i++)
            {
                _answer.Put32(table.Words[first + i]);
            }

            _answer.Finish();
            return Status.Done;
        }

        private Status WriteHousekeeping(int version)
        {
            _answer.Begin(Apid.Housekeeping, (int)_request.Value);
            HousekeepingWriter.Write(_answer, this, version);
            _answer.Finish();
            return Status.Done;
        }
    }
}
