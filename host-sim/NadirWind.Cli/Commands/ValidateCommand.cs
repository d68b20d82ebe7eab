using System.CommandLine;
using NadirWind.Cli.Options;
using NadirWind.Cli.Printing;
using NadirWind.Cli.Shell;
using NadirWind.Processing.Chain;
using NadirWind.Processing.Inputs;
using NadirWind.Records;
using NadirWind.Records.Buoys;
using NadirWind.Records.Files;
using NadirWind.Reports.Comparisons;
using NadirWind.Reports.Maps;
using NadirWind.Reports.Pages;
using NadirWind.Tables.Recipes;
using NadirWind.Validation.Buoys;
using NadirWind.Validation.Comparing;

namespace NadirWind.Cli.Commands;

internal sealed class ValidateCommand(Command command, Terminal terminal)
{
    /// <summary>The same for any number of records, since they wait in scratch files.</summary>
    private const long WorkingBytes = 24 * MemoryLimit.Megabyte;

    private readonly Option<bool> _json = command.AddSwitch("--json", "Print every figure as JSON.");
    private readonly Option<bool> _full = command.AddSwitch("--full", "Print every table.");
    private readonly ReportOption _report = new(command);
    private readonly CoastlinesOption _coastlines = new(command);
    private readonly Option<string[]> _tracks = command.AddFiles(
        "--tracks",
        "The altimeter files behind the match-ups, to measure the difference that distance makes."
    );

    private readonly WindOptions _winds = new(command, several: true);
    private readonly ValidationOptions _validation = new(command);
    private readonly BuoyOptions _buoys = new(
        command,
        "Whole buoy series, to check daily fields or to measure the difference that time makes to match-ups:"
    );
    private readonly RecordOptions _records = new(command) { OtherFields = BuoyFile.Fields };

    public static Command Create(Terminal terminal)
    {
        Command command = new(
            "validate",
            """
            Compare winds and wave heights with buoy match-ups, or with a product's model wind,
            and judge them against a goal.
            Given the daily fields that grid writes, compare them with the daily means of the --buoy files.

            Example:
              nadirwind validate pairs.csv --algorithm lcm,mcw --report report.html
            """
        );
        command.SetAction(new ValidateCommand(command, terminal).Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        MemoryLimit.Require(WorkingBytes, "A validation");
        ValidationSettings settings = _validation.Bind(parsed);
        IReadOnlyList<AlgorithmRecipe> algorithms = _winds.Algorithms(parsed);
        RecordInputs inputs = _records.Bind(parsed, terminal, _winds);
        RecordInputs tracks = new(terminal, InputPaths.Expand(parsed.GetValue(_tracks) ?? []), inputs.Job);
        ReportFile? report = _report.Bind(
            parsed,
            terminal,
            [.. inputs.AllFiles, .. tracks.Files, .. _buoys.Inputs(parsed)]
        );

        ChainSettings chain = inputs.Job.Chain;
        FileBatch buoyFiles = new(terminal.Notifier);
        IReadOnlyList<BuoySeries> buoys = _buoys.Load(parsed, terminal, buoyFiles, inputs);
        tracks.Options = tracks.Options with { OptionalVariables = inputs.Options.OptionalVariables };
        ProvenanceInput[] buoyInputs =
        [
            .. ProvenanceInput.Of("buoys", _buoys.Inputs(parsed).Except(buoyFiles.Failures)),
        ];
        if (FieldValidation.Applies(inputs.Files, withBuoys: buoys.Count > 0))
        {
            return buoyFiles.AllFailed
                ? ExitStatus.Of(buoyFiles)
                : Math.Max(
                    ExitStatus.Of(buoyFiles),
                    FieldValidation.Run(parsed, terminal, inputs.Files, buoys, buoyInputs, report)
                );
        }

        Coastlines? coastlines = _coastlines.Bind(parsed);
        if (coastlines is not null && report is null)
        {
            throw new InputException(
                "--coastlines are drawn on the page's map. Add --report OUT.html, or leave it out."
            );
        }

        using RecordSetReader compared = new(chain, algorithms, settings);
        using RecordSetReader along = new(
            chain,
            algorithms,
            settings with
            {
                Conditions = [],
                MaxKm = null,
                MaxMinutes = null,
            }
        );
        int status = new[] { ExitStatus.Of(buoyFiles), Read(inputs, compared), Read(tracks, along) }.Max();
        if (inputs.AllFailed)
        {
            return status;
        }

        ValidationInput input = new(compared.ToSet(), tracks.Files.Count > 0 ? along.ToSet() : null, buoys)
        {
            Files = [.. inputs.Files.Except(inputs.Failures)],
            Chain = chain,
        };
        string lead = (settings.AlgorithmsNamed ? algorithms[0] : Catalog.Default).Name;
        ValidationResult result = new Validator(input, settings).Run(lead);
        Provenance provenance = new(
            "validate",
            GivenOptions.Of(parsed),
            [
                .. ProvenanceInput.Of("records", input.Records.Sources),
                .. ProvenanceInput.Of("tracks", input.Tracks?.Sources ?? []),
                .. buoyInputs,
                .. ProvenanceInput.Of("unread", [.. inputs.Failures, .. tracks.Failures, .. buoyFiles.Failures]),
            ],
            chain.Tables
        );
        Print(parsed, result, provenance);
        report?.Write(ValidationPage.Write(result, provenance, coastlines));
        return status == ExitStatus.Success && result.FailsCheck ? ExitStatus.CheckFailed : status;
    }

    private static int Read(RecordInputs inputs, RecordSetReader reader)
    {
        inputs.Options = reader.Reading(inputs.Options);
        inputs.WarnsOfOverlaps = false;
        return inputs.ForEach(reader.Add);
    }

    private void Print(ParseResult parsed, ValidationResult result, Provenance provenance)
    {
        foreach (string warning in result.Warnings)
        {
            terminal.Notice($"warning: {warning}");
        }

        if (parsed.GetValue(_json))
        {
            terminal.Out.WriteLine(ValidationJson.Write(result, provenance));
        }
        else
        {
            ValidationPrinter.Print(terminal.Out, result, parsed.GetValue(_full));
        }
    }
}
