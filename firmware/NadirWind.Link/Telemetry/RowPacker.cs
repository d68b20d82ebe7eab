using NadirWind.Flight;

namespace NadirWind.Link
{
    /// <summary>
    /// Packs rows into the open packet until it is full. Nothing carries from one packet to the next.
    /// </summary>
    internal sealed class RowPacker
    {
        // A row's flag word has a bit for each value that the row lacks, and the wind's flags above them.
        private const int LacksTime = 1 << 0;
        private const int LacksLatitude = 1 << 1;
        private const int LacksLongitude = 1 << 2;
        private const int LacksWind = 1 << 3;
        private const int LacksError = 1 << 4;
        private const int LacksFriction = 1 << 5;
        private const int LacksStress = 1 << 6;
        private const int FlagsShift = 7;
        private const int FlagsMask = 0xFFFFFF;
        private const int BitNumberBits = 5;
        private const int FirstFlagWord = LacksError | LacksFriction | LacksStress;

        private const int AngleBits = 24;
        private const int NoAngle = -(1 << (AngleBits - 1));

        private readonly Voted _rows = new();
        private readonly Voted _flagWord = new();

        // The one before the last change.
        private readonly Voted _earlierFlagWord = new();
        private readonly TimePredictor _time = new();
        private readonly AnglePredictor _latitude = new();
        private readonly AnglePredictor _longitude = new();
        private readonly ValueCoder _wind = new();
        private readonly ValueCoder _error = new();
        private readonly ValueCoder _friction = new();
        private readonly ValueCoder _stress = new();
        private readonly Outbox _outbox;
        private readonly BitWriter _bits;

        internal RowPacker(Outbox outbox)
        {
            _outbox = outbox;
            _bits = outbox.Bits;
        }

        internal bool IsOpen => _rows.IsSet;

        /// <summary>Opens a packet with its first row, which always fits.</summary>
        internal void Open(int apid, TableId algorithm, int framesInRow, TimeAndPosition where, WindResult values)
        {
            _outbox.Begin(apid);
            _bits.Put((int)algorithm, 8);
            _bits.Put(framesInRow, 16);
            _bits.Put(where.TimeMs, 64);
            _time.Restart(where.TimeMs == Frame.NoTime ? 0 : where.TimeMs);
            StartAngle(_latitude, where.LatitudeMicroDeg);
            StartAngle(_longitude, where.LongitudeMicroDeg);
            _wind.Restart();
            _error.Restart();
            _friction.Restart();
            _stress.Restart();
            _flagWord.Value = FirstFlagWord;
            _earlierFlagWord.Value = FirstFlagWord;
            Write(where, values);
            _bits.TryKeep();
            _rows.Value = 1;
        }

        /// <returns>
        /// False if no packet is open, or the row does not fit. Then <see cref="Close"/> must follow.
        /// </returns>
        internal bool TryAdd(TimeAndPosition where, WindResult values)
        {
            long rows = _rows.QuickValue;
            if (rows == 0)
            {
                return false;
            }

            _bits.Resume();
            Write(where, values);
            if (!_bits.TryKeep())
            {
                return false;
            }

            _rows.Value = rows + 1;
            return true;
        }

        internal void Close()
        {
            if (IsOpen)
            {
                _outbox.Seal((int)_rows.Value);
                _rows.Value = 0;
            }
        }

        private static int FlagWordOf(TimeAndPosition where, WindResult values) =>
            (((int)values.Flags & FlagsMask) << FlagsShift)
            | (where.TimeMs == Frame.NoTime ? LacksTime : 0)
            | (where.LatitudeMicroDeg == Frame.NoPosition ? LacksLatitude : 0)
            | (where.LongitudeMicroDeg == Frame.NoPosition ? LacksLongitude : 0)
            | (values.WindCmPerS == Frame.Missing ? LacksWind : 0)
            | (values.ErrorCmPerS == Frame.Missing ? LacksError : 0)
            | (values.FrictionTenthMmPerS == Frame.Missing ? LacksFriction : 0)
            | (values.StressTenthMilliPa == Frame.Missing ? LacksStress : 0);

        private void StartAngle(AnglePredictor predictor, int angle)
        {
            bool isMissing = angle == Frame.NoPosition;
            long steps = isMissing ? 0 : Predictor.Divide(angle, AnglePredictor.FineUnit);
            _bits.Put(isMissing ? NoAngle : steps, AngleBits);
            predictor.Restart(steps * AnglePredictor.FineUnit);
        }

        private void Write(TimeAndPosition where, WindResult values)
        {
            int flagWord = FlagWordOf(where, values);
            bool hasNewFlags = flagWord != _flagWord.QuickValue;
            bool hasCorrections = Predict(where, flagWord);
            _bits.PutBit(hasNewFlags | hasCorrections);
            if (hasNewFlags | hasCorrections)
            {
                _bits.PutBit(hasNewFlags);
                _bits.PutBit(hasCorrections);
                if (hasNewFlags)
                {
                    WriteFlagWord(flagWord);
                }

                if (hasCorrections)
                {
                    WriteCorrections(flagWord);
                }
            }

            if ((flagWord & LacksWind) == 0)
            {
                _wind.Write(_bits, values.WindCmPerS);
            }

            if ((flagWord & LacksError) == 0)
            {
                _error.Write(_bits, values.ErrorCmPerS);
            }

            if ((flagWord & LacksFriction) == 0)
            {
                _friction.Write(_bits, values.FrictionTenthMmPerS);
            }

            if ((flagWord & LacksStress) == 0)
            {
                _stress.Write(_bits, values.StressTenthMilliPa);
            }
        }

        /// <returns>Whether the time, the latitude or the longitude needs a correction.</returns>
        private bool Predict(TimeAndPosition where, int flagWord)
        {
            int latitude = where.LatitudeMicroDeg;
            return ((flagWord & LacksTime) == 0 && _time.Advance(where.TimeMs, TimePredictor.ToleranceMs))
                | ((flagWord & LacksLatitude) == 0 && _latitude.Advance(latitude, AnglePredictor.Tolerance))
                | (
                    (flagWord & LacksLongitude) == 0
                    && _longitude.Advance(where.LongitudeMicroDeg, AnglePredictor.LongitudeTolerance(latitude))
                );
        }

        private void WriteCorrections(int flagWord)
        {
            if ((flagWord & LacksTime) == 0)
            {
                _time.Write(_bits);
            }

            if ((flagWord & LacksLatitude) == 0)
            {
                _latitude.Write(_bits);
            }

            if ((flagWord & LacksLongitude) == 0)
            {
                _longitude.Write(_bits);
            }
        }

        /// <summary>
        /// Most changes go back to the word before, as when rain ends. The others list the bits that differ.
        /// </summary>
        private void WriteFlagWord(int flagWord)
        {
            int last = (int)_flagWord.Value;
            bool isReturn = flagWord == _earlierFlagWord.Value;
            _bits.PutBit(isReturn);
            int changes = isReturn ? 0 : flagWord ^ last;
            for (int bit = 0; changes != 0; bit++)
            {
                bool differs = (changes & 1) != 0;
                changes >>= 1;
                if (differs)
                {
                    _bits.Put(bit, BitNumberBits);
                    _bits.PutBit(changes != 0);
                }
            }

            _earlierFlagWord.Value = last;
            _flagWord.Value = flagWord;
        }
    }
}
