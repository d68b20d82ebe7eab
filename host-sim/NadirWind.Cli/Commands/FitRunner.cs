using System.CommandLine;
using System.Text;
using NadirWind.Cli.Options;
using NadirWind.Cli.Printing;
using NadirWind.Cli.Shell;
using NadirWind.Records;
using NadirWind.Records.Writing;
using NadirWind.Tables;
using NadirWind.Tables.Fitting;
using NadirWind.Tables.Images;
using NadirWind.Tables.ModelFiles;
using NadirWind.Tables.Models;
using NadirWind.Tables.Recipes;
using NadirWind.Validation.Fitting;

namespace NadirWind.Cli.Commands;

/// <summary>The options and the steps that every <c>tables fit</c> command shares.</summary>
internal sealed class FitRunner(
    Command command,
    Terminal terminal,
    Func<ParseResult, TableSet, IFit> createFit,
    bool mayExcludeRain
)
{
    private readonly FitOptions _common = new(
        command,
        "Start from this image's tables, and carry its other tables into the new image."
    );
    private readonly Option<string> _image = command.AddOutput("IMAGE", "The table image to write.").AsRequired();
    private readonly Option<string> _model =
        command.AddText("--model", "FILE", "The model file to write. Default: IMAGE, ending in .toml.");
    private readonly Option<bool>? _excludeRain = mayExcludeRain
        ? command.AddSwitch("--exclude-rain", "Leave out records that the product or the rain test flags.")
        : null;
    private readonly Option<int?> _every = command.AddWhole(
        "--hold-out",
        "N",
        0,
        1000,
        $"Hold out one pass in every N for scoring; 0 fits them all. Default: {HoldOut.Default.Every}."
    );

    private readonly Option<int?> _fold = command.AddWhole(
        "--fold",
        "K",
        1,
        1000,
        $"Which pass of every N is held out. Default: {HoldOut.Default.Fold}."
    );

    /// <summary>Gives a command these options, after its own, and makes it run the fit.</summary>
    public static Command Attach(
        Command command,
        Terminal terminal,
        Func<ParseResult, TableSet, IFit> createFit,
        bool mayExcludeRain = true
    )
    {
        command.SetAction(new FitRunner(command, terminal, createFit, mayExcludeRain).Run);
        return command;
    }

    private int Run(ParseResult parsed)
    {
        RecordInputs inputs = _common.Records.Bind(parsed, terminal);
        string[] read = inputs.AllFiles;
        (string imagePath, string modelPath) = Outputs(parsed, read);
        (IReadOnlyList<Table> carried, TableSet before) = _common.Tables(parsed);
        IFit fit = createFit(parsed, before);
        FitSelection selection = new(_common.MaxLatitude(parsed))
        {
            NeedsC = fit.NeedsC,
            NeedsWind = fit.NeedsWind,
            NeedsWaveHeight = fit.NeedsDeviceFrames,
            Atmosphere = AtmosphereRecipe.CreateReference(before[Catalog.Atmosphere].Model, isKaBand: false),
            AreTablesRaw = fit.NeedsDeviceFrames && parsed.GetValue<bool>("--raw"),
            Rain =
                _excludeRain is not null && parsed.GetValue(_excludeRain)
                    ? RainRecipe.CreateReference(before[Catalog.Rain].Model)
                    : null,
        };

        if (fit.NeedsDeviceFrames)
        {
            // A device has only the mean attenuation. The ground's flags still say which records are sea.
            inputs.Options = inputs.Options with { Raw = true, KeepsFlags = true };
        }

        using Refit refit = new(fit, selection, BindHoldOut(parsed));
        if (inputs.ForEach(refit.Add) != ExitStatus.Success)
        {
            terminal.Notice("Nothing was fitted or written.");
            return ExitStatus.BadInput;
        }

        terminal.Out.WriteLine(refit.DescribeSplit());
        RefitOutcome outcome = refit.Finish(before);
        FitPrinter.Print(terminal.Out, outcome);

        // Both are written in full before either takes its place.
        using AtomicFile model = AtomicFile.Create(modelPath, read, notice: terminal.Notice);
        using AtomicFile image = AtomicFile.Create(imagePath, read, notice: terminal.Notice);
        model.Stream.Write(Encoding.UTF8.GetBytes(outcome.ModelText));
        image.Stream.Write(TableImage.Write([.. carried.Where(table => table.Recipe != fit.Recipe), outcome.Table]));
        model.Commit();
        image.Commit();
        terminal.Notice($"Wrote {modelPath} and {imagePath}.");
        return ExitStatus.Success;
    }

    private HoldOut BindHoldOut(ParseResult parsed) =>
        (parsed.GetValue(_every) ?? HoldOut.Default.Every, parsed.GetValue(_fold)) switch
        {
            (1, _) => throw new InputException(
                "--hold-out 1 would hold out every pass. Give 2 or more, or 0 for none."
            ),
            (0, null) => new(0, 0),
            (int every, int fold) when fold > every => throw new InputException(
                $"--fold {fold} is more than --hold-out {every}. Give a smaller one."
            ),
            (int every, var fold) => new(every, fold ?? HoldOut.Default.Fold),
        };

    private (string Image, string Model) Outputs(ParseResult parsed, string[] read)
    {
        string image = parsed.GetRequiredValue(_image);
        AtomicFile.Check(image, read);
        string model = parsed.GetValue(_model) ?? Path.ChangeExtension(image, ModelText.Extension);
        AtomicFile.Check(model, read);
        if (Path.GetFullPath(model) == Path.GetFullPath(image))
        {
            throw new InputException(
                $"{image}: the image and the model file would be the same file. End the image's name in .nwt."
            );
        }

        if (image.EndsWith(ModelText.Extension, StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException(
                $"{image}: -o names the image to write, and this is a model file's name. End it in .nwt."
            );
        }

        // The user did not name this file, so only an earlier fit's may be replaced.
        return
            parsed.GetValue(_model) is null
            && File.Exists(model)
            && !File.ReadLines(model).Contains(ModelWriter.FitHeading)
            ? throw new InputException(
                $"{model}: the model file would replace this file, which no fit wrote. "
                    + "Name the model file with --model."
            )
            : (image, model);
    }
}
