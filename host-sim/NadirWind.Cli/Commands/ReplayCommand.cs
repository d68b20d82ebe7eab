using System.CommandLine;
using System.Diagnostics;
using NadirWind.Cli.Options;
using NadirWind.Cli.Printing;
using NadirWind.Cli.Shell;
using NadirWind.Records;
using NadirWind.Records.Altimeter;
using NadirWind.Records.Files;
using NadirWind.Records.Writing;
using NadirWind.Reports.Pages;
using NadirWind.Reports.Replay;
using NadirWind.Simulator.Replay;
using NadirWind.Tables;
using NadirWind.Tables.Recipes;

namespace NadirWind.Cli.Commands;

internal sealed class ReplayCommand(Command command, Terminal terminal)
{
    private readonly RecordOptions _records = new(command, filesRequired: false);
    private readonly WindOptions _winds = new(
        command,
        several: true,
        defaultKernel: "all that the target has",
        [KernelKind.Fixed, KernelKind.Float],
        takesGap: true
    );

    private readonly ReplayOptions _options = new(command);
    private readonly ReportOption _report = new(command);
    private readonly ReplayFigures _figures = new();
    private readonly Stopwatch _clock = new();

    public static Command Create(Terminal terminal)
    {
        Command command = new(
            "replay",
            """
            Feed records to the firmware and check every answer against the double-precision reference.
            With no FILE, a built-in synthetic pass is replayed, and every optional step is checked too.

            Example:
              nadirwind replay pass.nc --algorithm lcm,mcw --target serial:/dev/ttyUSB0 --junit replay.xml
              nadirwind replay pass.nc --flight
              nadirwind replay pass.nc --raw --target serial:/dev/ttyUSB0 --altimeter serial:/dev/ttyUSB1
            """
        );
        command.SetAction(new ReplayCommand(command, terminal).Run);
        return command;
    }

    private static void CheckOutputs(string?[] paths, string[] inputs)
    {
        HashSet<string> seen = [];
        foreach (string path in paths.OfType<string>())
        {
            AtomicFile.Check(path, inputs);
            if (!seen.Add(Path.GetFullPath(path)))
            {
                throw new InputException($"{path}: two outputs have this name. Give each its own.");
            }
        }
    }

    /// <summary>What came down before a failure is kept: it is the evidence.</summary>
    private static ReplayOutcome Keep(AtomicFile? downlink, ReplayOutcome outcome)
    {
        try
        {
            bool hasPackets = outcome.Link?.Frames > 0 || outcome.Scores.Any(score => score.Rows > 0);
            if (hasPackets && outcome.OutputFailures.Count == 0)
            {
                downlink?.Commit();
            }

            return outcome;
        }
        catch (OutputException error)
        {
            return outcome.WithOutputFailure(error.Message);
        }
    }

    private static Provenance Describe(ParseResult parsed, ReplayOutcome outcome) =>
        new(
            "replay",
            GivenOptions.Of(parsed),
            [
                .. ProvenanceInput.Of("records", outcome.Sources),
                .. ProvenanceInput.Of("unread", outcome.UnreadFiles.Select(file => file.Path)),
            ],
            outcome.Tables
        );

    private static int StatusOf(ReplayOutcome outcome)
    {
        if (
            outcome.Verdict == ReplayVerdict.Incomplete
            || outcome.UnreadFiles.Count > 0
            || outcome.OutputFailures.Count > 0
        )
        {
            return ExitStatus.BadInput;
        }

        return outcome.Verdict == ReplayVerdict.Pass ? ExitStatus.Success : ExitStatus.CheckFailed;
    }

    private int Run(ParseResult parsed)
    {
        _clock.Start();
        RecordInputs inputs = _records.Bind(parsed, terminal, _winds);
        string[] read = inputs.AllFiles;
        string? downlinkPath = parsed.GetValue(_options.Downlink);
        CheckOutputs([parsed.GetValue(_options.JUnit), downlinkPath, parsed.GetValue(_report.Option)], read);
        ReplayPlan plan = new(inputs.Job.Chain, _options.Bind(parsed))
        {
            Algorithms = parsed.GetResult("--algorithm") is null ? null : _winds.Algorithms(parsed),
            Kernel = _winds.Kernel(parsed),
            IsFlight = _options.IsFlight(parsed),
            Altimeter = _options.Altimeter(parsed),
            SamplesPerFrame = inputs.Job.SamplesPerFrame,
            RequiresBuiltInTables = parsed.GetValue<string>("--tables") == TableSet.BuiltIn.Origin,
        };
        if (plan.Altimeter is not null)
        {
            // The board's settings are not known yet, and an altimeter sends all that it has.
            inputs.Options = inputs.Options with { Details = RecordDetails.Retracker };
        }

        if (inputs.Files.Count == 0 && plan.SamplesPerFrame is not null)
        {
            throw new InputException("--compress needs files of samples: the built-in pass is of whole frames.");
        }

        if (inputs.Files.Count == 0 && !parsed.GetValue(_options.Json))
        {
            terminal.Out.WriteLine(
                "Replaying the built-in SYNTHETIC pass: made-up calm, storm, rain, land, ice and gaps. "
                    + "Name files to replay real records.\n"
            );
        }

        using StopSignal stop = new(terminal);
        ReplayOutcome outcome;
        using (
            AtomicFile? downlink = downlinkPath is null
                ? null
                : AtomicFile.Create(downlinkPath, read, removesOnSignal: false, terminal.Notice)
        )
        {
            outcome = Keep(downlink, Execute(plan, inputs, parsed, downlink?.Stream, stop.Token));
        }

        ReplayPrinter.PrintTrouble(terminal, outcome);
        outcome = ReplayOutputs.Write(outcome, Reports(parsed, read));
        foreach (string failure in outcome.OutputFailures)
        {
            terminal.Fail(failure);
        }

        return StatusOf(outcome);
    }

    private ReplayOutcome Execute(
        ReplayPlan plan,
        RecordInputs inputs,
        ParseResult parsed,
        Stream? downlink,
        CancellationToken stop
    )
    {
        using ReplayView view = new(
            terminal,
            isLive: plan.Link.Rate is not null || inputs.Files.Contains(InputPaths.StandardInput)
        );
        RunObserver[] observers = parsed.GetValue(_report.Option) is null
            ? [view.Observe]
            : [view.Observe, _figures.Observe];

        // The firmware must answer a repeated record rightly too.
        inputs.KeepsDuplicates = true;
        ReplayRun run = new(plan, inputs, observers, stop)
        {
            Notice = terminal.Notice,
            Connected = device => LinkPrinter.Warn(terminal, plan.Link, device),
        };
        view.Show(run);
        return run.Execute(downlink);
    }

    private IEnumerable<Action<ReplayOutcome>> Reports(ParseResult parsed, string[] read)
    {
        if (parsed.GetValue(_options.JUnit) is { } junit)
        {
            yield return outcome =>
                AtomicFile.WriteText(
                    junit,
                    read,
                    writer => ReplayJUnit.Write(writer, outcome, _clock.Elapsed),
                    terminal.Notice
                );
        }

        if (_report.Bind(parsed, terminal, read) is { } page)
        {
            yield return outcome => page.Write(ReplayPage.Write(outcome, _figures, Describe(parsed, outcome)));
        }

        if (parsed.GetValue(_options.Json))
        {
            yield return outcome => terminal.Out.WriteLine(ReplayJson.Write(outcome, Describe(parsed, outcome)));
        }
        else
        {
            yield return outcome => ReplayPrinter.Print(terminal.Out, outcome);
        }
    }
}
