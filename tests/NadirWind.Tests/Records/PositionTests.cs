using System.Globalization;
using System.Text;
using CsCheck;
using NadirWind.Processing;
using NadirWind.Records;
using NadirWind.Records.Altimeter;
using NadirWind.Records.Buoys;
using NadirWind.Records.Sources;
using NadirWind.Tests.Products;

namespace NadirWind.Tests.Records;

/// <summary>Positions that their neighbours make impossible, on synthetic tracks.</summary>
[TestClass]
public sealed class PositionTests
{
    private const double Noon = 762_609_600;

    [TestMethod]
    [DataRow("no fix", 20, 1)]
    [DataRow("no fix", 0, 40)]
    [DataRow("no fix", 10, 40)]
    [DataRow("no fix", 59, 1)]
    [DataRow("lost sign", 0, 1)]
    [DataRow("lost sign", 20, 5)]
    [DataRow("lost sign", 59, 1)]
    [DataRow("wrong digit", 1, 1)]
    [DataRow("wrong digit", 20, 3)]
    public void Just_the_wrong_positions_are_rejected(string fault, int first, int count)
    {
        var track = Line(60);
        var wrong = Enumerable.Range(first, count).ToArray();
        foreach (var i in wrong)
        {
            track[i] = fault switch
            {
                "no fix" => track[i] with { Latitude = 0, Longitude = 0 },
                "lost sign" => track[i] with { Latitude = -track[i].Latitude },
                _ => track[i] with { Latitude = track[i].Latitude + 10 },
            };
        }

        CollectionAssert.AreEqual(wrong, Rejected(track));
    }

    [TestMethod]
    public void No_fix_is_found_among_tracks_that_are_joined_mixed_or_shuffled()
    {
        TimeAndPlace[] one = Line(30),
            other = [.. one.Select(fix => fix with { Latitude = fix.Latitude + 70, Longitude = fix.Longitude - 120 })];
        TimeAndPlace[][] files =
        [
            [.. one, .. other],
            [.. one.Concat(other).OrderBy(fix => fix.Time)],
            [.. Enumerable.Range(0, 60).Select(i => Line(1500)[i * 607 % 1500])],
        ];
        foreach (var file in files)
        {
            file[30] = new(file[30].Time, 0, 0);

            Assert.AreEqual("30", string.Join(' ', Rejected(file)));
        }
    }

    [TestMethod]
    public void Two_wrong_positions_do_not_pass_for_a_second_satellite()
    {
        var track = Line(60);
        track[20] = track[20] with { Latitude = -39 };
        track[25] = track[25] with { Latitude = -9 };

        Assert.AreEqual("20 25", string.Join(' ', Rejected(track)));
    }

    [TestMethod]
    public void A_live_stream_that_starts_with_no_fix_says_so_once_a_true_position_comes()
    {
        var check = PositionCheck.ForTrack();
        var track = Line(30).Select((fix, i) => i is < 4 or 9 ? new(fix.Time, 0, 0) : fix).ToArray();

        Assert.AreEqual("9", string.Join(' ', Enumerable.Range(0, 30).Where(i => check.Rejects(track[i], []))));
        Assert.StartsWith("It starts with 4 positions at 0, 0", check.Findings.First());
    }

    [TestMethod]
    public void A_track_through_0_0_raises_no_alarm()
    {
        TimeAndPlace[] track = [.. Enumerable.Range(-30, 61).Select(i => new TimeAndPlace(i, i / 20.0, i / 50.0))];

        Assert.IsEmpty(Rejected(track));
        Assert.IsEmpty(Rejected(track[30..]));
        Assert.IsEmpty(Rejected([.. track.Where((_, i) => i % 10 == 0)]));
    }

    [TestMethod]
    public void Orbits_over_the_poles_raise_no_alarm_joined_mixed_or_cut_to_a_tile()
    {
        var orbits = Gen.Select(Gen.Double[60, 100], Gen.Double[20, 340], Gen.Int[2, 9]);
        foreach (var (tilt, node, every) in orbits.Cases(5))
        {
            var (one, other) = (Orbit(90, 0), Orbit(tilt, node));
            TimeAndPlace[][] files =
            [
                one,
                [.. one, .. other],
                [.. one[..900], .. other[900..]],
                [.. one[200..1000].Concat(other[200..1000].Where((_, i) => i % every == 0)).OrderBy(fix => fix.Time)],
                [.. one[200..1000].Concat(other[200..1000]).OrderBy(fix => fix.Time)],
                [.. other.Where((_, i) => i % 500 < every)],
                [.. other.Select(fix => fix with { Time = 60 * Math.Floor(fix.Time / 60) })],
            ];

            Assert.IsEmpty(files.SelectMany(Rejected).ToArray());
        }
    }

    [TestMethod]
    public void Scattered_points_and_a_bench_that_stays_at_0_0_raise_no_alarm()
    {
        var points = Gen.Select(Gen.Double[-70, 70], Gen.Double[-180, 180]).Cases(2000);

        Assert.IsEmpty(Rejected([.. points.Select((point, i) => new TimeAndPlace(i, point.Item1, point.Item2))]));
        Assert.IsEmpty(Rejected([.. Line(60).Select(fix => fix with { Latitude = 0, Longitude = 0 })]));
    }

    [TestMethod]
    public void A_wrong_position_is_found_wherever_a_block_ends()
    {
        using var folder = new TempFolder();
        var track = Line(12);
        track[7] = track[7] with { Longitude = 120 };
        var path = folder.Write("t.csv", Table(track, "sigma0_ku", "11"));
        foreach (var capacity in Enumerable.Range(1, 12))
        {
            using var source = new PositionCheckedSource(RecordFile.Open(path), mayReadAhead: true);
            List<double> longitudes = [];
            for (var block = new RecordBlock(capacity); source.Read(block);)
            {
                longitudes.AddRange(block.Longitude[..block.Count]);
            }

            Assert.IsTrue(track.Select((fix, i) => i == 7 ? double.NaN : fix.Longitude).SequenceEqual(longitudes));
        }
    }

    // The middle of the first 11 records is the sixth: 50°S + 5 × 0.05°, and 150°E + 5 × 0.02°.
    [TestMethod]
    [DataRow(5)]
    [DataRow(10)]
    public void A_lost_fix_does_not_move_a_mean(int lost)
    {
        var table = Table(WithoutFix(lost), "sigma0_ku", "9");
        var result = Processed.From(Encoding.UTF8.GetBytes(table), "--algorithm", "mcw", "--average", "11");

        Assert.AreEqual(("-49.750000", "150.100000"), (result.Column("lat")[..10], result.Column("lon")[..10]));
        Assert.Contains("The neighbours of 1 position make it impossible", result.Notices);
    }

    [TestMethod]
    [DataRow("sigma0_ku")]
    [DataRow("wind_speed")]
    public void A_lost_fix_paints_no_map(string column)
    {
        using var folder = new TempFolder();
        var path = folder.Write("t.csv", Table(WithoutFix(5), column, "9"));
        var options = "--algorithm mcw --date 2024-03-01 --region -51,-48,149,152 -o".Split(' ');

        Assert.Contains(
            "21 used, 1 flagged or unplaced",
            Run.Cli(["grid", path, .. options, folder.PathOf("g.nc")]).Expect(0).Error
        );
    }

    [TestMethod]
    public void A_lost_fix_costs_a_drifter_only_that_position()
    {
        using var folder = new TempFolder();
        TimeAndPlace[] fixes = [new(Noon + 1200, -50, 150.01), new(Noon, 0, 0), new(Noon - 1200, -50, 150)];
        var file = BuoyFile.Read(folder.Write("b.csv", Table(fixes, "wind_speed", "14")));
        var readings = file.Stations["b"].Select(reading => $"{reading.Latitude} {reading.WindMs}");

        Assert.AreEqual("-50 14, NaN 14, -50 14", string.Join(", ", readings));
        Assert.Contains("The first is 0, 0 at 2024-03-01T12:00:00", file.Notices.Single());
    }

    [TestMethod]
    public void One_true_fix_is_enough_to_keep_a_buoy()
    {
        using var folder = new TempFolder();
        var path = folder.Write("b.csv", Table([new(Noon, 0, 0), new(Noon + 600, -50, 150)], "wind_speed", "14"));

        Assert.AreEqual("NaN -50", string.Join(' ', BuoyFile.Read(path).Stations["b"].Select(one => one.Latitude)));
    }

    // As in A_lost_fix_does_not_move_a_mean.
    [TestMethod]
    [DataRow("list", 0)]
    [DataRow("sequence", 5)]
    [DataRow("file", 5)]
    public void A_lost_fix_does_not_move_a_mean_in_the_library(string form, int lost)
    {
        using var folder = new TempFolder();
        List<string> notices = [];
        var processor = new GroundProcessor(new() { Algorithm = "mcw", Average = 11 })
        {
            OnNotice = notice => notices.Add(notice.Text),
        };
        var made = WithoutFix(lost)
            .Select(fix => new AltimeterRecord
            {
                Time = UtcSeconds.ToDateTime(fix.Time),
                Latitude = fix.Latitude,
                Longitude = fix.Longitude,
                SigmaKuDb = 11,
            });
        var records = form switch
        {
            "list" => made.ToList(),
            "sequence" => made,
            _ => processor.Read(folder.Write("t.csv", Table(WithoutFix(lost), "sigma0_ku", "11"))),
        };

        Assert.AreEqual(-49.75, processor.Retrieve(records).ToArray()[0].Latitude!.Value, 1e-9);
        Assert.ContainsSingle(notice => notice.Contains("The neighbours of 1 position"), notices);
    }

    private static TimeAndPlace[] Line(int count) =>
        [.. Enumerable.Range(0, count).Select(i => new TimeAndPlace(Noon + i, (i - 1000) / 20.0, (i + 7500) / 50.0))];

    private static TimeAndPlace[] WithoutFix(int lost) =>
        [.. Line(22).Select((fix, i) => i == lost ? new(fix.Time, 0, 0) : fix)];

    /// <summary>Half of a circular orbit of 100 minutes, from the equator, at 1 Hz.</summary>
    private static TimeAndPlace[] Orbit(double tiltDeg, double nodeDeg) =>
        [
            .. Enumerable
                .Range(0, 3000)
                .Select(second =>
                {
                    var (sin, cos) = double.SinCosPi(second / 3000.0);
                    var east = 180 * double.Atan2Pi(sin * double.CosPi(tiltDeg / 180), cos);
                    var north = 180 * double.AsinPi(sin * double.SinPi(tiltDeg / 180));
                    return new TimeAndPlace(Noon + second, north, Longitudes.Wrap(nodeDeg + east));
                }),
        ];

    private static int[] Rejected(TimeAndPlace[] fixes)
    {
        var check = PositionCheck.ForTrack();
        return [.. Enumerable.Range(0, fixes.Length).Where(i => check.Rejects(fixes[i], fixes.Skip(i + 1)))];
    }

    private static string Table(TimeAndPlace[] fixes, string heading, string cell) =>
        $"time,lat,lon,{heading}\n"
        + string.Concat(
            fixes.Select(fix =>
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"{UtcSeconds.ToText(fix.Time)},{fix.Latitude},{fix.Longitude},{cell}\n"
                )
            )
        );
}
