using System.CommandLine;
using System.CommandLine.Parsing;
using NadirWind.Cli.Options;
using NadirWind.Cli.Printing;
using NadirWind.Cli.Shell;
using NadirWind.Flight;
using NadirWind.GroundLink.Commands;
using NadirWind.GroundLink.Packets;
using NadirWind.Link;
using NadirWind.Processing.Chain;
using NadirWind.Processing.Options;
using NadirWind.Records;
using NadirWind.Records.Altimeter;
using NadirWind.Records.Files;
using NadirWind.Simulator.Devices;
using NadirWind.Simulator.Telemetry;
using NadirWind.Tables;
using NadirWind.Tables.Images;
using NadirWind.Tables.Recipes;

namespace NadirWind.Cli.Commands;

/// <summary><c>device --feed</c> and <c>device --altimeter</c>: their options, and what they print.</summary>
internal sealed class FeedRun(Command command, Terminal terminal)
{
    private const double MsPerSecond = 1000;

    private static readonly TelemetrySettings Defaults = new();

    private readonly Option<bool> _switch =
        command.AddSwitch("--feed", "Fly alone over the frames in FILE…, and send telemetry.").WithoutValue();

    private readonly Option<string> _downlink = command.AddText(
        "--downlink",
        "OUT|-",
        "With --feed: the file that gets each packet as it is sent, or - for standard output. "
            + "Default: the line of --listen."
    );
    private readonly Option<int?> _average = command.AddWhole(
        "--average",
        "N",
        1,
        Averager.MaxLength,
        "Send only super-observations: the mean of each N consecutive winds."
    );
    private readonly Option<int?> _packetBytes = command.AddWhole(
        "--packet-bytes",
        "N",
        TelemetryFormat.MinPacketBytes,
        TelemetryFormat.MaxPacketBytes,
        $"The longest packet. Default: {Defaults.PacketBytes}."
    );
    private readonly Option<double?> _maxWait = command.AddNumber(
        "--max-wait",
        "SECONDS",
        0.001,
        86_400,
        $"How long a wind may wait for its packet to fill. Default: {Defaults.MaxWaitMs / MsPerSecond}."
    );
    private readonly Option<double?> _rate =
        command.AddNumber("--rate", "HZ", 0.01, 1e6, "Frames a second. Default: as fast as possible.");

    private readonly WindOptions _winds = new(command, several: false, kernels: [KernelKind.Fixed], takesGap: true);

    private readonly RecordOptions _records = new(command, filesRequired: false);

    public bool IsAsked(ParseResult parsed) => parsed.GetValue(_switch);

    /// <param name="instrument">With what its storage held.</param>
    /// <param name="link">How it takes commands.</param>
    public int Run(ParseResult parsed, Instrument instrument, DeviceLink link)
    {
        RecordInputs inputs = _records.Bind(parsed, terminal, _winds);
        string? path = parsed.GetValue(_downlink);
        if (link.Altimeter is not null)
        {
            CheckAltimeter(parsed, inputs, hasRadio: path is not null || link.Address is not null);
        }
        else if (inputs.Files.Count == 0 || (path is null && link.Address is null))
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

        // A command or the storage may turn on the screen or another algorithm, and those read more of each record.
        bool mayChange = link.Address is not null || link.Folder is not null || instrument.HasStoredSettings;
        inputs.Options = inputs.Options with { Details = mayChange ? RecordDetails.Retracker : settings.Details };
        inputs.Options = inputs.Options with { KeepsPositions = true };
        LoadTables(instrument, settings.Tables);

        double? rate = parsed.GetValue(_rate);
        bool hasPort = link.Address is not null || link.Altimeter is not null;
        bool isRealTime = rate is not null || hasPort || inputs.Files.Any(InputPaths.MayBePipe);
        bool isLive = isRealTime || link.Folder is not null;
        using DownlinkFile? downlink =
            path is null ? null
            : isPiped ? new(terminal.Output)
            : new(path, inputs.AllFiles, isLive, terminal.Notice);

        // Both ports are open before either is announced, so that a script may connect at the first line.
        TextWriter announcements = isPiped ? terminal.Error : terminal.Out;
        using PolledPort? altimeter = link.Altimeter is null ? null : new(link.Altimeter, terminal.Notice);
        using PolledPort? port = link.OpenPort(announcements);
        FolderUplink? messages = link.OpenFolder(announcements);
        FrameLineReader? lines = altimeter is null ? null : new(altimeter, PeriodMs(settings));
        bool IsRadioUp() => downlink is not null || port!.IsConnected;
        CommandPrinter outcomes = new(terminal);
        Feed feed = new(instrument, Telemetry(parsed, link), Send, lines)
        {
            Rate = rate,
            IsRealTime = isRealTime,
            Settings = new FeedSettings(instrument, defaults => Given(parsed, defaults), terminal.Notice),
            IsRadioUp = IsRadioUp,

            // Messages that wait are taken first, and telemetry on a line waits for its first listener.
            IsReady = () => messages?.HasMore != true && IsRadioUp(),
        };
        if (((ITransport?)port ?? messages) is { } uplink)
        {
            feed.Loop.Listen(new Device(instrument) { Authenticator = link.Key }, uplink);
        }

        if (isPiped)
        {
            terminal.EndWhenOutputCloses();
            inputs.ShowsProgress = false;
        }

        int status = ExitStatus.Success;
        if (altimeter is null)
        {
            status = Fly(feed, instrument, inputs, settings);
        }
        else
        {
            feed.Begin(settings.For(OptionReader.OwnSource(inputs.Job)));
            using StopSignal stop = new(terminal);
            announcements.WriteLine(Excerpt.Printable($"Listening for the altimeter on {altimeter.Address}"));
            feed.RunUntilStopped(stop.Token);
        }

        if (feed.Packets > 0)
        {
            Summarise(feed, instrument, lines);
        }

        return status;

        void Send(byte[] packet, int length)
        {
            Action<byte[], int> send = downlink is null ? port!.Send : downlink.Write;
            send(packet, length);
            outcomes.Print(packet, length);
        }
    }

    /// <summary>Those of the settings whose options were given. The steps can only be added to.</summary>
    private static SettingsChange Given(ParseResult parsed, Configuration settings)
    {
        bool Has(string option) => parsed.GetResult(option) is OptionResult { Implicit: false };
        return new()
        {
            Algorithm = Has("--algorithm") ? settings.Algorithm : null,
            Kernel = Has("--kernel") ? settings.Kernel : null,
            KuOffsetCentiDb = Has("--ku-offset") ? settings.KuOffsetCentiDb : null,
            COffsetCentiDb = Has("--c-offset") ? settings.COffsetCentiDb : null,
            MinSigmaCentiDb = Has("--min-sigma0") ? settings.MinSigmaCentiDb : null,
            MaxSigmaCentiDb = Has("--max-sigma0") ? settings.MaxSigmaCentiDb : null,
            MaxWaveHeightMm = Has("--max-swh") ? settings.MaxWaveHeightMm : null,
            AverageLength = Has("--average") ? settings.AverageLength : null,
            MaxGapMs = Has("--max-gap") ? settings.MaxGapMs : null,
        };
    }

    /// <summary>The longest gap is one and a half periods.</summary>
    private static int PeriodMs(ChainSettings settings) => Math.Max(1, 2 * settings.MaxGapMs / 3);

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

    private void CheckAltimeter(ParseResult parsed, RecordInputs inputs, bool hasRadio)
    {
        if (parsed.GetValue(_switch) || inputs.Files.Count > 0)
        {
            throw new InputException("--altimeter and --feed with its files both give the frames. Leave one out.");
        }

        if (parsed.GetValue(_rate) is not null || inputs.Job.SamplesPerFrame is not null)
        {
            throw new InputException(
                "An altimeter sends whole frames at its own pace. Give --rate and --compress to \"nadirwind replay\"."
            );
        }

        if (!hasRadio)
        {
            throw new InputException("--altimeter needs somewhere to send the telemetry. Add --listen or --downlink.");
        }
    }

    private int Fly(Feed feed, Instrument instrument, RecordInputs inputs, ChainSettings settings)
    {
        // Opening a pipe may wait for ever, and until then a signal that ends the process loses nothing.
        StopSignal? stop = null;
        try
        {
            inputs.ForEach(source =>
            {
                // Stored settings may name another algorithm, and the telemetry then flags what that one lacks.
                if (!instrument.HasStoredSettings || feed.Settings.InForce.Algorithm == settings.Algorithm.Id)
                {
                    source.Info.Runnable([settings.Algorithm]);
                }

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

    private TelemetrySettings Telemetry(ParseResult parsed, DeviceLink link) =>
        new()
        {
            DeviceId = link.DeviceId,
            SendsMeans = parsed.GetValue(_average) is not null,
            PacketBytes = parsed.GetValue(_packetBytes) ?? Defaults.PacketBytes,
            MaxWaitMs = (int?)(parsed.GetValue(_maxWait) * MsPerSecond) ?? Defaults.MaxWaitMs,
        };

    private void Summarise(Feed feed, Instrument instrument, FrameLineReader? lines)
    {
        long frames = lines is null ? feed.Frames : instrument.Counters.Frames;
        int winds = instrument.Counters.Winds;
        string cost = winds > 0 ? $", {(double)feed.Bytes / winds:F2} a wind" : "";
        terminal.Notice(
            $"{Plural.Of(frames, "frame")} gave {Plural.Of(winds, "wind")}. "
                + $"Sent {Plural.Of(feed.Packets, "packet")}: {Plural.Of(feed.Bytes, "byte")}{cost}."
        );
        if (lines?.BadLines > 0)
        {
            terminal.Notice(
                $"warning: {Plural.Of(lines.BadLines, "line")} from the altimeter could not be read. A line is "
                    + "time,lat,lon,ku,c,hs,flags in whole numbers: see docs/telemetry.md."
            );
        }

        if (frames > 0 && (winds == 0 || !feed.HasSentRows))
        {
            terminal.Notice(
                "warning: the telemetry holds no wind. \"nadirwind process\" with the same options says why."
            );
        }

        if (feed.Loop.WaitingPackets + feed.Loop.LostPackets is > 0 and int unsent)
        {
            terminal.Notice($"warning: {Plural.Of(unsent, "packet")} could not be sent, as nobody was listening.");
        }

        if (instrument.StorageState == StorageState.NotSaved)
        {
            terminal.Notice($"warning: --state: {instrument.StorageState.Describe()}.");
        }
    }
}
