using System.CommandLine;
using NadirWind.Cli.Options;
using NadirWind.Cli.Shell;
using NadirWind.GroundLink.Channels;
using NadirWind.GroundLink.Recordings;
using NadirWind.GroundLink.Telemetry;
using NadirWind.Processing.Inputs;
using NadirWind.Processing.Output;
using NadirWind.Records;
using NadirWind.Records.Files;

namespace NadirWind.Cli.Commands;

internal sealed class DecodeCommand(Terminal terminal)
{
    private readonly DownlinkDecoder _decoder = new();
    private readonly SerialOptions _serial = new();
    private readonly Argument<string[]> _inputs = new("FILE")
    {
        Description =
            "Telemetry or a saved downlink, plain or gzip; a folder of them; - for standard input; "
            + "or tcp://HOST:PORT or serial:PORT.",
        Arity = ArgumentArity.OneOrMore,
    };
    private readonly Option<string> _output = new("--output", "-o")
    {
        Description = "The file to write. Default: CSV on standard output.",
        HelpName = "OUT.csv|OUT.nc",
    };
    private readonly Option<string> _keyFile = TargetOptions.CreateKeyFile(
        "Not needed, since nothing is sent to the device."
    );
    private int _setupsTold;

    public static Command Create(Terminal terminal) => new DecodeCommand(terminal).Build();

    private static bool IsAddress(string input) =>
        !Path.Exists(input)
        && (
            input.Contains("://", StringComparison.Ordinal)
            || input.StartsWith("serial:", StringComparison.OrdinalIgnoreCase)
        );

    private Command Build()
    {
        Command command = new(
            "decode",
            """
            Write the winds that a device sent, with nothing recomputed, and count what was lost on the way.
            A pipe or a port is read until it closes, or until Ctrl-C.

            Example:
              nadirwind decode down.ccsds -o winds.nc
            """
        )
        {
            _inputs,
            _output,
            _keyFile,
        };
        _inputs.Validators.Add(RecordOptions.RefuseUnknownOptions);
        _serial.AddTo(command);
        command.SetAction(Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        string[] given = parsed.GetRequiredValue(_inputs);
        LinkAddress? address = FindAddress(given, parsed);
        IReadOnlyList<string> inputs = address is null ? InputPaths.Expand(given) : given;
        using StopSignal stop = new(terminal);
        using DecodedOutput output = CreateOutput(parsed, inputs, address is not null || inputs.Any(Pipes.MayBe));
        Receiver receiver = new(_decoder, () => Pass(output), stop.Token);
        int failures = inputs.Count(input => !TryRead(receiver, input, address));
        if (_decoder.Reception.Packets > 0 || failures == 0)
        {
            _decoder.End();
            Pass(output);
            output.Finish();
            Summarise();
        }

        if (stop.Token.IsCancellationRequested)
        {
            terminal.Notice("Stopped by a signal. The output holds the rows that had come.");
        }

        return failures > 0 ? ExitStatus.BadInput : ExitStatus.Success;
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

    private DecodedOutput CreateOutput(ParseResult parsed, IReadOnlyList<string> inputs, bool isLive)
    {
        if (parsed.GetValue(_output) is { } path and not InputPaths.StandardInput)
        {
            return new DecodedOutput(_decoder, path, [.. inputs, .. TargetOptions.KeyFiles(parsed, _keyFile)], isLive);
        }

        terminal.EndWhenOutputCloses();
        return new DecodedOutput(_decoder, terminal.Output);
    }

    /// <summary>An input that fails does not stop the rest, and the rows that it gave stay.</summary>
    private bool TryRead(Receiver receiver, string input, LinkAddress? address)
    {
        try
        {
            if (address is not null)
            {
                receiver.Read(address);
            }
            else
            {
                receiver.Read(() => RecordFormats.OpenPath(input, terminal.Input));
            }

            return true;
        }
        catch (Exception error) when (error is InputException or (IOException and not OutputException))
        {
            terminal.Fail(error is InputException ? error.Message : $"{input}: {error.Message}");
            return false;
        }
    }

    private void Pass(DecodedOutput output)
    {
        for (; _setupsTold < _decoder.Setups.Count; _setupsTold++)
        {
            terminal.Notice($"The device ran {_decoder.Setups[_setupsTold]}.");
        }

        output.Drain();
    }

    private void Summarise()
    {
        foreach (string finding in _decoder.Findings())
        {
            terminal.Notice($"warning: {finding}");
        }

        if (_decoder.EarlierPackets > 0)
        {
            terminal.Notice($"The input starts {Reception.Count(_decoder.EarlierPackets, "packet")} into the flight.");
        }

        if (_decoder.Latest is { } latest)
        {
            terminal.Notice(latest.DescribeCounts());
        }

        Reception reception = _decoder.Reception;
        string kinds = _decoder.DescribeKinds() is { Length: > 0 } text ? $" ({text})" : "";
        string repeats = reception.Repeats > 0 ? $" {Reception.Count(reception.Repeats, "repeat")} left out." : "";
        string runs = reception.Runs > 1 ? $" They come from {reception.Runs:N0} starts of the device." : "";
        terminal.Notice(
            $"{Reception.Count(reception.Packets, "packet")} gave {Reception.Count(_decoder.Rows, "row")} with "
                + $"{Reception.Count(_decoder.Winds, "wind")}{kinds}.{runs}{repeats}"
        );
    }
}
