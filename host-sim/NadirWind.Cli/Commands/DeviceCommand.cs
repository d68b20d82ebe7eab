using System.CommandLine;
using System.CommandLine.Parsing;
using NadirWind.Cli.Options;
using NadirWind.Cli.Printing;
using NadirWind.Cli.Shell;
using NadirWind.Flight;
using NadirWind.GroundLink.Channels;
using NadirWind.GroundLink.Commands;
using NadirWind.GroundLink.Packets;
using NadirWind.Link;
using NadirWind.Processing.Options;
using NadirWind.Records;
using NadirWind.Simulator.Devices;
using NadirWind.Simulator.Telemetry;
using NadirWind.Tables.Recipes;

namespace NadirWind.Cli.Commands;

internal sealed class DeviceCommand(Command command, Terminal terminal)
{
    private const string AlgorithmOption = "--algorithm";

    private readonly Option<string> _listen = command.AddText(
        "--listen",
        "ADDRESS",
        "Take commands at tcp://ADDRESS:PORT, where port 0 is any free one, or serial:PORT. "
            + "With file:DIR, each file that appears in DIR is one message."
    );
    private readonly Option<string> _altimeter = command.AddText(
        "--altimeter",
        "ADDRESS",
        "Fly on the lines that an altimeter sends to tcp://ADDRESS:PORT or serial:PORT, until Ctrl-C."
    );
    private readonly Option<string> _state = command.AddText(
        "--state",
        "DIR",
        "Keep uploaded tables and the settings in this folder, so that they outlive a restart."
    );
    private readonly Option<string> _keyFile =
        TargetOptions.AddKeyFile(command, "Obey a change only if it is signed with this key.");
    private readonly Option<long?> _deviceId =
        MessageOptions.AddDeviceId(command, "The id that its telemetry gives, and that a message must name.");

    private readonly SerialOptions _serial = new(command);

    // The options above apply on the bench too. Of those that a flight adds, only this one does.
    private readonly string[] _forBench = [.. command.Options.Select(option => option.Name), AlgorithmOption];
    private readonly FeedRun _feed = new(command, terminal);

    public static Command Create(Terminal terminal)
    {
        Command command = new(
            "device",
            """
            Run the firmware on this computer.
            With --listen alone it waits on the bench for replay and tables upload, until Ctrl-C.
            There, --algorithm A[,A…] names the only tables that it holds, as on a small board.
            The other options after --feed are for a flight.

            Example:
              nadirwind device --listen tcp://127.0.0.1:5025
              nadirwind device --feed passes/ --downlink down.ccsds
              nadirwind device --feed passes/ --downlink down.ccsds --listen file:outbox --device-id 7
              nadirwind device --altimeter tcp://127.0.0.1:5026 --listen tcp://127.0.0.1:5025
            """
        );
        command.SetAction(new DeviceCommand(command, terminal).Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        bool flies = _feed.IsAsked(parsed) || parsed.GetValue(_altimeter) is not null;
        if (!flies)
        {
            RefuseFlightOptions(parsed);
        }

        DeviceLink link = BindLink(parsed, flies);
        string[] names = flies ? [] : parsed.GetValue<string[]>(AlgorithmOption) ?? [];
        AlgorithmRecipe[] held = [.. names.SelectMany(OptionReader.Algorithms).Distinct()];
        string? folder = parsed.GetValue(_state);
        using FolderStorage? storage = folder is null ? null : FolderStorage.Open(folder);
        if (link is { Folder: not null, Key: not null } && storage is null)
        {
            terminal.Notice(
                "warning: without --state the device forgets its last command, so a restart lets old messages in."
            );
        }

        if (flies)
        {
            return _feed.Run(parsed, Boot(), link);
        }

        if (link.Folder is not null)
        {
            return TakeMessages(Boot(), link);
        }

        using DeviceServer server = new(link.Address!, BootBench) { Notice = terminal.Notice };
        link.Announce(terminal.Out, server.Address, server.IsOpenToNetwork);
        server.Run(CancellationToken.None);
        return ExitStatus.Success;

        Device BootBench()
        {
            Device device = DesktopDevice.Create(Boot(), link.Key);
            device.Id = link.DeviceId;
            return device;
        }

        Instrument Boot()
        {
            Instrument instrument = DesktopDevice.CreateInstrument(held);
            if (storage is not null && instrument.Restore(storage).IsTrouble())
            {
                terminal.Notice($"warning: {folder}: {instrument.StorageState.Describe()}.");
            }

            return instrument;
        }
    }

    private DeviceLink BindLink(ParseResult parsed, bool flies)
    {
        string? text = parsed.GetValue(_listen);
        if (text is null && !flies)
        {
            throw new InputException("Option '--listen' or '--feed' is required. Add --help to see an example.");
        }

        MessageFolder? folder = MessageFolder.Parse(_listen.Name, text);
        LinkAddress? Port(Option<string> option) =>
            parsed.GetValue(option) is { } given ? LinkAddress.Parse(option.Name, given, listens: true) : null;
        LinkAddress? WithSerialOptions(LinkAddress? port) =>
            port is LinkAddress.Serial ? _serial.Apply(port, parsed) : port;

        (LinkAddress? address, LinkAddress? altimeter) = (folder is null ? Port(_listen) : null, Port(_altimeter));
        if (address is not LinkAddress.Serial && altimeter is not LinkAddress.Serial)
        {
            _serial.RefuseFor(address?.Text ?? (folder is null ? "a flight without --listen" : "a folder"), parsed);
        }

        return new DeviceLink(terminal)
        {
            Address = WithSerialOptions(address),
            Altimeter = WithSerialOptions(altimeter),
            Folder = folder,
            DeviceId = (int)(parsed.GetValue(_deviceId) ?? 0),
            Key = TargetOptions.ReadKey(parsed.GetValue(_keyFile)),
        };
    }

    /// <summary>A flight with no frames, whose telemetry only says what became of the commands.</summary>
    private int TakeMessages(Instrument instrument, DeviceLink link)
    {
        using StopSignal stop = new(terminal);
        TelemetrySettings telemetry = new() { DeviceId = link.DeviceId };
        Feed feed = new(instrument, telemetry, new CommandPrinter(terminal).Print) { IsRealTime = true };
        feed.Loop.Listen(new Device(instrument) { Authenticator = link.Key }, link.OpenFolder(terminal.Out)!);
        feed.RunUntilStopped(stop.Token);
        return ExitStatus.Success;
    }

    private void RefuseFlightOptions(ParseResult parsed)
    {
        foreach (SymbolResult result in parsed.CommandResult.Children)
        {
            if (result is OptionResult { Implicit: false, Option.Name: string name } && !_forBench.Contains(name))
            {
                throw new InputException($"{name} applies only with --feed. Add that, or leave it out.");
            }

            if (result is ArgumentResult { Tokens: [Token file, ..] })
            {
                throw new InputException(
                    $"'{file.Value}': a file applies only with --feed. Add that, or leave it out."
                );
            }
        }
    }
}
