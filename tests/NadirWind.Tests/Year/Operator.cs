using NadirWind.GroundLink.Commands;
using NadirWind.GroundLink.Packets;
using NadirWind.Link;
using NadirWind.Processing.Chain;
using NadirWind.Tables;
using NadirWind.Tables.ModelFiles;
using NadirWind.Tables.Recipes;

namespace NadirWind.Tests.Year;

/// <summary>
/// Sends one command at a time, and sends it again until the telemetry says that it is obeyed and saved. Its messages
/// come shuffled, some twice and some never, among late copies of earlier ones. Each command changes something.
/// </summary>
internal sealed class Operator(ChainSettings defaults, Random random, Tally tally)
{
    private const int FramesBetweenTries = 1200;
    private const int MostFramesBetweenCommands = 6000;

    private readonly MessageWriter _writer = new(Board.DeviceId, key: null);
    private readonly Queue<byte[]> _inTheAir = new();
    private byte[][] _messages = [];
    private byte[][] _earlierMessages = [];
    private Event _kind;
    private long _number;
    private long _nextTry;

    /// <summary>What the device has said that it holds.</summary>
    public ChainSettings Confirmed { get; private set; } = defaults;

    /// <summary>What the command on its way makes of that, if one is.</summary>
    public ChainSettings Wanted { get; private set; }

    /// <summary>The frame at which the command on its way was first sent.</summary>
    public long WantedSince { get; private set; }

    /// <summary>The message that reaches the device at this frame, if any.</summary>
    public byte[] NextMessage(long frame)
    {
        if (frame >= _nextTry && _inTheAir.Count == 0)
        {
            if (Wanted is null)
            {
                WriteCommand();
                WantedSince = frame;
            }

            byte[][] copies = [.. _messages, .. _messages, .. _earlierMessages.Take(2)];
            random.Shuffle(copies);
            Array.ForEach([.. copies.Where(_ => random.Next(5) > 0)], _inTheAir.Enqueue);
            _nextTry = frame + FramesBetweenTries;
        }

        return _inTheAir.Count > 0 && random.Next(4) == 0 ? _inTheAir.Dequeue() : null;
    }

    public void Read(CommandReport report)
    {
        var result = report.Results.FirstOrDefault(result => result.Number == _number);
        if (Wanted is not null && result is { Number: > 0, Outcome: CommandOutcome.Done })
        {
            (Confirmed, Wanted) = (Wanted, null);
            _nextTry += random.Next(MostFramesBetweenCommands);
            tally[_kind]++;
        }
    }

    private void WriteCommand()
    {
        (_earlierMessages, _number) = (_messages, _number + 1);
        var step = (short)(1 + (_number % 50));
        _kind = _number % 3 == 0 ? Event.TablesUploaded : Event.SettingsCommanded;
        if (_kind == Event.SettingsCommanded)
        {
            _messages = [_writer.Configure(_number, new() { KuOffsetCentiDb = step })];
            Wanted = Confirmed with { KuOffsetCentiDb = step };
            return;
        }

        Table[] tables =
        [
            Table.Build(ModelText.BuiltIn(Catalog.Onboard).With(OnboardRecipe.UsualOffNadirKey, 0.006 + (step / 1e4))),
            Table.Build(ModelText.BuiltIn(Catalog.Ice).With("frames_to_resume", 2 + (step % 7))),
        ];
        _messages = _writer.Upload(_number, tables);
        Wanted = Confirmed with { Tables = Confirmed.Tables.With(tables, "uploaded") };
    }
}
