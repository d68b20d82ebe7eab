using System.Diagnostics;
using NadirWind.GroundLink.Channels;
using NadirWind.GroundLink.Packets;
using NadirWind.Link;
using NadirWind.Records;
using NadirWind.Simulator.Targets;
using NadirWind.Tables;

namespace NadirWind.Simulator.Boards;

/// <summary>
/// A flying board whose two ports are wired to this computer. No request that it is sent changes a setting or a table.
/// </summary>
/// <remarks>
/// The altimeter's line has no flow control. So only as many lines go at once as a small port's buffer holds, and the
/// next wait until the board's count of frames, asked for on the radio's port, shows that it has taken them.
/// </remarks>
internal sealed class WiredBoard : IFlyingBoard, IDisposable
{
    private const int MostWaitingBytes = 512;

    private static readonly TimeSpan BetweenLooks = TimeSpan.FromMilliseconds(1);

    private readonly List<byte> _lines = [];
    private readonly byte[] _unasked = new byte[TelemetryFormat.MaxPacketBytes];
    private readonly LinkSettings _link;
    private readonly LinkAddress _altimeterAddress;
    private readonly TappedChannel _radio;
    private IChannel? _altimeter;

    // What the board's count will be when it has taken all that was played. It wraps as the board's does.
    private uint _frames;
    private long _played;

    public WiredBoard(LinkSettings link, LinkAddress altimeter)
    {
        (_link, _altimeterAddress) = (link, altimeter);
        _radio = new TappedChannel(link.OpenChannel(), Telemetry);
        Target = new LinkTarget(_radio, link);
    }

    public TelemetryTap Telemetry { get; } = new();

    /// <summary>The radio's port, as a host uses it.</summary>
    public LinkTarget Target { get; }

    /// <summary>Those that it flies with.</summary>
    public Configuration Settings => Target.Client.State.Settings!;

    /// <summary>The offsets and the correction that the frames to be played need, where not the board's.</summary>
    public Configuration? FramesNeed { get; set; }

    public bool? SendsMeans => Telemetry.HasMeans;

    public bool HasHadFrames => _frames != 0;

    // Negative if the board has taken frames that were not played.
    private int FramesNotTaken => (int)(_frames - (uint)Target.Client.State.Counters["frames"]);

    /// <param name="expected">Tables that the board must hold.</param>
    public void Connect(TableSet expected)
    {
        Target.Open(expected);
        if (!Target.Client.State.Has(Offers.OwnFrames))
        {
            throw new InputException(
                $"{_link.Address.Text}: the device is on the bench, and has no altimeter's port. Leave out "
                    + "--altimeter, or run a flight program such as the Flight sample or \"device --altimeter\"."
            );
        }

        _altimeter = _altimeterAddress.Open(_link.Patience);
    }

    /// <summary>Leaves no row of earlier frames on board.</summary>
    public void TakeEarlierRows()
    {
        // It ends whatever part of a line the board may hold.
        _lines.Add((byte)'\n');
        _frames = (uint)Target.Client.State.Counters["frames"];
        Flush();
    }

    public void Play(Frame frame)
    {
        byte[] line = AltimeterLine.Of(FromBoardsAltimeter(frame, FramesNeed ?? Settings));
        if (_lines.Count + line.Length > MostWaitingBytes)
        {
            Settle();
        }

        _lines.AddRange(line);
        (_frames, _played) = (_frames + 1, _played + 1);
    }

    public void Settle()
    {
        TimeSpan onTheLine = _lines.Count * _altimeter!.ByteTime;
        SendLines(_altimeter);
        bool HasTakenAll()
        {
            Target.Client.Report();
            return FramesNotTaken <= 0;
        }

        if (!ListenUntil(HasTakenAll, _link.Patience + onTheLine))
        {
            throw new LinkException(
                $"{_altimeterAddress.Text}: the board took {_played - FramesNotTaken:N0} of the first "
                    + $"{Plural.Of(_played, "frame")}. Check that this is its altimeter's port, the baud rate and "
                    + "the wire, and that its reader takes lines with a checksum."
            );
        }
    }

    public void Flush()
    {
        Settle();
        Target.Client.FlushTelemetry();

        // Housekeeping follows the last rows.
        if (!ListenUntil(() => Telemetry.Latest is { } latest && (int)(latest.Frames - _frames) >= 0, _link.Patience))
        {
            throw Target.Client.Failure(
                "the board was asked for its last packet, and the housekeeping that should follow it did not come. "
                    + "Check that it sends its telemetry on this port"
            );
        }
    }

    public void Dispose()
    {
        Target.Dispose();
        _altimeter?.Dispose();
    }

    private static LinkException Lost(LinkAddress address, IOException error) =>
        new($"{address.Text}: the port is lost ({error.Message.TrimEnd('.')}). Check that the board runs.", error);

    private static short Shift(short sigma, int centiDb) =>
        sigma == Frame.Missing ? sigma : (short)Math.Clamp(sigma + centiDb, -short.MaxValue, short.MaxValue);

    /// <summary>
    /// The frame as the altimeter for which the board is set up would give it. Sigma0 moves to the scale that the
    /// board's offsets expect. Where it needs no correction, the frame says that its attenuation is 0.
    /// </summary>
    private Frame FromBoardsAltimeter(Frame frame, Configuration needed)
    {
        bool isCorrected = (Settings.Options & ~needed.Options).HasFlag(ChainOptions.Correct);
        return new()
        {
            TimeMs = frame.TimeMs,
            LatitudeMicroDeg = frame.LatitudeMicroDeg,
            LongitudeMicroDeg = frame.LongitudeMicroDeg,
            SigmaKuCentiDb = Shift(frame.SigmaKuCentiDb, needed.KuOffsetCentiDb - Settings.KuOffsetCentiDb),
            SigmaCCentiDb = Shift(frame.SigmaCCentiDb, needed.COffsetCentiDb - Settings.COffsetCentiDb),
            WaveHeightMm = frame.WaveHeightMm,
            Flags = frame.Flags,
            OffNadirTenthMilliDeg2 = frame.OffNadirTenthMilliDeg2,
            SigmaKuRmsCentiDb = frame.SigmaKuRmsCentiDb,
            SigmaKuCount = frame.SigmaKuCount,
            WaveHeightRmsMm = frame.WaveHeightRmsMm,
            KuAttenuationCentiDb = isCorrected ? (short)0 : frame.KuAttenuationCentiDb,
            CAttenuationCentiDb = isCorrected ? (short)0 : frame.CAttenuationCentiDb,
        };
    }

    private void SendLines(IChannel altimeter)
    {
        try
        {
            altimeter.Write([.. _lines], 0, _lines.Count);
            _lines.Clear();
        }
        catch (IOException error)
        {
            throw Lost(_altimeterAddress, error);
        }
    }

    private bool ListenUntil(Func<bool> isDone, TimeSpan patience)
    {
        try
        {
            // The last look comes after the time is up, so that a pause of this computer is not blamed on the board.
            Stopwatch waited = Stopwatch.StartNew();
            for (bool isLate = false; !isDone();)
            {
                if (isLate)
                {
                    return false;
                }

                isLate = waited.Elapsed > patience + (_unasked.Length * _radio.ByteTime);
                _radio.Read(_unasked, 0, _unasked.Length, BetweenLooks);
            }

            return true;
        }
        catch (IOException error)
        {
            throw Lost(_link.Address, error);
        }
    }

    /// <summary>Answers and telemetry share the line, so whoever reads it, the telemetry gets every byte.</summary>
    private sealed class TappedChannel(IChannel channel, TelemetryTap telemetry) : IChannel
    {
        public TimeSpan ByteTime => channel.ByteTime;

        public int Read(byte[] buffer, int offset, int count, TimeSpan timeout)
        {
            count = channel.Read(buffer, offset, count, timeout);
            telemetry.Add(buffer.AsSpan(offset, count));
            return count;
        }

        public void Write(byte[] buffer, int offset, int count) => channel.Write(buffer, offset, count);

        public void Dispose() => channel.Dispose();
    }
}
