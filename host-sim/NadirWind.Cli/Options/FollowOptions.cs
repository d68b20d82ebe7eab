using System.CommandLine;
using NadirWind.Processing;
using NadirWind.Records;

namespace NadirWind.Cli.Options;

/// <summary>The options that make a command a station.</summary>
/// <param name="onStream">What the command then does with a stream, for the help.</param>
/// <param name="offersPackets">Whether --format also takes ccsds, for any output.</param>
internal sealed class FollowOptions(Command command, string onStream, bool offersPackets = false)
{
    private const string Packets = "ccsds";

    public Option<bool> Follow { get; } = command.AddSwitch(
        "--follow",
        $"Run unattended until a signal. {onStream}On a folder, write one output for each file as it arrives."
    );

    public Option<string> Format { get; } = command.AddChoice(
        "--format",
        offersPackets ? ["csv", "nc", Packets] : ["csv", "nc"],
        (offersPackets ? "ccsds writes a plain packet for each row, for a ground system. Otherwise the" : "The")
            + " form of a followed folder's outputs. Default: csv."
    );

    public bool AsksForPackets(ParseResult parsed) => parsed.GetValue(Format) == Packets;

    /// <summary>The form of the outputs where a folder is followed, and otherwise null.</summary>
    public OutputFormat? FolderFormat(ParseResult parsed, string[] inputs)
    {
        if (parsed.GetValue(Follow) && inputs.Length > 1)
        {
            throw new InputException("--follow takes one folder, one stream or -. Give each a station of its own.");
        }

        string? format = parsed.GetValue(Format);
        if (parsed.GetValue(Follow) && Directory.Exists(inputs[0]))
        {
            return format switch
            {
                "nc" => OutputFormat.NetCdf,
                Packets => OutputFormat.Ccsds,
                _ => OutputFormat.Csv,
            };
        }

        return format is null or Packets
            ? null
            : throw new InputException(
                $"--format {format} is for a followed folder. Otherwise name a .csv or a .nc file with -o."
            );
    }
}
