using System.CommandLine;
using NadirWind.GroundLink.Channels;
using NadirWind.Records;
using NadirWind.Simulator.Faults;
using NadirWind.Simulator.Targets;

namespace NadirWind.Cli.Options;

/// <summary>Where a replay sends its frames, how it treats the link, and what it writes.</summary>
internal sealed class ReplayOptions(Command command)
{
    private readonly TargetOptions _target = new(command, required: false);
    private readonly Option<bool> _flight = command.AddSwitch(
        "--flight",
        "Send the records through the flight loop, the telemetry and the decoder, and judge the rows."
    );
    private readonly Option<string> _altimeter = command.AddText(
        "--altimeter",
        "T",
        "The same on a flying board: play its altimeter on this port, tcp://HOST:PORT or serial:PORT, and judge "
            + "the telemetry that comes from --target. No setting is changed."
    );
    private readonly Option<double?> _rate = command.AddNumber(
        "--rate",
        "HZ",
        1,
        1e6,
        "Frames a second for the first kernel, shown live: 1 is the instrument's own pace. Default: full speed."
    );
    private readonly Option<int?> _seed =
        command.AddWhole("--seed", "N", 0, int.MaxValue, "Chooses where the faults strike. Default: 1.");
    private readonly Option<string[]> _faults = command.AddList(
        "--faults",
        "KIND=N[,…]",
        "Inject faults: flip, drop or insert once in N bytes each way; "
            + "upset (a table bit), state (a bit of the chain) or reset once in N frames."
    );

    public Option<string> Downlink { get; } = command.AddText(
        "--save-downlink",
        "FILE",
        "Save the device's packets, which process can read. In a flight, its telemetry for decode."
    );

    public Option<bool> Json { get; } = command.AddSwitch("--json", "Print the result as JSON.");

    public Option<string> JUnit { get; } = command.AddText("--junit", "FILE", "Also write the result as JUnit XML.");

    public LinkSettings Bind(ParseResult parsed)
    {
        FaultPlan faults = parsed.GetValue(_faults) is [_, ..] lists
            ? FaultPlan.Parse(_faults.Name, string.Join(',', lists))
            : FaultPlan.None;
        if (parsed.GetValue(_seed) is { } seed)
        {
            if (faults == FaultPlan.None)
            {
                throw new InputException("--seed applies only with --faults. Add that, or leave it out.");
            }

            faults = faults with { Seed = seed };
        }

        LinkSettings link = new(_target.Bind(parsed)) { Rate = parsed.GetValue(_rate), Faults = faults };
        if (IsFlight(parsed))
        {
            CheckFlight(link, Altimeter(parsed));
        }

        return link;
    }

    public bool IsFlight(ParseResult parsed) => parsed.GetValue(_flight) || parsed.GetValue(_altimeter) is not null;

    /// <summary>Two serial ports have the same speed and control lines.</summary>
    public LinkAddress? Altimeter(ParseResult parsed) =>
        parsed.GetValue(_altimeter) is { } text
            ? _target.ApplySerial(LinkAddress.Parse(_altimeter.Name, text), parsed)
            : null;

    private static void CheckFlight(LinkSettings link, LinkAddress? altimeter)
    {
        if (link.Faults != FaultPlan.None)
        {
            throw new InputException("--faults strikes a host's frames, and a flight has none. Leave one option out.");
        }

        bool isLocal = link.Address is LinkAddress.Local;
        if (altimeter is LinkAddress.Local || isLocal != (altimeter is null))
        {
            throw new InputException(
                "A flight on a board needs both its ports: the radio's as --target, and the altimeter's as "
                    + "--altimeter. For the firmware in this process, give --flight alone."
            );
        }

        if (altimeter?.Text == link.Address.Text)
        {
            throw new InputException("--target and --altimeter name the same port. A flying board has one for each.");
        }
    }
}
