using System;
using NadirWind.Flight;

namespace NadirWind.Link
{
    /// <summary>
    /// Reads frames from an altimeter that sends each as a line of text, and counts the lines that are bad and the
    /// frames that never came. After construction it allocates nothing, and no input makes it throw.
    /// </summary>
    /// <remarks>
    /// A line is <c>time,lat,lon,ku,c,hs,flags</c>, then optionally the retracker's
    /// <c>,offNadir,kuRms,kuCount,hsRms</c>, and after those optionally <c>,kuAttenuation,cAttenuation</c>. Each is a
    /// whole number in the units of <see cref="Frame"/>, or empty. A checksum may follow, as in NMEA: a star, and the
    /// exclusive or of all bytes before it in two hex digits. Only the checksum can show a wrong digit, whether noise
    /// on the wire made it or a flipped bit in the bytes that wait here.
    /// </remarks>
    public sealed class FrameLineReader : IAltimeter
    {
        /// <summary>The most bytes in a line, with its ending.</summary>
        public const int LongestLine = 160;

        // A longer step in time is an altimeter that was off, or a clock that has been set.
        private const int LongestLossMs = 60 * 60_000;

        private readonly byte[] _bytes = new byte[LongestLine];
        private readonly Voted _length = new();

        // How many of the bytes are in lines that have ended.
        private readonly Voted _endedLength = new();
        private readonly Voted _isInLongLine = new();
        private readonly Voted _requiresChecksum = new();
        private readonly Voted _lastFrameMs = new(Frame.NoTime);
        private readonly Voted _periodMs;
        private readonly FrameLineParser _parser = new();
        private readonly ITransport _port;

        /// <summary>A reader for an altimeter that sends a frame each second.</summary>
        /// <param name="port">Its <see cref="ITransport.Read"/> must give 0 at once if no byte is there.</param>
        public FrameLineReader(ITransport port)
            : this(port, 1000) { }

        /// <summary>A reader for an altimeter with any rate.</summary>
        /// <param name="port">Its <see cref="ITransport.Read"/> must give 0 at once if no byte is there.</param>
        /// <param name="periodMs">The usual time between frames, by which the lost ones are counted.</param>
        /// <exception cref="ArgumentException">The period is not above 0.</exception>
        public FrameLineReader(ITransport port, int periodMs)
        {
            if (periodMs <= 0)
            {
                throw new ArgumentException("The period of the frames must be above 0 ms.");
            }

            _port = port;
            _periodMs = new Voted(periodMs);
        }

        /// <summary>
        /// Whether a line without a checksum is bad. Set it if your altimeter sends them, as a line that has lost its
        /// end could otherwise pass.
        /// </summary>
        public bool RequiresChecksum
        {
            get => _requiresChecksum.IsSet;
            set => _requiresChecksum.IsSet = value;
        }

        /// <summary>
        /// How many lines were dropped. One that is too long counts once for every <see cref="LongestLine"/> bytes.
        /// </summary>
        public int BadLines { get; private set; }

        /// <summary>
        /// How many frames are missing between those that came, by their times. A gap of over an hour is not counted.
        /// </summary>
        public int LostFrames { get; private set; }

        /// <inheritdoc />
        public bool TryRead(Frame frame) => TryTakeLine(frame) || (TryReceive() && TryTakeLine(frame));

        /// <summary>While every line has a checksum, nothing else reads this number, which would repair it.</summary>
        internal void RepairNumbers() => _requiresChecksum.Repair();

        /// <summary>Reads the port once. No line that has ended may be waiting.</summary>
        /// <returns>Whether a line has now ended.</returns>
        private bool TryReceive()
        {
            int start = (int)_length.Value;
            int count = _port.Read(_bytes, start, LongestLine - start);
            if (count <= 0)
            {
                return false;
            }

            _length.Value = start + count;
            for (int end = start + count; end > start; end--)
            {
                if (_bytes[end - 1] == '\n')
                {
                    _endedLength.Value = end;
                    return true;
                }
            }

            if (start + count == LongestLine)
            {
                BadLines++;
                _isInLongLine.IsSet = true;
                _length.Value = 0;
            }

            return false;
        }

        /// <summary>Takes the lines that have ended, up to the first good one.</summary>
        private bool TryTakeLine(Frame frame)
        {
            for (int ended = (int)_endedLength.QuickValue; ended > 0;)
            {
                // The parser stops only at a line feed, which a flipped bit must not take from it.
                _bytes[ended - 1] = (byte)'\n';
                LineForm form = _parser.Parse(_bytes, out int used);
                int left = (int)_length.Value - used;
                if (left > 0)
                {
                    Array.Copy(_bytes, used, _bytes, 0, left);
                }

                ended -= used;
                _length.Value = left;
                _endedLength.Value = ended;
                if (_isInLongLine.Value != 0)
                {
                    _isInLongLine.IsSet = false;
                }
                else if (form == LineForm.Checked || (form == LineForm.Unchecked && !RequiresChecksum))
                {
                    _parser.Fill(frame);
                    CountLostFrames(frame.TimeMs);
                    return true;
                }
                else if (form != LineForm.Blank)
                {
                    BadLines++;
                }
            }

            return false;
        }

        private void CountLostFrames(long timeMs)
        {
            // A step to or from Frame.NoTime is never within the range.
            long stepMs = timeMs - _lastFrameMs.QuickValue;
            _lastFrameMs.Value = timeMs;
            long periodMs = _periodMs.Value;
            if (stepMs > periodMs && stepMs <= LongestLossMs)
            {
                LostFrames += (int)((stepMs + (periodMs / 2)) / periodMs) - 1;
            }
        }
    }
}
