using System.Text.Json.Nodes;
using NadirWind.Reports.Pages;
using NadirWind.Validation.FieldChecks;
using NadirWind.Validation.Statistics;
using static NadirWind.Reports.Pages.Json;

namespace NadirWind.Reports.Comparisons;

/// <summary>Daily fields against buoys, as tables, JSON and a page.</summary>
public sealed class FieldReport(IReadOnlyList<BuoyDay> days, Provenance provenance)
{
    private const int FewDays = 10;

    private readonly BuoyAgreement _all = new(days);
    private readonly (string Name, BuoyAgreement Agreement)[] _stations =
    [
        .. days.GroupBy(day => day.Station)
            .OrderBy(station => station.Key, StringComparer.Ordinal)
            .Select(station => (station.Key, new BuoyAgreement([.. station]))),
    ];

    public ReportTable Summary =>
        new(
            "Daily fields against buoys",
            "Field less buoy, in m/s and degrees. The line is field = slope × buoy + intercept.",
            [
                "station", ">buoy speeds", ">n", ">bias", ">rms", ">correlation", ">slope", ">intercept",
                ">direction bias", ">direction scatter",
            ],
            (_stations.Length > 1 ? _stations.Append((Name: "all", Agreement: _all)) : _stations).Select(row =>
                Cells(row.Name, row.Agreement)
            )
        );

    public ReportTable Days =>
        new(
            "Buoy days",
            "Daily means in m/s, with the field's kriging error. Directions are where the wind comes from.",
            ["station", "date", ">hours", ">buoy", ">field", ">error", ">buoy direction", ">field direction"],
            days.Select(day =>
                new[]
                {
                    day.Station,
                    $"{day.Date:yyyy-MM-dd}",
                    $"{day.Hours}",
                    Show.Number(day.BuoySpeed),
                    Show.Number(day.FieldSpeed),
                    Show.Number(day.FieldError),
                    Show.Number(day.BuoyFromDeg, 0),
                    Show.Number(day.FieldFromDeg, 0),
                }
            )
        )
        {
            IsDetail = days.Count > FewDays,
        };

    public string Json() =>
        new JsonObject
        {
            ["version"] = ValidationJson.Version,
            ["algorithms"] = new JsonArray(),
            ["dailyFields"] = new JsonObject
            {
                ["all"] = Figures("all", _all),
                ["stations"] = List(_stations, station => Figures(station.Name, station.Agreement)),
                ["days"] = List(days, Figures),
            },
            ["provenance"] = provenance.ToJson(),
        }.ToJsonString(Indented);

    public string Page()
    {
        double most = Math.Ceiling(days.Max(day => Math.Max(day.BuoySpeed, day.FieldSpeed + day.FieldError))) + 1;
        using Chart chart = new("buoy, m/s", "field, m/s");
        chart
            .Guide(0, 0, most, most)
            .ErrorBars(
                Chart.ColourOf(0),
                days.Select(day =>
                    (day.BuoySpeed, new Interval(day.FieldSpeed - day.FieldError, day.FieldSpeed + day.FieldError))
                )
            )
            .Line("", Chart.ColourOf(0), days.Select(day => (day.BuoySpeed, day.FieldSpeed)), width: 0, dots: 5)
            .FromZero();
        HtmlPage page = new("NadirWind daily fields");
        page.Tables(Summary);
        page.Figures(
            2,
            chart.ToFigure("Daily mean wind speed at 10 m. The bars are one kriging error either way.", 560, 520)
        );
        page.Tables(Days);
        page.Provenance(provenance);
        return page.ToString();
    }

    private static string[] Cells(string name, BuoyAgreement row) =>
        [
            name,
            $"{row.MinBuoySpeed:F1} to {row.MaxBuoySpeed:F1}",
            Show.Count(row.Speed.Count),
            Show.Signed(row.Speed.Bias),
            Show.Number(row.Speed.Rms),
            Show.Number(row.Speed.Correlation),
            Show.Number(row.Speed.Slope),
            Show.Number(row.Speed.Intercept),
            Show.Number(row.DirectionBiasDeg, 0),
            Show.Number(row.DirectionScatterDeg, 0),
        ];

    private static JsonObject Figures(string name, BuoyAgreement row) =>
        new()
        {
            ["name"] = name,
            ["n"] = row.Speed.Count,
            ["minBuoySpeed"] = Number(row.MinBuoySpeed),
            ["maxBuoySpeed"] = Number(row.MaxBuoySpeed),
            ["bias"] = Number(row.Speed.Bias),
            ["rms"] = Number(row.Speed.Rms),
            ["correlation"] = Number(row.Speed.Correlation),
            ["slope"] = Number(row.Speed.Slope),
            ["intercept"] = Number(row.Speed.Intercept),
            ["directionN"] = row.DirectionCount,
            ["directionBias"] = Number(row.DirectionBiasDeg),
            ["directionScatter"] = Number(row.DirectionScatterDeg),
        };

    private static JsonObject Figures(BuoyDay day) =>
        new()
        {
            ["station"] = day.Station,
            ["date"] = $"{day.Date:yyyy-MM-dd}",
            ["hours"] = day.Hours,
            ["buoySpeed"] = Number(day.BuoySpeed),
            ["fieldSpeed"] = Number(day.FieldSpeed),
            ["fieldError"] = Number(day.FieldError),
            ["buoyFromDirection"] = Number(day.BuoyFromDeg),
            ["fieldFromDirection"] = Number(day.FieldFromDeg),
        };
}
