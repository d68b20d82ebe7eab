using System.CommandLine;
using NadirWind.Cli.Options;
using NadirWind.Cli.Printing;
using NadirWind.Cli.Shell;
using NadirWind.Gridding.DailyFields;
using NadirWind.Processing.Inputs;
using NadirWind.Records;
using NadirWind.Reports.Comparisons;
using NadirWind.Reports.Pages;
using NadirWind.Validation.Buoys;
using NadirWind.Validation.FieldChecks;

namespace NadirWind.Cli.Commands;

/// <summary>What <c>validate</c> does when its files are daily fields.</summary>
internal static class FieldValidation
{
    private static readonly string[] Applicable =
    [
        "--json", "--full", "--report", "--buoy", "--stations", "--buoy-position", "--buoy-height",
        "--date-order", "--time-units",
    ];

    /// <summary>Without buoys the first file decides, so that a batch of altimeter files is not opened twice.</summary>
    public static bool Applies(IReadOnlyList<string> files, bool withBuoys) =>
        files.Take(withBuoys ? files.Count : 1).Any(DailyFieldReader.Recognises);

    public static int Run(
        ParseResult parsed,
        Terminal terminal,
        IReadOnlyList<string> files,
        IReadOnlyList<BuoySeries> buoys,
        IEnumerable<ProvenanceInput> buoyInputs,
        ReportFile? page
    )
    {
        if (parsed.Given().FirstOrDefault(given => !Applicable.Contains(given.Option.Name)) is { } idle)
        {
            throw new InputException($"{idle.Option.Name} does not apply to daily fields. Leave it out.");
        }

        if (buoys.Count == 0)
        {
            throw new InputException($"{files[0]}: a daily field is checked against buoys. Add --buoy FILE.");
        }

        FileBatch batch = new(terminal.Notifier);
        FieldMatcher matcher = new(buoys);
        batch.TryEach(files, file => matcher.Add(DailyFieldReader.Read(file)));
        foreach ((string reason, int count) in matcher.Misses)
        {
            terminal.Notice($"Buoy days left out because {reason}: {count:N0}.");
        }

        IReadOnlyList<BuoyDay> days = matcher.Days;
        if (days.Count == 0)
        {
            return batch.AllFailed
                ? ExitStatus.Of(batch)
                : throw new InputException(
                    "No buoy day could be compared with a field. Give buoy files of the fields' days and region."
                );
        }

        Provenance provenance = new(
            "validate",
            GivenOptions.Of(parsed),
            [
                .. ProvenanceInput.Of("fields", files.Except(batch.Failures)),
                .. buoyInputs,
                .. ProvenanceInput.Of("unread", batch.Failures),
            ]
        );
        FieldReport report = new(days, provenance);
        if (parsed.GetValue<bool>("--json"))
        {
            terminal.Out.WriteLine(report.Json());
        }
        else
        {
            ValidationPrinter.Print(terminal.Out, report.Summary);
            if (!report.Days.IsDetail || parsed.GetValue<bool>("--full"))
            {
                ValidationPrinter.Print(terminal.Out, report.Days);
            }
        }

        page?.Write(report.Page());
        return ExitStatus.Of(batch);
    }
}
