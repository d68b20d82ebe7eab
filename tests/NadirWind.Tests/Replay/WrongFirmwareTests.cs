using System.Text.Json.Nodes;
using System.Xml.Linq;
using Mono.Cecil;
using Mono.Cecil.Cil;
using NadirWind.GroundLink.Packets;
using NadirWind.Tables;
using NadirWind.Tables.Images;
using NadirWind.Tables.ModelFiles;
using NadirWind.Tables.Recipes;
using NadirWind.Tests.Link;

namespace NadirWind.Tests.Replay;

/// <summary>Firmware that replay must not pass.</summary>
[TestClass]
public sealed class WrongFirmwareTests
{
    [TestMethod]
    public void A_batch_loop_that_is_1_m_per_s_wrong_fails()
    {
        var build = new AlteredBuild("NadirWind", module =>
        {
            var batch = AlteredBuild.Method(module, "Kernel", nameof(Kernel.RetrieveBatch));
            var winds = batch.Parameters.Single(parameter => parameter.Name == "windCmPerS");
            AlteredBuild.BeforeEachReturn(batch, () =>
                [
                    Instruction.Create(OpCodes.Ldarg, winds),
                    Instruction.Create(OpCodes.Ldc_I4, 100),
                    AlteredBuild.Call(module, nameof(AlteredBuild.RaiseArray)),
                ]
            );
        });
        Assert.Contains("FAIL: these checks found wrong answers: batch loops.", build.Run("replay").Expect(1).Out);
    }

    [TestMethod]
    public void A_vector_path_that_is_2_m_per_s_wrong_fails_though_a_file_is_named()
    {
        var build = new AlteredBuild("NadirWind.Tables", module =>
            AlteredBuild.BeforeEachReturn(AlteredBuild.Method(module, "VectorKernel", "Run"), () =>
                [
                    Instruction.Create(OpCodes.Ldarg_1),
                    Instruction.Create(OpCodes.Callvirt, AlteredBuild.Method(module, "VectorBatch", "get_Wind")),
                    Instruction.Create(OpCodes.Ldc_I4, 200),
                    AlteredBuild.Call(module, nameof(AlteredBuild.Raise)),
                ]
            )
        );
        var output = build.Run("replay", UpsetTests.Records, "--algorithm", "lcm").Expect(1).Out;
        Assert.Contains("FAIL: these checks found wrong answers: vector path.", output);
    }

    [TestMethod]
    public void A_compressor_that_keeps_values_within_four_deviations_fails()
    {
        var build = new AlteredBuild("NadirWind", module =>
            AlteredBuild
                .Method(module, nameof(SampleValues), nameof(SampleValues.DropOutliers))
                .Body.Instructions.Single(found => found.Operand is (sbyte)9)
                .Operand = (sbyte)16
        );
        Assert.Contains("FAIL: these checks found wrong answers: compression.", build.Run("replay").Expect(1).Out);
    }

    [TestMethod]
    public void A_chain_that_takes_the_C_offset_from_Ku_fails()
    {
        var build = new AlteredBuild("NadirWind", module =>
        {
            var chain = module.GetType("NadirWind.WindChain");
            foreach (var read in chain.Methods.SelectMany(method => method.Body.Instructions))
            {
                if (
                    read.OpCode == OpCodes.Ldfld
                    && read.Operand is FieldReference { Name: nameof(WindChain.COffsetCentiDb) }
                )
                {
                    read.Operand = chain.Fields.Single(field => field.Name == nameof(WindChain.KuOffsetCentiDb));
                }
            }
        });
        Assert.MatchesRegex(@"\nlcm +fixed .*FAIL: \d+ wrong", build.Run("replay").Expect(1).Out);
    }

    [TestMethod]
    [DataRow("Ku offset", "high wind")]
    [DataRow("C offset", "C-band correction")]
    [DataRow("HighWind", "high wind")]
    [DataRow("EnvisatLimits", "Envisat limits")]
    [DataRow("CBandCorrection", "C-band correction")]
    [DataRow("Correct", "correct")]
    [DataRow("Screen", "screen")]
    [DataRow("AvoidIce", "avoid ice")]
    [DataRow("least sigma0", "narrowed limits")]
    [DataRow("greatest sigma0", "narrowed limits")]
    [DataRow("greatest wave height", "narrowed limits")]
    [DataRow("mean's length", "short means")]
    [DataRow("gap", "longer gap")]
    [DataRow("default gap", "short means")]
    public void A_device_with_one_setting_a_step_off_or_one_option_ignored_fails_that_check(
        string setting,
        string check
    )
    {
        Configuration Alter(Configuration old) =>
            setting switch
            {
                "Ku offset" => old with { KuOffsetCentiDb = (short)(old.KuOffsetCentiDb + 1) },
                "C offset" => old with { COffsetCentiDb = (short)(old.COffsetCentiDb + 1) },
                "least sigma0" => old with { MinSigmaCentiDb = (short)(old.MinSigmaCentiDb + 1) },
                "greatest sigma0" => old with { MaxSigmaCentiDb = (short)(old.MaxSigmaCentiDb - 1) },
                "greatest wave height" => old with { MaxWaveHeightMm = (short)(old.MaxWaveHeightMm - 1) },
                "mean's length" => old with { AverageLength = 11 },
                "gap" => old with { MaxGapMs = old.MaxGapMs - 1 },
                "default gap" => old with { MaxGapMs = old.MaxGapMs + 1 },
                _ => old with { Options = old.Options & ~Enum.Parse<ChainOptions>(setting) },
            };

        using var device = new WrongDevice(Catalog.Abdalla, Catalog.Onboard) { AlterSettings = Alter };
        var report = JsonNode.Parse(
            Run.Cli(["replay", "--kernel", "fixed", "--json", .. device.Options]).Expect(1).Out
        );
        Assert.IsFalse((bool)report["checks"].AsArray().Single(found => (string)found["name"] == check)["passed"]);
    }

    [TestMethod]
    public void The_same_device_unaltered_passes()
    {
        using var device = new WrongDevice(Catalog.Abdalla, Catalog.Onboard);
        Run.Cli(["replay", "--kernel", "fixed", .. device.Options]).Expect(0);
    }

    [TestMethod]
    public void Raised_intercepts_are_in_every_report_and_fail_where_built_in_tables_are_asserted()
    {
        using var folder = new TempFolder();
        using var device = new TcpDevice();
        var model = ModelText.BuiltIn(Catalog.Lcm);
        var raised = Table.Build(
            model.With("intercept", [.. model.List("intercept").Select(intercept => intercept + 5)])
        );
        var (junit, page) = (folder.PathOf("r.xml"), folder.PathOf("r.html"));
        string[] there = ["--target", device.Address, "--timeout", "60"];
        string[] replay = ["replay", UpsetTests.Records, "--algorithm", "lcm", "--junit", junit, .. there];
        XElement TablesCase() =>
            XDocument.Load(junit).Descendants("testcase").Single(test => (string)test.Attribute("name") == "tables");
        const string Said = "not the built-in ones (lcm): their winds lie up to 5.0";

        Assert.DoesNotContain("not the built-in", Run.Cli([.. replay, "--tables", "built-in"]).Expect(0).Out);
        Assert.IsEmpty(TablesCase().Elements());
        var upload = Run.Cli(["tables", "upload", folder.Write("raised.nwt", TableImage.Write([raised])), .. there]);
        Assert.MatchesRegex(@"warning: The lcm table .* \+5\.0", upload.Expect(0).Error);

        Assert.Contains(Said, Run.Cli([.. replay, "--report", page]).Expect(0).Out.TrimEnd().Split('\n')[^1]);
        Assert.Contains(Said, TablesCase().Element("system-out").Value);
        Assert.Contains(Said, File.ReadAllText(page));

        var report = JsonNode.Parse(Run.Cli([.. replay, "--tables", "built-in", "--json"]).Expect(1).Out);
        Assert.IsFalse((bool)report["builtInTables"]);
        Assert.AreEqual(5, (double)report["changedTables"][0]["largestChange"], 0.011);
        Assert.Contains($"{raised.Crc:X8}", report["provenance"]["tables"].ToJsonString());
        Assert.IsNotNull(TablesCase().Element("failure"));
    }
}
