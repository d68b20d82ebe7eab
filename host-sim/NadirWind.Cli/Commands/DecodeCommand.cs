using System.CommandLine;
using NadirWind.Cli.Options;
using NadirWind.Cli.Shell;
using NadirWind.GroundLink.Channels;
using NadirWind.Processing;
using NadirWind.Records;
using NadirWind.Records.Files;
using NadirWind.Records.Writing;

namespace NadirWind.Cli.Commands;

internal sealed class DecodeCommand(Command command, Terminal terminal)
{
    private readonly Argument<string[]> _inputs = command.AddPaths<string[]>(
        "FILE",
        ArgumentArity.OneOrMore,
        "Telemetry or a saved downlink: bytes, or hex or base64 in any text, plain or gzip; a folder of them; "
            + "- for standard input; or tcp://HOST:PORT or serial:PORT."
    );
    private readonly Option<string> _output = command.AddOutput(
        "OUT.csv|OUT.nc|DIR",
        "The file to write, or for a followed folder the folder. Default: CSV on standard output."
    );
    private readonly Option<string[]> _with = command.AddList(
        "--with",
        "device,setup",
        "Add columns: device, for the id of each row's device; setup, for its settings and tables."
    );

    private readonly FollowOptions _station = new(command, onStream: "", offersPackets: true);
    private readonly SerialOptions _serial = new(command);

    public static Command Create(Terminal terminal)
    {
        Command command = new(
            "decode",
            """
            Write the winds that a device sent, with nothing recomputed, and count what was lost on the way.
            A pipe or a port is read until it closes, or until Ctrl-C.

            Example:
              nadirwind decode down.ccsds -o winds.nc
              nadirwind decode inbox/ --with device,setup -o winds.csv
              nadirwind decode inbox/ --follow -o winds/
            """
        );

        // It does nothing, since nothing is sent to the device. Scripts that give it must keep working.
        TargetOptions.AddKeyFile(command, "Unused.").Hidden = true;
        command.SetAction(new DecodeCommand(command, terminal).Run);
        return command;
    }

    private static bool IsAddress(string input) =>
        !Path.Exists(input)
        && (
            input.Contains("://", StringComparison.Ordinal)
            || input.StartsWith("serial:", StringComparison.OrdinalIgnoreCase)
        );

    private int Run(ParseResult parsed)
    {
        string[] given = parsed.GetRequiredValue(_inputs);
        LinkAddress? address = FindAddress(given, parsed);
        string output = parsed.GetValue(_output) ?? InputPaths.StandardInput;
        OutputFormat? folderFormat = _station.FolderFormat(parsed, given);
        if (output == InputPaths.StandardInput)
        {
            terminal.EndWhenOutputCloses();
        }
        else if (folderFormat is null)
        {
            AtomicFile.Check(output, parsed.InputFiles());
        }

        string[] with = NameList.Read(parsed, _with, ["device", "setup"]);
        TelemetryDecoder decoder = new()
        {
            WithDevice = with.Contains("device"),
            WithSetup = with.Contains("setup"),
            WritesPackets = _station.AsksForPackets(parsed),
            OnNotice = notice => terminal.Notice(notice.Text),
            StandardInput = terminal.Input,
            StandardOutput = terminal.Output,
        };
        using StopSignal stop = new(terminal);
        if (folderFormat is { } format)
        {
            // A file that is set aside is part of a station's ordinary work.
            decoder.FollowFolder(given[0], output, format, stop.Token);
            return ExitStatus.Success;
        }

        using ChannelStream? port = address is null ? null : new(address, terminal.Notice);
        DecodingSummary summary = port is null
            ? decoder.Decode(given, output, stop.Token)
            : decoder.DecodeStream(port, given[0], output, stop.Token);
        if (stop.Token.IsCancellationRequested)
        {
            terminal.Notice("Stopped by a signal. The output holds the rows that had come.");
        }

        return summary.Failures.Count > 0 ? ExitStatus.BadInput : ExitStatus.Success;
    }

    private LinkAddress? FindAddress(string[] given, ParseResult parsed)
    {
        if (Array.Find(given, IsAddress) is not { } text)
        {
            _serial.RefuseFor("a file", parsed);
            return null;
        }

        return given.Length == 1
            ? _serial.Apply(LinkAddress.Parse("The address", text, listens: true), parsed)
            : throw new InputException($"{text}: a port has no end, so it must be the only input.");
    }
}
