using System.CommandLine;
using System.Globalization;
using NadirWind.Cli.Options;
using NadirWind.Cli.Shell;
using NadirWind.Records;
using NadirWind.Tables;
using NadirWind.Tables.Fitting;
using NadirWind.Tables.Models;
using NadirWind.Tables.Recipes;

namespace NadirWind.Cli.Commands;

internal static class TablesFitCommand
{
    public static Command Create(Terminal terminal) =>
        new(
            "fit",
            """
            Fit a table to records, score it on passes that were held out, and write a model file and a table image.

            Example:
              nadirwind tables fit lcm passes/ -o refit.nwt
            """
        )
        {
            CreateLcm(terminal),
            CreateAbdalla(terminal),
            FitRunner.Attach(
                new(
                    "dual",
                    """
                    Fit a smooth surface over Ku and C - Ku to the reference wind, as a correction to the published LCM.

                    Example:
                      nadirwind tables fit dual passes/ -o dual.nwt
                    """
                ),
                terminal,
                (_, _) => new DualFit()
            ),
            CreateOnboard(terminal),
            FitRunner.Attach(
                new(
                    "rain",
                    """
                    Fit the Ku sigma0 that the rain test expects for each C sigma0, and its scatter.
                    It needs no reference wind.

                    Example:
                      nadirwind tables fit rain passes/ -o rain.nwt
                    """
                ),
                terminal,
                (_, tables) => new RainFit(tables[Catalog.Rain].Model),
                mayExcludeRain: false
            ),
        };

    private static Command CreateLcm(Terminal terminal)
    {
        Command command = new(
            "lcm",
            """
            Fit a line of reference wind on Ku sigma0 for each band of C sigma0 (Chen et al. 2002).

            Example:
              nadirwind tables fit lcm passes/ --bands 3,4,5 -o refit.nwt
            """
        );
        Option<string> bands = command.AddText(
            "--bands",
            "N[,N…]",
            "Fit only these bands, numbered from 1 at the lowest C. Default: all."
        );
        Option<string> edges =
            command.AddText("--edges", "DB[,DB…]", "The C sigma0 between bands, rising. Default: 12,13,…,20.");
        Option<int?> least = command.AddWhole(
            "--min-records",
            "N",
            3,
            1_000_000_000,
            $"A band with fewer records keeps its line. Default: {LcmFit.DefaultMinRecords}."
        );

        LcmFit Fit(ParseResult parsed, TableSet tables)
        {
            Model start = tables[Catalog.Lcm].Model;
            return new(
                Numbers<double>(parsed, edges, "12,13.5,15") is { } moved ? LcmBands.WithEdges(start, moved) : start,
                Numbers<int>(parsed, bands, "3,4,5"),
                parsed.GetValue(least) ?? LcmFit.DefaultMinRecords
            );
        }

        return FitRunner.Attach(command, terminal, Fit);
    }

    private static Command CreateAbdalla(Terminal terminal)
    {
        Command command = new(
            "abdalla",
            """
            Fit the two-segment curve of reference wind on Ku sigma0 by neutral regression (Abdalla 2007).

            Example:
              nadirwind tables fit abdalla passes/ -o abdalla.nwt
            """
        );
        Option<int?> average = command.AddWhole(
            "--average",
            "N",
            1,
            100,
            $"Consecutive records in a super-observation. Default: {ConsecutiveMeans.SuperObservation}."
        );
        Option<bool> untuned = command.AddSwitch(
            "--no-tuning",
            "Drop the paper's equation 3, so that the two segments alone give the wind."
        );

        AbdallaFit Fit(ParseResult parsed, TableSet tables)
        {
            Model start = tables[Catalog.Abdalla].Model;
            return new(
                parsed.GetValue(untuned) ? start.With("gain", 0) : start,
                parsed.GetValue(average) ?? ConsecutiveMeans.SuperObservation
            );
        }

        return FitRunner.Attach(command, terminal, Fit);
    }

    private static Command CreateOnboard(Terminal terminal)
    {
        Command command = new(
            "onboard",
            """
            Fit a wind and its error to Ku, C, wave height and the off-nadir angle, as a device has them.

            Example:
              nadirwind tables fit onboard passes/ -o onboard.nwt
            """
        );
        Option<bool> raw = command.AddSwitch(
            "--raw",
            "Text tables hold raw sigma0. An agency's correction is taken back out in any case."
        );
        Option<bool> buoyWind = command.AddSwitch(
            "--buoy-reference",
            "The reference wind is a buoy's. Default: it is a model's, and is raised to the buoys' level."
        );

        OnboardFit Fit(ParseResult parsed, TableSet tables) =>
            new(tables[Catalog.Onboard].Model, parsed.GetValue(buoyWind));

        return FitRunner.Attach(command, terminal, Fit);
    }

    private static T[]? Numbers<T>(ParseResult parsed, Option<string> option, string example)
        where T : System.Numerics.INumber<T> =>
        parsed.GetValue(option) is not { } list
            ? null
            :
            [
                .. list.Split(',')
                    .Select(item =>
                        T.TryParse(item, NumberStyles.Float, CultureInfo.InvariantCulture, out T? value)
                        && T.IsFinite(value)
                            ? value
                            : throw new InputException($"{option.Name} '{list}' is not a list like {example}.")
                    ),
            ];
}
