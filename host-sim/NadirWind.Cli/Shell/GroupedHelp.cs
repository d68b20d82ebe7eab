using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace NadirWind.Cli.Shell;

/// <summary>Prints a command's help with the options that most people need first, and the others in groups.</summary>
internal sealed class GroupedHelp : SynchronousCommandLineAction
{
    /// <summary>A command with no more options than this has one list.</summary>
    public const int FewOptions = 9;

    private const string FirstHeading = "Options:";
    private const int MostColumns = 120;

    /// <summary>An option that is in no group comes first, in every command that has it.</summary>
    public static IReadOnlyList<(string Heading, string Options)> Groups { get; } =
    [
        ("More output", "--full --coastlines --map --no-map --time-axis --save-downlink"),
        ("Buoys", "--stations --buoy-position --buoy-height --buoy-hours"),
        ("Choosing records", "--max-latitude --from --before --no-rain --where --no-screen --min-coast-km"),
        (
            "Goals and statistics",
            "--budget --outliers --wave-goal --wave-budget --wave-outliers --confidence --tracks"
        ),
        ("Kriging", "--neighbours --radius-km --variogram --fit-variograms --withhold"),
        ("The link", "--key-file --packet-bytes --max-wait --after --timeout --baud --dtr --rts"),
        ("Tests", "--faults --rate --seed"),
        (
            "Computing the winds",
            "--ku-offset --c-offset --raw --screen --avoid-ice --compress --kernel --tables --high-wind "
                + "--envisat-limits --min-sigma0 --max-sigma0 --max-swh --max-gap"
        ),
        ("Reading files", "--products --variable --date-order --time-units --good-values --directions"),
    ];

    /// <summary>Help is given even where the command lacks something that it requires.</summary>
    public override bool ClearsParseErrors => true;

    public override int Invoke(ParseResult parseResult)
    {
        Option[] options = [.. parseResult.CommandResult.Command.Options.Where(option => !option.Hidden)];
        ILookup<string?, Option> byHeading = options.ToLookup(option =>
            options.Length > FewOptions ? HeadingOf(option) : null
        );
        TextWriter output = parseResult.InvocationConfiguration.Output;

        // The library has one list of options, so it is asked once for each group, with the other groups hidden.
        string HelpWith(string? heading)
        {
            Array.ForEach(options, option => option.Hidden = !byHeading[heading].Contains(option));
            using StringWriter text = new();
            parseResult.InvocationConfiguration.Output = text;
            HelpAction help = new();
            help.MaxWidth = Math.Min(help.MaxWidth, MostColumns);
            help.Invoke(parseResult);
            return text.ToString();
        }

        output.Write(HelpWith(heading: null));
        Array.ForEach([.. parseResult.RootCommandResult.Command.Options], option => option.Hidden = true);
        foreach ((string heading, _) in Groups.Where(group => byHeading.Contains(group.Heading)))
        {
            output.Write($"{heading}:{HelpWith(heading).Split(FirstHeading)[^1]}");
        }

        return ExitStatus.Success;
    }

    private static string? HeadingOf(Option option) =>
        Groups.FirstOrDefault(group => group.Options.Split(' ').Contains(option.Name)).Heading;
}
