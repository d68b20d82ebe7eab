using System.Text.Json.Nodes;
using NadirWind.GroundLink.Packets;
using NadirWind.Processing.Chain;
using NadirWind.Reference;
using NadirWind.Simulator.Replay;
using NadirWind.Tables;
using NadirWind.Tables.Checking;
using NadirWind.Tables.Images;
using NadirWind.Tables.ModelFiles;
using NadirWind.Tables.Recipes;

namespace NadirWind.Tests.Replay;

[TestClass]
public sealed class ReplayTests
{
    [TestMethod]
    public void With_no_file_a_labelled_synthetic_pass_goes_through_every_kernel()
    {
        var output = Run.Cli("replay").Expect(0).Out;
        Assert.Contains("SYNTHETIC", output);
        foreach (var algorithm in Catalog.Algorithms)
        {
            Assert.MatchesRegex($@"\n{algorithm.Name} +fixed .* pass\r?\n{algorithm.Name} +float .* pass", output);
        }

        foreach (
            var flag in new[]
            {
                "land 120", "ice 60", "ku_missing 3", "c_missing 10", "swh_missing 5", "rain", "clamped",
                "not_converged", "outside_model",
            }
        )
        {
            Assert.Contains(flag, output);
        }

        const string Checks =
            "batch loops,vector path,high wind,Envisat limits,C-band correction,correct,screen,narrowed "
            + "limits,longer gap";
        foreach (var check in Checks.Split(','))
        {
            Assert.MatchesRegex($@"\n{check} .* \d{{4,}} +pass", output);
        }
    }

    [TestMethod]
    public void Raw_frames_are_screened_and_give_the_same_scores_over_a_link()
    {
        string[] raw = ["replay", "--raw", "--screen", "--algorithm", "onboard,lillibridge", "--json"];
        var direct = JsonNode.Parse(Run.Cli(raw).Expect(0).Out)["algorithms"];
        var linked = JsonNode.Parse(Run.Cli([.. raw, "--faults", "upset=1000"]).Expect(0).Out)["algorithms"];

        Assert.HasCount(4, direct.AsArray());
        Assert.AreEqual(direct.ToJsonString(), linked.ToJsonString());
        Assert.IsTrue(
            direct.AsArray().All(score => score["flags"]["land"] is null && (int)score["flags"]["not_open_sea"] > 40)
        );
    }

    // Two runs of 11 records, of which the second has one longer step.
    [TestMethod]
    [DataRow(1.500, 2)]
    [DataRow(1.501, 1)]
    public void A_mean_spans_a_step_of_one_and_a_half_seconds_and_no_more(double step, int means)
    {
        using var folder = new TempFolder();
        var rows = Enumerable
            .Range(0, 22)
            .Select(i => FormattableString.Invariant($"2024-01-01T00:00:{(i < 16 ? i : i - 1 + step):00.000}Z,11\n"));
        var run = Run.Cli(
            "replay",
            folder.Write("a.csv", $"time,sigma0_ku\n{string.Concat(rows)}"),
            "--algorithm",
            "mcw",
            "--json"
        );
        Assert.AreEqual(means, (int)JsonNode.Parse(run.Expect(0).Out)["algorithms"][0]["means"]);
    }

    [TestMethod]
    public void The_JSON_says_what_made_it()
    {
        var run = Run.Cli("replay", UpsetTests.Records, "--algorithm", "lcm", "--c-offset", "0.25", "--json").Expect(0);
        var made = JsonNode.Parse(run.Out)["provenance"];

        Assert.Contains("--c-offset 0.25", made["options"].ToJsonString());
        Assert.AreEqual(
            (UpsetTests.Records, 0.25),
            ((string)made["inputs"][0]["file"], (double)made["inputs"][0]["cOffsetDb"])
        );
        Assert.HasCount(Catalog.Tables.Count, made["tables"].AsArray());
    }

    [TestMethod]
    public void Every_real_Ku_band_file_passes_with_both_kernels()
    {
        var files = Needs.DataFiles("altimeter").Where(file => !file.Contains("SARAL")).ToArray();
        var run = Run.Cli(["replay", .. files]).Expect(0);
        Assert.IsGreaterThan(40, files.Length);
        Assert.Contains("no C band, so lcm, elfouhaily", run.Error);
        Assert.MatchesRegex(@"\nlcm +float +\d{6} +\d{6} ", run.Out);
    }

    [TestMethod]
    public void A_Ka_band_file_replays_with_lillibridge_alone()
    {
        var run = Run.Cli("replay", Needs.DataFiles("altimeter", "*SARAL*").Single()).Expect(0);
        Assert.MatchesRegex(@"verdict\s+lillibridge +fixed .* pass\s+lillibridge +float .* pass\s+[A-Z]", run.Out);
    }

    [TestMethod]
    public void One_wrong_table_entry_fails_the_replay_and_the_frame_is_shown()
    {
        // 2 cm/s more wind for C from 14.50 to 14.74 dB.
        var words = TableSet.BuiltIn[Catalog.Lcm].Words.ToArray();
        words[LcmKernel.A + (1450 / LcmKernel.Step)] += 2 << LcmKernel.Shift;
        using var folder = new TempFolder();
        var image = folder.Write("wrong.nwt", TableImage.Write([Table.FromWords(Catalog.Lcm, words, "test")]));
        var records = folder.Write("records.csv", "sigma0_ku,sigma0_c\n11.00,14.40\n11.00,14.50\n11.00,14.80\n");

        Run.Cli("replay", records, "--algorithm", "lcm").Expect(0);
        var output = Run.Cli("replay", records, "--algorithm", "lcm", "--tables", image).Expect(1).Out;

        Assert.MatchesRegex("lcm +fixed .*FAIL: 1 wrong", output);
        Assert.MatchesRegex(@"record 2 .*firmware 8\.3900 m/s, reference 8\.3672 m/s", output);
    }

    [TestMethod]
    [DataRow("sigma0_ku\n45\n50\n")]
    [DataRow("sigma0_ku\n")]
    public void A_run_that_compared_no_wind_does_not_pass(string text)
    {
        using var folder = new TempFolder();
        Assert.Contains("no wind to compare", Run.Cli("replay", folder.Write("none.csv", text)).Expect(1).Out);
    }

    [TestMethod]
    public void An_algorithm_that_the_file_cannot_feed_is_an_error_that_names_those_it_can()
    {
        using var folder = new TempFolder();
        var run = Run.Cli("replay", folder.Write("ku.csv", "sigma0_ku\n11\n"), "--algorithm", "lcm").Expect(2);
        Assert.Contains(
            "no C band, so lcm cannot run. Give --algorithm one of those that can: mcw, abdalla.",
            run.Error
        );
    }

    [TestMethod]
    [DataRow("--algorithm", "cmod5", "is not one of mcw, lcm")]
    [DataRow("--kernel", "reference", "is not one of fixed|float")]
    [DataRow("--min-sigma0", "2", "outside 5 to 30")]
    [DataRow("--tables", "absent.nwt", "no such table image")]
    public void A_bad_option_is_named(string option, string value, string message) =>
        Assert.Contains(message, Run.Cli("replay", option, value).Expect(2).Error);

    [TestMethod]
    public void The_options_reach_both_the_firmware_and_the_reference()
    {
        var output = Run.Cli("replay", "--high-wind", "--envisat-limits", "--max-swh", "8", "--ku-offset", "-0.3")
            .Expect(0)
            .Out;
        Assert.Contains("high_wind", output);
        Assert.Contains("swh_out_of_range", output);
        Assert.MatchesRegex("abdalla.*clamped", output);
    }

    [TestMethod]
    public void The_judge_refuses_a_wrong_wind_friction_stress_or_flag()
    {
        var reference = new ChainSettings(Catalog.Elfouhaily).CreateReference();
        var judge = new Judge(reference, 0.02);
        var observation = new Observation(10.5, 14.0, 3);
        var right = reference.Retrieve(observation);

        Assert.IsTrue(judge.Compare(observation, right with { Wind = right.Wind + 0.019 }).Passed);
        foreach (
            var wrong in new[]
            {
                right with
                {
                    Wind = right.Wind + 0.021,
                },
                right with
                {
                    FrictionVelocity = right.FrictionVelocity - 0.0011,
                },
                right with
                {
                    Stress = right.Stress * 1.02,
                },
                right with
                {
                    Flags = Conditions.Rain,
                },
                right with
                {
                    Flags = Conditions.Clamped,
                },
                Retrieval.NoWind(Conditions.NotConverged),
            }
        )
        {
            Assert.IsFalse(judge.Compare(observation, wrong).Passed, $"{wrong}");
        }
    }

    // With C at 14.5 dB the sum of the slopes passes 5 between Ku 11.27 and 11.28 dB.
    [TestMethod]
    [DataRow(11.27, true)]
    [DataRow(11.25, false)]
    public void The_other_branch_is_allowed_only_within_one_step_of_the_jump(double kuDb, bool allowed)
    {
        var model = (NadirWind.Reference.Algorithms.Elfouhaily)
            Catalog.Elfouhaily.CreateReference(ModelText.BuiltIn(Catalog.Elfouhaily));
        var observation = new Observation(kuDb, 14.5, 2);
        var friction = 0.23 * Math.Exp((model.Slopes(observation).Sum - 5) / 2.5);
        var lowBranch = new Retrieval(
            model.NeutralWind(friction, 2).Wind,
            Conditions.None,
            friction,
            1.225 * friction * friction
        );

        Assert.IsGreaterThan(0.5, Math.Abs(model.Retrieve(observation).Wind - lowBranch.Wind));
        Assert.AreEqual(allowed, new Judge(model, 0.02).Compare(observation, lowBranch).Passed);
    }

    [TestMethod]
    public void A_wrong_or_absent_error_or_mean_is_a_wrong_answer()
    {
        var settings = new ChainSettings(Catalog.Onboard);
        var records = SyntheticPass.Create();
        var winds = new WindProcessor(settings).Process(records);
        winds.Error[4] += 0.03;
        winds.Averages[3] = winds.Averages[3] with { Mean = winds.Averages[3].Mean with { Error = 9 } };
        winds.Averages[5] = winds.Averages[5] with
        {
            Mean = winds.Averages[5].Mean with { Wind = winds.Averages[5].Mean.Wind + 0.02 },
        };
        winds.Averages.RemoveAt(7);
        winds.Averages[0] = winds.Averages[0] with
        {
            Mean = winds.Averages[0].Mean with { Error = winds.Error[..11].Average() },
        };
        winds.Error[^100] = double.NaN;

        var block = new ReplayBlock(records.Count);
        block.BeginSource(settings);
        block.Fill(records);
        var checker = new AnswerChecker("test", settings, new ReplayScore(Catalog.Onboard, KernelKind.Fixed));
        checker.Check(
            block,
            0,
            new FrameAnswer([.. Enumerable.Range(0, winds.Count).Select(i => winds[i])], [.. winds.Averages], 0)
        );

        CollectionAssert.AreEqual(
            new (long, bool)[] { (5, false), (44, true), (66, true), (88, true), (winds.Error.Length - 99, false) },
            checker.Score.FirstWrong.Select(wrong => (wrong.Record, wrong.IsMean)).ToArray()
        );
    }
}
