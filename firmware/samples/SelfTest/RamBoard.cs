using NadirWind.Flight;
using NadirWind.Link;

namespace NadirWind.SelfTest
{
    /// <summary>
    /// A flight program as the Flight sample builds it, with its ports in memory, and the ground's end of its radio.
    /// It allocates nothing after construction.
    /// </summary>
    internal sealed class RamBoard : IRadio
    {
        internal readonly Instrument Instrument = new(TableId.Onboard);
        internal readonly FrameLineReader Altimeter;

        /// <summary>The newest outcome in the last report of commands, and the number of its command.</summary>
        internal CommandOutcome Outcome;
        internal long OutcomeNumber;

        private const int DeviceId = 7;

        // In a mask of the fields of the settings.
        private const int KuOffsetField = 1 << 3;

        // In a report of commands: the length of the bitmap of missing parts. That and the outcomes follow.
        private const int BitmapLengthAt = 55;

        private readonly RamPort _lines = new();
        private readonly RamPort _uplink = new();
        private readonly PacketWriter _message = new(MessageFormat.MinBytes);
        private readonly InstrumentSettings _settings = new();
        private readonly FlightLoop _loop;
        private long _nowMs;

        internal RamBoard(RamStorage storage)
        {
            _settings.Algorithm = TableId.Onboard;
            _settings.Options = ChainOptions.Correct | ChainOptions.Screen | ChainOptions.AvoidIce;
            Instrument.Configure(_settings);
            Instrument.Restore(storage);
            Altimeter = new FrameLineReader(_lines);
            TelemetrySettings telemetry = new()
            {
                DeviceId = DeviceId,
                PacketBytes = TelemetryFormat.MinPacketBytes,
                QueueLength = TelemetrySettings.MinQueueLength,
            };
            _loop = new FlightLoop(Instrument, Altimeter, this, telemetry);
            _loop.Listen(new Device(Instrument), _uplink);
        }

        internal InstrumentSettings ReadSettings()
        {
            Instrument.ReadSettings(_settings);
            return _settings;
        }

        internal void SendLine(byte[] line)
        {
            _lines.Give(line, line.Length);
            FlySecond();
        }

        /// <summary>The other settings in the message are zeros, which the device must not take.</summary>
        internal void SendKuOffset(long number, int centiDb)
        {
            Begin(MessageFormat.SettingsApid, number, 0);
            _message.Put16(KuOffsetField);
            _message.Put24(0);
            _message.Put16(centiDb);
            _message.Put64(0);
            _message.Put32(0);
            Send();
        }

        /// <summary>One word of an image of one table, which goes as a part for each word.</summary>
        internal void SendPart(long number, int[] image, int part)
        {
            Begin(MessageFormat.TablesApid, number, part);
            _message.Put16(image[Images.LengthAt]);
            _message.Put32(image[image.Length - 1]);
            _message.Put8(image[Images.TableAt]);
            _message.Put16(part);
            _message.Put32(image[Images.WordsAt + part]);
            Send();
        }

        public bool TrySend(byte[] buffer, int length)
        {
            if (BigEndian.Unsigned16(buffer, 0) == TelemetryFormat.CommandsApid)
            {
                int countAt = BitmapLengthAt + 1 + buffer[BitmapLengthAt];
                if (buffer[countAt] > 0)
                {
                    OutcomeNumber = BigEndian.Signed64(buffer, countAt + 1);
                    Outcome = (CommandOutcome)buffer[countAt + 1 + sizeof(long) + 1];
                }
            }

            return true;
        }

        private void Begin(int apid, long number, int part)
        {
            _message.Length = 0;
            _message.Begin((Apid)apid, part);
            _message.Put8(MessageFormat.Version);

            // It is not signed.
            _message.Put8(0);
            _message.Put32(DeviceId);
            _message.Put64(number);
        }

        private void Send()
        {
            _message.Finish();
            _uplink.Give(_message.Buffer, _message.Length);
            FlySecond();
        }

        private void FlySecond()
        {
            _nowMs += 1000;
            while (_loop.Step(_nowMs)) { }
        }
    }
}
