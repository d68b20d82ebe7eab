using System.CommandLine;
using System.CommandLine.Parsing;
using NadirWind.Cli.Options;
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

internal sealed class DeviceCommand(Terminal terminal)
{
    private const string AlgorithmOption = "--algorithm";

    private readonly FeedRun _feed = new(terminal);
    private readonly Option<string> _listen = new("--listen")
    {
        Description = "Take commands at tcp://ADDRESS:PORT, where port 0 is any free one, or serial:PORT.",
        HelpName = "ADDRESS",
    };
    private readonly SerialOptions _serial = new();
    private readonly Option<string> _state = new("--state")
    {
        Description = "Keep uploaded tables and the settings in this folder, so that they outlive a restart.",
        HelpName = "DIR",
    };
    private readonly Option<string> _keyFile = TargetOptions.CreateKeyFile(
        "Obey a change only if it is signed with this key."
    );
    private string[] _forBench = [];

    public static Command Create(Terminal terminal) => new DeviceCommand(terminal).Build();

    private Command Build()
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
            """
        )
        {
            _listen,
            _state,
            _keyFile,
        };
        _serial.AddTo(command);
        _forBench = [.. command.Options.Select(option => option.Name), AlgorithmOption];
        _feed.AddTo(command);
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        bool flies = parsed.GetValue(_feed.Switch);
        if (!flies)
        {
            RefuseFlightOptions(parsed);
        }

        LinkAddress? address = null;
        if (parsed.GetValue(_listen) is { } text)
        {
            address = _serial.Apply(LinkAddress.Parse(_listen.Name, text, listens: true), parsed);
        }
        else if (flies)
        {
            _serial.RefuseFor("a flight without --listen", parsed);
        }
        else
        {
            throw new InputException("Option '--listen' or '--feed' is required. Add --help to see an example.");
        }

        string[] names = flies ? [] : parsed.GetValue<string[]>(AlgorithmOption) ?? [];
        AlgorithmRecipe[] held = [.. names.SelectMany(OptionReader.Algorithms).Distinct()];
        DeviceKey? key = TargetOptions.ReadKey(parsed.GetValue(_keyFile));
        string? folder = parsed.GetValue(_state);
        FolderStorage? storage = folder is null ? null : FolderStorage.Open(folder);
        if (flies)
        {
            return _feed.Run(
                parsed,
                Boot(),
                key,
                TargetOptions.KeyFiles(parsed, _keyFile),
                address is null ? null : OpenUplink
            );
        }

        using DeviceServer server = new(address!, () => DesktopDevice.Create(Boot(), key)) { Notice = terminal.Notice };
        Announce(terminal.Out, server.Address, server.IsOpenToNetwork && key is null);
        server.Run(CancellationToken.None);
        return ExitStatus.Success;

        Instrument Boot()
        {
            Instrument instrument = DesktopDevice.CreateInstrument(held);
            if (storage is not null && instrument.Restore(storage).IsTrouble())
            {
                terminal.Notice($"warning: {folder}: {instrument.StorageState.Describe()}.");
            }

            return instrument;
        }

        PolledPort OpenUplink(TextWriter output)
        {
            PolledPort port = new(address!, terminal.Notice);
            Announce(output, port.Address, port.IsOpenToNetwork && key is null);
            return port;
        }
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

    private void Announce(TextWriter output, string address, bool isOpenToAll)
    {
        if (isOpenToAll)
        {
            terminal.Notice(
                "warning: the link has no authentication. Whoever reaches this address can replace the tables. "
                    + "Add --key-file."
            );
        }

        output.WriteLine(Excerpt.Printable($"Listening on {address}"));
    }
}
