using System.Numerics;
using NadirWind.GroundLink.Packets;
using NadirWind.Reference;
using NadirWind.Tables.Checking;

namespace NadirWind.GroundLink.Telemetry;

/// <summary>A frame's answer or a super-observation, as the device sent it. NaN where there is no value.</summary>
/// <param name="Time">In the records' seconds.</param>
public readonly record struct SentRow(double Time, double Latitude, double Longitude, Retrieval Values);

/// <summary>Unpacks the rows of one packet. It follows docs/telemetry.md, and shares no code with the packer.</summary>
internal sealed class RowReader
{
    private const int FlagsShift = 7;
    private const int BitNumberBits = 5;
    private const int NoAngle = -(1 << 23);
    private const int AngleUnit = 100;
    private const int AngleShiftUnit = 4_000;
    private const double PerDegree = 1e6;
    private const long FullTurn = 360_000_000;
    private const Lacks FirstFlagWord = Lacks.Error | Lacks.Friction | Lacks.Stress;

    private readonly BitReader _bits;
    private readonly PredictedValue _time;
    private readonly PredictedValue _latitude;
    private readonly PredictedValue _longitude;
    private readonly ExactValue _wind = new(Units.PerWind);
    private readonly ExactValue _error = new(Units.PerWind);
    private readonly ExactValue _friction = new(Units.PerFine);
    private readonly ExactValue _stress = new(Units.PerFine);
    private Lacks _flagWord = FirstFlagWord;
    private Lacks _earlierFlagWord = FirstFlagWord;

    /// <param name="body">Behind the head that all telemetry has.</param>
    public RowReader(FieldReader body)
    {
        Algorithm = (TableId)body.Unsigned8();
        FramesInRow = body.Unsigned16();
        long timeMs = body.Signed64();
        _time = new(timeMs == Frame.NoTime ? 0 : timeMs, 1, 1);
        _latitude = StartAngle(body.Signed24());
        _longitude = StartAngle(body.Signed24());
        _bits = new BitReader(body);
    }

    /// <summary>The low bits of a row's flag word. The wind's flags stand above them.</summary>
    [Flags]
    private enum Lacks
    {
        Time = 1 << 0,
        Latitude = 1 << 1,
        Longitude = 1 << 2,
        Wind = 1 << 3,
        Error = 1 << 4,
        Friction = 1 << 5,
        Stress = 1 << 6,
    }

    public TableId Algorithm { get; }

    public int FramesInRow { get; }

    /// <summary>All the rows or none, so that the packet's length is one more check on them.</summary>
    /// <exception cref="InvalidDataException">They do not fill the packet exactly.</exception>
    public SentRow[] Read(int count)
    {
        SentRow[] rows = new SentRow[count];
        for (int i = 0; i < count; i++)
        {
            rows[i] = ReadRow();
        }

        return _bits.IsAtEnd ? rows : throw new InvalidDataException("bits are left after the last row");
    }

    private static PredictedValue StartAngle(int angle) =>
        new(angle == NoAngle ? 0 : (long)angle * AngleUnit, AngleUnit, AngleShiftUnit);

    private static long Wrap(long angle) =>
        (((angle + (FullTurn / 2)) % FullTurn) + FullTurn) % FullTurn - (FullTurn / 2);

    private SentRow ReadRow()
    {
        bool hasNews = _bits.Bit();
        bool isNewFlagWord = hasNews && _bits.Bit();
        bool isCorrected = hasNews && _bits.Bit();
        if (isNewFlagWord)
        {
            (_earlierFlagWord, _flagWord) = (_flagWord, _bits.Bit() ? _earlierFlagWord : ReadFlagWord());
        }

        double time = Has(Lacks.Time) ? Units.ToSeconds(_time.Next(_bits, isCorrected)) : double.NaN;
        double latitude = Has(Lacks.Latitude) ? Wrap(_latitude.Next(_bits, isCorrected)) / PerDegree : double.NaN;
        double longitude = Has(Lacks.Longitude) ? Wrap(_longitude.Next(_bits, isCorrected)) / PerDegree : double.NaN;
        double wind = Has(Lacks.Wind) ? _wind.Next(_bits) : double.NaN;
        double error = Has(Lacks.Error) ? _error.Next(_bits) : double.NaN;
        double friction = Has(Lacks.Friction) ? _friction.Next(_bits) : double.NaN;
        double stress = Has(Lacks.Stress) ? _stress.Next(_bits) : double.NaN;
        Conditions flags = (Conditions)((int)_flagWord >> FlagsShift);
        return new(
            time,
            Math.Clamp(latitude, -90, 90),
            longitude,
            new(wind, flags, friction, stress) { Error = error }
        );
    }

    private bool Has(Lacks value) => (_flagWord & value) == 0;

    private Lacks ReadFlagWord()
    {
        Lacks word = _flagWord;
        do
        {
            word ^= (Lacks)(1 << (int)_bits.Bits(BitNumberBits));
        } while (_bits.Bit());

        return word;
    }

    /// <summary>A time or an angle, by dead reckoning.</summary>
    private sealed class PredictedValue(long value, int stepUnit, int shiftUnit)
    {
        private const int StepOrder = 3;
        private const int ShiftOrder = 2;

        private long _step;

        public long Next(BitReader bits, bool mayBeCorrected)
        {
            if (mayBeCorrected && bits.Bit())
            {
                _step += BitReader.Unfold(bits.Code(StepOrder)) * stepUnit;
                value += BitReader.Unfold(bits.Code(ShiftOrder)) * shiftUnit;
            }

            return value += _step;
        }
    }

    /// <summary>A value that comes exactly, as its change from the last.</summary>
    private sealed class ExactValue(double perUnit)
    {
        private long _level = 512;
        private long _last;

        public double Next(BitReader bits)
        {
            long code = bits.Code(64 - BitOperations.LeadingZeroCount((ulong)(_level / 16)));
            _level += Math.Min(code, (_level / 2) + 8) - (_level / 8);
            _last += BitReader.Unfold(code);
            return _last / perUnit;
        }
    }
}
