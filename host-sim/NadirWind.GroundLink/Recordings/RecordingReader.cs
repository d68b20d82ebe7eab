using NadirWind.GroundLink.Packets;
using NadirWind.Link;
using NadirWind.Records;
using NadirWind.Records.Files;
using NadirWind.Reference;
using NadirWind.Tables;
using NadirWind.Tables.Checking;
using NadirWind.Tables.Recipes;

namespace NadirWind.GroundLink.Recordings;

/// <summary>Records as the device sent them back.</summary>
/// <param name="Answer">Null if the results were lost.</param>
/// <param name="Device">The housekeeping that was in force. Null if it was lost, and the offsets are given.</param>
internal sealed record RecordedFrames(Frame[] Frames, FrameAnswer? Answer, Housekeeping? Device);

/// <summary>Reads the records of a saved downlink, each with the settings that the device had for it.</summary>
/// <remarks>
/// A gap in the request numbers may have taken a housekeeping packet with new offsets, so the settings are unknown from
/// there to the next one. Records in that stretch wait for it. They are then given the settings from before the gap or
/// those from after it, whichever reproduce the winds that the device sent. If neither does, they are left out.
/// </remarks>
internal sealed class RecordingReader
{
    private const int ChunkBytes = 1 << 14;
    private const int MostWaitingAnswers = 20_000;

    private readonly byte[] _chunk = new byte[ChunkBytes];
    private readonly Reception _reception;
    private readonly Queue<RecordedFrames> _ready = [];
    private readonly List<JoinedAnswer> _waiting = [];
    private readonly InputFile _input;
    private readonly TableSet _tables;
    private readonly bool _hasOffsets;
    private readonly AnswerJoiner _joiner;
    private Housekeeping? _device;
    private int? _deviceSequence;
    private int? _request;
    private bool _maySettingsBeLost = true;
    private bool _isAtEnd;
    private bool _hasTelemetry;
    private long _withoutRecords;
    private long _withoutResults;

    /// <param name="tables">Those that the device is taken to have had.</param>
    /// <param name="hasOffsets">Whether the user gives both offsets, so that the device's are not needed.</param>
    public RecordingReader(InputFile input, TableSet tables, bool hasOffsets)
    {
        (_input, _tables, _hasOffsets) = (input, tables, hasOffsets);
        _joiner = new AnswerJoiner(Take);
        _reception = new Reception(Take);
        _reception.Begin(input.Name);
    }

    /// <summary>Records that were left out, because their offsets were lost.</summary>
    public long WithoutSettings { get; private set; }

    public bool HasReady => _ready.Count > 0;

    /// <summary>The next records, or null at the end.</summary>
    public RecordedFrames? Next()
    {
        while (_ready.Count == 0 && !_isAtEnd)
        {
            int count = _input.Stream.Read(_chunk);
            _reception.Add(_chunk.AsSpan(0, count));
            _isAtEnd = count == 0;
            if (_isAtEnd)
            {
                _reception.End();
                _joiner.End();
                SettleWaiting(next: null, isUnchanged: false);
            }

            if (_hasTelemetry && _request is null && (_isAtEnd || _input.IsLive))
            {
                throw new InputException(
                    $"{_input.Name}: this is a flying device's telemetry, which holds finished winds and no sigma0. "
                        + "Read it with \"nadirwind decode\"."
                );
            }
        }

        return _ready.TryDequeue(out RecordedFrames? next) ? next : null;
    }

    public IEnumerable<string> Findings()
    {
        if (_joiner.LostPackets > 0)
        {
            yield return $"{Plural.Of(_joiner.LostPackets, "packet")} lost, by the sequence numbers.";
        }

        foreach (string finding in _reception.Findings())
        {
            yield return finding;
        }

        if (_withoutRecords > 0)
        {
            yield return $"{Plural.Of(_withoutRecords, "record")} lost, of which only the device's winds came.";
        }

        if (_withoutResults > 0)
        {
            yield return $"The device's wind is lost for {Plural.Of(_withoutResults, "record")}, "
                + "so product_wind is empty there.";
        }

        if (WithoutSettings > 0)
        {
            yield return $"{Plural.Of(WithoutSettings, "record")} left out, "
                + "because the housekeeping with their offsets is lost. "
                + "Give --ku-offset and --c-offset to keep them.";
        }

        if (_hasTelemetry)
        {
            yield return "It also holds telemetry, which has no sigma0. Read that with \"nadirwind decode\".";
        }
    }

    private void Take(Packet packet)
    {
        if (packet.IsTelemetry)
        {
            _hasTelemetry = true;
            return;
        }

        if (_request is { } last && (short)(packet.Request - last) is not (0 or 1))
        {
            _joiner.End();
            _maySettingsBeLost = true;
        }

        _request = packet.Request;
        _joiner.Add(packet);
        if (packet.Apid == Apid.Housekeeping)
        {
            Housekeeping next = Housekeeping.Read(packet);
            SettleWaiting(next, isUnchanged: packet.Sequence == _deviceSequence + 1);
            (_device, _deviceSequence, _maySettingsBeLost) = (next, packet.Sequence, false);
        }
    }

    private void Take(JoinedAnswer joined)
    {
        if (joined.Frames is null)
        {
            _withoutRecords += joined.IsWhole ? 0 : joined.Answer!.Results.Length;
        }
        else if (_waiting.Count == 0 && (!_maySettingsBeLost || _hasOffsets || ReproducesWinds(_device, joined)))
        {
            Keep(joined, _device);
        }
        else
        {
            _waiting.Add(joined);
            if (_waiting.Count == MostWaitingAnswers)
            {
                SettleWaiting(next: null, isUnchanged: false);
            }
        }
    }

    /// <summary>Gives settings to the answers that have waited for the next housekeeping.</summary>
    /// <param name="isUnchanged">Whether its sequence count shows that none was lost.</param>
    private void SettleWaiting(Housekeeping? next, bool isUnchanged)
    {
        // Records whose winds were lost cannot be tested. They take the settings of the next answer that can be, or at
        // the end those of the last.
        List<JoinedAnswer> undecided = [];
        Housekeeping? chosen = isUnchanged ? _device : null;
        foreach (JoinedAnswer joined in _waiting)
        {
            undecided.Add(joined);
            if (!isUnchanged && joined.Answer is not null)
            {
                chosen = Array.Find([_device, next], candidate => ReproducesWinds(candidate, joined));
                KeepOrLeaveOut(undecided, chosen);
            }
        }

        KeepOrLeaveOut(undecided, chosen);
        _waiting.Clear();
    }

    private void KeepOrLeaveOut(List<JoinedAnswer> answers, Housekeeping? device)
    {
        foreach (JoinedAnswer joined in answers)
        {
            if (device is null)
            {
                WithoutSettings += joined.Frames!.Length;
            }
            else
            {
                Keep(joined, device);
            }
        }

        answers.Clear();
    }

    private void Keep(JoinedAnswer joined, Housekeeping? device)
    {
        _withoutResults += joined.Answer is null ? joined.Frames!.Length : 0;
        _ready.Enqueue(
            new(joined.Frames!, joined.Answer, device?.Configuration.Algorithm == TableId.None ? null : device)
        );
    }

    /// <summary>Whether a housekeeping's settings give the very winds and flags that the device sent.</summary>
    private bool ReproducesWinds(Housekeeping? device, JoinedAnswer joined)
    {
        if (
            device is null
            || joined.Answer is null
            || Catalog.Find(device.Configuration.Algorithm) is not AlgorithmRecipe
        )
        {
            return false;
        }

        WindChain chain = device.Configuration.CreateChain(_tables);
        WindResult result = new();
        for (int i = 0; i < joined.Frames!.Length; i++)
        {
            chain.Process(joined.Frames[i], result);
            Retrieval sent = joined.Answer.Results[i];

            // The screen judged the first frame by one that is not here, and ice is avoided by many that are not.
            bool isScreened = ((WindFlags)sent.Flags).HasFlag(i == 0 ? WindFlags.NotOpenSea : WindFlags.PossibleIce);
            bool windDiffers = Math.Abs((sent.Wind * Units.PerWind) - result.WindCmPerS) >= 1;
            if (!isScreened && (windDiffers || (WindFlags)sent.Flags != result.Flags))
            {
                return false;
            }
        }

        return true;
    }
}
