using NadirWind.GroundLink.Telemetry;
using NadirWind.Processing.Chain;
using NadirWind.Simulator.Boards;
using NadirWind.Tables.Checking;

namespace NadirWind.Tests.Year;

/// <summary>
/// Flies a board through faults of every kind at once, a frame at a time. A plain chain beside it, which meets no
/// fault, gives the right answers. Times are counted in frames.
/// </summary>
internal sealed class Mission
{
    private const int Hour = 3600;
    private const int Day = 24 * Hour;
    private const int MeanFramesBetweenFlips = 1000;
    private const int FlipsTold = 3;
    private const int DamagedLineOneIn = 5000;

    // The instrument tries its storage again this often.
    private const int StorageRetryFrames = 1024;

    // A row waits a quarter of an hour at most for its packet to fill, and the last few packets may have been lost.
    private const int MostFramesOnBoard = Hour;

    private static readonly ChainSettings Defaults = Board.Defaults;

    private readonly Tally _tally = new();
    private readonly FailingFlash _flash = new();
    private readonly WindResult _result = new();
    private readonly Queue<string> _latestFlips = new();
    private readonly Random _random;
    private readonly Orbit _orbit;
    private readonly Operator _operator;
    private readonly Ground _ground;
    private readonly long _frames;
    private Board _board;
    private ChainSettings _inForce;
    private WindChain _rightChain;
    private long _now;
    private long _nextStart;
    private long _nextPowerCut;
    private long _nextFlip;
    private (long From, long To) _radioOutage;
    private (long From, long To) _readFailure;
    private (long From, long To) _writeFailure;
    private long _lastOutage;
    private long _lastReadFailure;
    private Func<long> _clockMs;

    public Mission(int days, int seed)
    {
        (_frames, _random) = ((long)days * Day, new Random(seed));
        _orbit = new Orbit(_random);
        _operator = new Operator(Defaults, _random, _tally);
        _ground = new Ground(_operator, _random, _tally);
    }

    /// <summary>The frames at which the thread's count of allocated bytes rose during a step.</summary>
    public List<long> AllocatingFrames { get; } = [];

    // The first hour has no power cut, so that something is stored, and the last two are free of faults.
    private bool IsCalm => _now < Hour || _now >= _frames - (2 * Hour);

    public Tally Fly()
    {
        try
        {
            for (; _now < _frames; _now++)
            {
                Strike();
                FlyFrame(_orbit.FrameOf(_now));
            }

            _board.Loop.Flush();
            Run();
            Assert.AreEqual(0, _ground.FramesOnBoard, "Frames that never came");
            _ground.NotePowerCut();
            _ground.CheckDecodersAccount();
        }
        catch (Exception error) when (_latestFlips.Count > 0)
        {
            Assert.Fail($"At frame {_now}, after flips of {string.Join("; ", _latestFlips)}: {error}");
        }

        _tally[Event.FailedWrites] = _flash.FailedWrites;
        return _tally;
    }

    /// <summary>As likely to lie in one power of ten as in another.</summary>
    private long Draw(double least, double most) => (long)(least * Math.Pow(most / least, _random.NextDouble()));

    /// <summary>From ten minutes to a twelfth of the mission, so that both quick and long lives come.</summary>
    private long DrawLife() => Draw(600, _frames / 12.0);

    /// <summary>Whether a fault lasts now. When one has ended, it draws the next.</summary>
    private bool Lasts(ref (long From, long To) fault, long longest)
    {
        if (_now >= fault.To)
        {
            var from = _now + Draw(600, Day / 2);
            fault = (from, from + Draw(60, longest));
        }

        return _now >= fault.From && !IsCalm;
    }

    private void Strike()
    {
        _ground.LosesPackets = !IsCalm;
        _flash.FailsToRead = Lasts(ref _readFailure, Hour);
        _flash.FailsToWrite = Lasts(ref _writeFailure, Hour);
        _lastReadFailure = _flash.FailsToRead ? _now : _lastReadFailure;
        _lastOutage = Lasts(ref _radioOutage, 3 * Hour) ? _now : _lastOutage;
        _tally[Event.RadioOutages] += _now == _radioOutage.From ? 1 : 0;
        if (_now == _nextPowerCut && _board is not null && !IsCalm)
        {
            // Half the cuts wait for the next save.
            _flash.BytesUntilPowerCut = _random.Next(2) == 0 ? 0 : Draw(1, 20_000);
            CutPowerIfDue(Event.PowerCuts);
        }

        if (_board is null && (_now >= _nextStart || IsCalm))
        {
            Start();
        }

        if (_board is not null && _now >= _nextFlip && !IsCalm)
        {
            _latestFlips.Enqueue($"{_board.FlipBit(_random)} at {_now}");
            if (_latestFlips.Count > FlipsTold)
            {
                _latestFlips.Dequeue();
            }

            _nextFlip = _now + (MeanFramesBetweenFlips / 2) + _random.Next(MeanFramesBetweenFlips);
            _tally[Event.Flips]++;
        }
    }

    private void Start()
    {
        if (!IsCalm && _random.Next(5) == 0)
        {
            (_readFailure, _lastReadFailure, _flash.FailsToRead) = ((_now, _now + Draw(60, Hour)), _now, true);
        }

        _tally[Event.StartsWithUnreadableStorage] += _flash.FailsToRead ? 1 : 0;
        _flash.BytesUntilPowerCut = long.MaxValue;
        _board = new Board(_flash);
        _nextPowerCut = Math.Max(_now, Hour) + DrawLife();

        // A clock of 32 or 64 bits, which wraps within the hour.
        var (wrapsAt, isShort) = (_now + _random.Next(Hour), _random.Next(2) == 0);
        long SinceWrapMs() => (_now - wrapsAt) * Orbit.PeriodMs;
        _clockMs = () => isShort ? (int)(int.MinValue + SinceWrapMs()) : long.MinValue + SinceWrapMs();
        _tally[Event.ClockWraps] += wrapsAt < _nextPowerCut ? 1 : 0;
        _inForce = null;
        FollowStateInForce();
    }

    private void CutPowerIfDue(Event kind)
    {
        if (!_flash.HasLostPower)
        {
            return;
        }

        if (_now - _lastOutage > MostFramesOnBoard)
        {
            Assert.IsLessThan(MostFramesOnBoard, _ground.FramesOnBoard, "Frames on board while the radio is up");
        }

        _tally[kind]++;
        _ground.NotePowerCut();
        (_board, _nextStart) = (null, _now + Draw(2, 600));
    }

    private void FlyFrame(Frame frame)
    {
        _tally[Event.Frames]++;
        if (_board is null)
        {
            _tally[Event.FramesWithNoPower]++;
            return;
        }

        var (line, badLines, storageCalls) = (AltimeterLine.Of(frame), _board.Lines.BadLines, _flash.Calls);
        var isDamaged = _random.Next(DamagedLineOneIn) == 0;
        if (isDamaged)
        {
            line[_random.Next(line.Length - 1)] ^= 1;
            _tally[Event.DamagedLines]++;
        }
        else
        {
            _rightChain.Process(frame, _result);
            _ground.Expect(_now, RowOf(frame));
        }

        _board.Altimeter.Put(line);
        _board.IsRadioUp = _lastOutage != _now;
        if (_board.IsRadioUp && !_board.Uplink.HasBytes && _operator.NextMessage(_now) is { } message)
        {
            _board.Uplink.Put(message);
        }

        Run();
        Assert.AreEqual(isDamaged ? 1 : 0, _board.Lines.BadLines - badLines, "Bad lines");

        // Every change of state goes to the storage, or comes from it. Any other would show as wrong rows.
        if (_flash.Calls != storageCalls || (_inForce != _operator.Confirmed && _inForce != _operator.Wanted))
        {
            FollowStateInForce();
        }

        Assert.IsFalse(_operator.Wanted is not null && _now - _operator.WantedSince > 2 * Day, "A command is stuck.");
        CutPowerIfDue(Event.PowerCutsDuringSaves);
    }

    private void Run()
    {
        _board.Run(_clockMs(), packet => _ground.Receive(packet, _board.Loop));
        if (_board.HasAllocated)
        {
            AllocatingFrames.Add(_now);
        }
    }

    /// <summary>
    /// The board must hold what it has confirmed, or what is on its way. Its program's defaults may stand in for them
    /// only until it can read its storage.
    /// </summary>
    private void FollowStateInForce()
    {
        var hasReadNothing = _inForce is null || _inForce == Defaults;
        var mayBeUnread = hasReadNothing && _now - _lastReadFailure <= 2 * StorageRetryFrames;
        ChainSettings[] allowed = [_operator.Confirmed, _operator.Wanted, mayBeUnread ? Defaults : null];
        var found = allowed.FirstOrDefault(state => state is not null && _board.Flies(state));
        Assert.IsNotNull(found, "A commanded change is lost.");
        if (found != _inForce)
        {
            (_inForce, _rightChain) = (found, found.CreateFirmware());
        }
    }

    private SentRow RowOf(Frame frame) =>
        new(
            Units.ToSeconds(frame.TimeMs),
            Units.ToDegrees(frame.LatitudeMicroDeg),
            Units.ToDegrees(frame.LongitudeMicroDeg),
            Units.ToRetrieval(_result)
        );
}
