using System.CommandLine;
using NadirWind.Cli.Options;
using NadirWind.Cli.Shell;
using NadirWind.Flight;
using NadirWind.GroundLink.Packets;
using NadirWind.Link;
using NadirWind.Processing.Chain;
using NadirWind.Records;
using NadirWind.Records.Altimeter;
using NadirWind.Records.Files;
using NadirWind.Records.Writing;
using NadirWind.Simulator.Telemetry;
using NadirWind.Tables;
using NadirWind.Tables.Images;
using NadirWind.Tables.Recipes;

namespace NadirWind.Cli.Commands;

/// <summary><c>device --feed</c>: its options, and what it prints.</summary>
internal sealed class FeedRun(Terminal terminal)
{
    private const double MsPerSecond = 1000;

    private static readonly TelemetrySettings Defaults = new();

    private readonly RecordOptions _records = new(filesRequired: false);
    private readonly WindOptions _winds = new(several: false, kernels: [KernelKind.Fixed]);
    private readonly Option<string> _downlink = new("--downlink")
    {
        Description = "With --feed: the file that gets each packet as it is sent, or - for standard output.",
        HelpName = "OUT|-",
    };
    private readonly Option<int?> _average = RangedOption.Whole(
        "--average",
        "N",
        1,
        Averager.MaxLength,
        "Send only super-observations: the mean of each N consecutive winds."
    );
    private readonly Option<int?> _packetBytes = RangedOption.Whole(
        "--packet-bytes",
        "N",
        TelemetryFormat.MinPacketBytes,
        TelemetryFormat.MaxPacketBytes,
        $"The longest packet. Default: {Defaults.PacketBytes}."
    );
    private readonly Option<double?> _maxWait = RangedOption.Number(
        "--max-wait",
        "SECONDS",
        0.001,
        86_400,
        $"How long a wind may wait for its packet to fill. Default: {Defaults.MaxWaitMs / MsPerSecond}."
    );
    private readonly Option<double?> _rate = RangedOption.Number(
        "--rate",
        "HZ",
        0.01,
        1e6,
        "Frames a second. Default: as fast as possible."
    );

    public Option<bool> Switch { get; } =
        new("--feed")
        {
            Description = "Fly alone over the frames in FILE…, and send telemetry.",
            Arity = ArgumentArity.Zero,
        };

    public void AddTo(Command command)
    {
        foreach (Option option in new Option[] { Switch, _downlink, _average, _packetBytes, _maxWait, _rate })
        {
            command.Options.Add(option);
        }

        _winds.AddTo(command);
        _winds.AddGapTo(command);
        _records.AddTo(command);
    }

    /// <param name="instrument">With what its storage held.</param>
    /// <param name="listen">Opens the uplink. It is told where to say so.</param>
    public int Run(
        ParseResult parsed,
        Instrument instrument,
        IAuthenticator? key,
        IEnumerable<string> keyFiles,
        Func<TextWriter, PolledPort>? listen
    )
    {
        RecordInputs inputs = _records.Bind(parsed, terminal, _winds);
        if (inputs.Files.Count == 0 || parsed.GetValue(_downlink) is not { } path)
        {
            throw new InputException(
                "--feed needs files and --downlink, as in \"device --feed pass.nc --downlink down.ccsds\"."
            );
        }

        bool isPiped = path == InputPaths.StandardInput;
        if (isPiped && terminal.IsConsole && !Console.IsOutputRedirected)
        {
            throw new InputException("The downlink is binary. Pipe it to \"nadirwind decode -\", or name a file.");
        }

        int? average = parsed.GetValue(_average);
        ChainSettings settings = inputs.Job.Chain;
        settings = settings with { AverageLength = average ?? settings.AverageLength };
        inputs.KeepsDuplicates = average is null;

        // A host may turn on the screen or another algorithm in flight, and those read more of each record.
        inputs.Options = inputs.Options with { Details = listen is null ? settings.Details : RecordDetails.Retracker };
        LoadTables(instrument, settings.Tables);

        double? rate = parsed.GetValue(_rate);
        bool isLive = rate is not null || listen is not null || inputs.Files.Any(InputPaths.MayBePipe);
        using DownlinkFile downlink = isPiped
            ? new(terminal.Output)
            : new(path, [.. inputs.AllFiles, .. keyFiles], isLive, terminal.Notice);
        using PolledPort? port = listen?.Invoke(isPiped ? terminal.Error : terminal.Out);
        Feed feed = new(instrument, Telemetry(parsed), downlink.Write)
        {
            Rate = rate,
            IsRealTime = isLive,
            OnSettingsReplaced = () =>
                terminal.Notice("warning: --state: the stored settings are replaced by those of this command line."),
        };
        if (port is not null)
        {
            feed.Loop.Listen(new Device(instrument) { Authenticator = key }, port);
        }

        if (isPiped)
        {
            terminal.EndWhenOutputCloses();
            inputs.ShowsProgress = false;
        }

        int status = Fly(feed, inputs, settings);
        if (feed.Packets > 0)
        {
            Summarise(feed, instrument);
        }

        return status;
    }

    private static void LoadTables(Instrument instrument, TableSet tables)
    {
        if (tables == TableSet.BuiltIn)
        {
            return;
        }

        if (instrument.StorageState != StorageState.None)
        {
            throw new InputException("--tables and --state both say which tables to fly with. Leave one out.");
        }

        if (instrument.LoadImage(TableImage.Write(tables.All)) is not ChangeResult.Done and var refusal)
        {
            throw new InputException($"{tables.Origin}: the instrument refuses it ({refusal}). Generate it again.");
        }
    }

    private int Fly(Feed feed, RecordInputs inputs, ChainSettings settings)
    {
        // Opening a pipe may wait for ever, and until then a signal that ends the process loses nothing.
        StopSignal? stop = null;
        try
        {
            inputs.ForEach(source =>
            {
                source.Info.Runnable([settings.Algorithm]);
                stop ??= new StopSignal(terminal);
                feed.Run(source, settings.For(source.Info), stop.Token);
            });
        }
        catch (OperationCanceledException)
        {
            terminal.Notice("Stopped by a signal. The downlink holds the frames so far.");
        }

        using (stop)
        {
            if (feed.Frames > 0 || inputs.Failures.Count == 0)
            {
                feed.Finish();
            }
        }

        return ExitStatus.Of(inputs);
    }

    private TelemetrySettings Telemetry(ParseResult parsed) =>
        new()
        {
            SendsMeans = parsed.GetValue(_average) is not null,
            PacketBytes = parsed.GetValue(_packetBytes) ?? Defaults.PacketBytes,
            MaxWaitMs = (int?)(parsed.GetValue(_maxWait) * MsPerSecond) ?? Defaults.MaxWaitMs,
        };

    private void Summarise(Feed feed, Instrument instrument)
    {
        int winds = instrument.Counters.Winds;
        string cost = winds > 0 ? $", {(double)feed.Bytes / winds:F2} a wind" : "";
        terminal.Notice(
            $"{Plural.Of(feed.Frames, "frame")} gave {Plural.Of(winds, "wind")}. "
                + $"Sent {Plural.Of(feed.Packets, "packet")}: {Plural.Of(feed.Bytes, "byte")}{cost}."
        );
        if (feed.Frames > 0 && (winds == 0 || !feed.HasSentRows))
        {
            terminal.Notice(
                "warning: the telemetry holds no wind. \"nadirwind process\" with the same options says why."
            );
        }

        if (instrument.StorageState == StorageState.NotSaved)
        {
            terminal.Notice($"warning: --state: {instrument.StorageState.Describe()}.");
        }
    }
}
