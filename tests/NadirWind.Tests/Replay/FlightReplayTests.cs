using System.Text.Json.Nodes;
using Mono.Cecil;
using Mono.Cecil.Cil;
using NadirWind.Link;
using NadirWind.Tests.Processing;

namespace NadirWind.Tests.Replay;

/// <summary><c>replay --flight</c>, with the firmware in this process.</summary>
[TestClass]
public sealed class FlightReplayTests
{
    [TestMethod]
    public void Every_frame_and_every_mean_is_a_row_that_is_judged_and_the_saved_telemetry_decodes()
    {
        using TempFolder folder = new();
        var (file, downlink) = (folder.Write("a.csv", Tracks.Header + Tracks.Rows(1100)), folder.PathOf("down.ccsds"));
        var replay = Run.Cli("replay", file, "--flight", "--algorithm", "lcm", "--json", "--save-downlink", downlink);

        var report = JsonNode.Parse(replay.Expect(0).Out);
        Assert.IsTrue(report["algorithms"].AsArray().All(score => (int)score["rows"] == 1100 + 100));
        Assert.AreEqual("flight", (string)report["checks"][0]["name"]);
        CollectionAssert.AreEqual(
            Tracks.Column(Run.Cli("process", file).Expect(0).Out, "wind_speed"),
            Tracks.Column(Run.Cli("decode", downlink).Expect(0).Out, "wind_speed")
        );
    }

    [TestMethod]
    [DataRow("rounding of winds", "and should have")]
    [DataRow("rounding of positions", "should lie within 2 km")]
    [DataRow("tolerance of time", "must be right within 0.02 s")]
    [DataRow("tolerance of position", "should lie within 2 km")]
    [DataRow("order of the line's fields", "and should have")]
    [DataRow("checksum", "its row came twice")]
    [DataRow("checksums in lower case", "its row is missing")]
    [DataRow("last packet", "its row is missing")]
    public void A_fault_planted_in_the_firmware_fails_a_flight(string fault, string said)
    {
        var output = Planted(fault).Run("replay", "--flight", "--algorithm", "onboard", "--kernel", "fixed");
        Assert.Contains(said, output.Expect(1).Out);
    }

    [TestMethod]
    public void A_plain_replay_of_a_file_fails_for_such_a_fault_too()
    {
        var output = Planted("tolerance of time").Run("replay", UpsetTests.Records, "--algorithm", "lcm");
        Assert.Contains("FAIL: these checks found wrong answers: flight.", output.Expect(1).Out);
    }

    [TestMethod]
    [DataRow("--flight --target tcp://127.0.0.1:1", "needs both its ports")]
    [DataRow("--altimeter tcp://127.0.0.1:1", "needs both its ports")]
    [DataRow("--altimeter tcp://127.0.0.1:1 --target tcp://127.0.0.1:1", "the same port")]
    [DataRow("--flight --faults flip=100", "a flight has none")]
    public void Options_that_do_not_make_a_flight_are_refused(string options, string said) =>
        Assert.Contains(said, Run.Cli(["replay", .. options.Split(' ')]).Expect(2).Error);

    private static AlteredBuild Planted(string fault) =>
        new("NadirWind.Link", module =>
        {
            Instruction[] Code(string type, string method) =>
                [.. AlteredBuild.Method(module, type, method).Body.Instructions];
            void Replace(string type, object constant, object planted)
            {
                var uses = module
                    .Types.Single(found => found.Name == type)
                    .Methods.Where(method => method.HasBody)
                    .SelectMany(method => method.Body.Instructions)
                    .Where(found => constant.Equals(found.Operand))
                    .ToList();
                Assert.IsNotEmpty(uses);
                uses.ForEach(use => use.Operand = planted);
            }

            switch (fault)
            {
                case "rounding of winds":
                    DropLowestBit(AlteredBuild.Method(module, nameof(ValueCoder), nameof(ValueCoder.Write)));
                    break;
                case "rounding of positions":
                    Replace(nameof(AnglePredictor), 4000, 5000);
                    break;
                case "tolerance of time":
                    Replace(nameof(RowPacker), (sbyte)TimePredictor.ToleranceMs, (sbyte)25);
                    break;
                case "tolerance of position":
                    Replace(nameof(RowPacker), AnglePredictor.Tolerance, 2 * AnglePredictor.Tolerance);
                    break;
                case "order of the line's fields":
                    var stores = Code(nameof(FrameLineParser), nameof(FrameLineParser.Fill));
                    var (ku, height) = (StoreOf(stores, "SigmaKuRmsCentiDb"), StoreOf(stores, "WaveHeightRmsMm"));
                    (ku.Operand, height.Operand) = (height.Operand, ku.Operand);
                    break;
                case "checksum":
                    AcceptBadLines(AlteredBuild.Method(module, nameof(FrameLineParser), nameof(FrameLineParser.Parse)));
                    break;
                case "checksums in lower case":
                    Replace(nameof(FrameLineParser), (sbyte)'f', (sbyte)'a');
                    break;
                default:
                    var close = Code(nameof(FlightLoop), nameof(FlightLoop.Flush))
                        .Single(found => found.Operand is MethodReference { Name: nameof(RowPacker.Close) });
                    (close.OpCode, close.Operand) = (OpCodes.Pop, null);
                    break;
            }
        });

    private static Instruction StoreOf(Instruction[] code, string field) =>
        code.Single(found => found.OpCode == OpCodes.Stfld && ((FieldReference)found.Operand).Name == field);

    private static void DropLowestBit(MethodDefinition method)
    {
        var (il, first, value) = (method.Body.GetILProcessor(), method.Body.Instructions[0], method.Parameters[^1]);
        il.InsertBefore(first, Instruction.Create(OpCodes.Ldarg, value));
        il.InsertBefore(first, Instruction.Create(OpCodes.Ldc_I4, ~1));
        il.InsertBefore(first, Instruction.Create(OpCodes.And));
        il.InsertBefore(first, Instruction.Create(OpCodes.Starg, value));
    }

    private static void AcceptBadLines(MethodDefinition parse) =>
        AlteredBuild.BeforeEachReturn(parse, () =>
            [Instruction.Create(OpCodes.Pop), Instruction.Create(OpCodes.Ldc_I4, (int)LineForm.Checked)]
        );
}
