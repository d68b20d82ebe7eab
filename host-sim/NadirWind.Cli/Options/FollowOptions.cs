using System.CommandLine;
using NadirWind.Processing;
using NadirWind.Records;

namespace NadirWind.Cli.Options;

/// <summary>The options that make a command a station.</summary>
/// <param name="onStream">What the command then does with a stream, for the help.</param>
internal sealed class FollowOptions(string onStream)
{
    public Option<bool> Follow { get; } =
        new("--follow")
        {
            Description =
                $"Run unattended until a signal. {onStream}On a folder, write one output for each file as it arrives.",
        };

    public Option<string> Format { get; } =
        new Option<string>("--format")
        {
            Description = "The form of a followed folder's outputs. Default: csv.",
        }.AcceptOnlyFromAmong("csv", "nc");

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
            return format == "nc" ? OutputFormat.NetCdf : OutputFormat.Csv;
        }

        return format is null
            ? null
            : throw new InputException(
                "--format is for a followed folder. Otherwise name a .csv or a .nc file with -o."
            );
    }
}
