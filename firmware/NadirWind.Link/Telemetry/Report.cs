using NadirWind.Flight;

namespace NadirWind.Link
{
    /// <summary>
    /// The latest report of one APID, while it waits for the radio: <see cref="Begin"/>, its fields, then
    /// <see cref="Seal"/>. One that outgrows its room is not sent.
    /// </summary>
    /// <remarks>
    /// A report's counts run from the start, so a new one takes the place of one that has not gone. Reports
    /// stay out of the queue and of its numbering. So they never push rows out, a full queue never drops them, and a
    /// decoder that does not know them misses no number.
    /// </remarks>
    internal sealed class Report
    {
        /// <summary>The length of what <see cref="Begin"/> writes.</summary>
        internal const int HeadBytes = 33;

        private readonly BitWriter _bits;
        private readonly Voted _count = new();

        // 0 when none waits.
        private readonly Voted _length = new();
        private readonly Origin _origin;

        internal Report(Origin origin, int longestBytes = TelemetryFormat.MinPacketBytes)
        {
            _bits = new BitWriter(longestBytes);
            _origin = origin;
        }

        internal bool IsWaiting => _length.IsSet;

        /// <returns>Where the fields go.</returns>
        internal BitWriter Begin(int apid)
        {
            long number = _count.Value++;
            _bits.Begin(apid, number);

            // A decoder that does not know the APID takes this for a request number, and would count a jump as a loss.
            _bits.Put(0, 16);
            _bits.Put(TelemetryFormat.ReportVersion, 8);
            _bits.Put(_origin.DeviceId.Value, 32);
            _bits.Put(_origin.StartNumber.Value, 32);
            _bits.Put(_origin.Run.Value, 16);
            _bits.Put(number, 32);
            _bits.Put(_origin.SetupTag, 16);
            _bits.Put(_origin.LastFrameMs.Value, 64);
            return _bits;
        }

        internal void Seal() => _length.Value = _bits.TryKeep() ? _bits.Seal() : 0;

        /// <summary>Offers the report to the radio, if one waits.</summary>
        internal bool TrySend(IRadio radio)
        {
            int length = (int)_length.Value;
            if (length == 0 || !radio.TrySend(_bits.Buffer, length))
            {
                return false;
            }

            _length.Value = 0;
            return true;
        }

        internal void RepairNumbers()
        {
            _count.Repair();
            _bits.RepairNumbers();
        }
    }
}
