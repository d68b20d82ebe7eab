using System.Text;
using System.Text.Json.Nodes;
using NadirWind.Flight;
using NadirWind.GroundLink.Commands;
using NadirWind.Link;
using NadirWind.Simulator.Devices;

namespace NadirWind.Tests.Link;

/// <summary>status, configure, --state and --key-file, and a device that speaks only protocol 1.</summary>
[TestClass]
public sealed class OperatorCommandTests
{
    private const string Digits = "000102030405060708090a0b0c0d0e0f101112131415161718191A1B1C1D1E1F";

    [TestMethod]
    public void A_device_with_a_key_and_a_folder_keeps_what_its_owner_sent_and_tells_of_damage()
    {
        using TempFolder folder = new();
        string key = folder.Write("key", Digits + "\n");
        string image = folder.Write("other.nwt", Bench.OtherImage);
        JsonNode Session(Action<string[]> use)
        {
            using Background device = Background.Dotnet(
                folder.Root,
                "NadirWind.Cli.dll", "device", "--listen", "tcp://127.0.0.1:0", "--state", "state",
                "--key-file",
                key
            );
            string[] there = There(device.Process.StandardOutput.ReadLine().Split(' ')[^1]);
            use(there);
            return JsonNode.Parse(Run.Cli(["status", "--json", .. there]).Expect(0).Out);
        }

        static string Own(JsonNode status) =>
            string.Join(
                ' ',
                status["tables"].AsArray().Where(table => !(bool)table["builtIn"]).Select(table => table["name"])
            );

        JsonNode first = Session(there =>
        {
            Assert.Contains("--key-file", Run.Cli(["tables", "upload", image, .. there]).Expect(1).Error);
            Assert.Contains("--key-file", Run.Cli(["replay", .. there]).Expect(2).Error);
            Run.Cli(["tables", "upload", image, "--key-file", key, .. there]).Expect(0);
            Run.Cli(["replay", "--algorithm", "abdalla", "--kernel", "fixed", "--key-file", key, .. there]).Expect(0);
            Run.Cli(["configure", "--ku-offset", "-2.4", "--key-file", key, .. there]).Expect(0);
        });
        Assert.AreEqual(1, (int)first["counters"]["bad_signatures"]);

        JsonNode second = Session(_ => { });
        Assert.AreEqual(("abdalla young", "saved"), (Own(second), (string)second["storage"]));

        // The replay's algorithm was never the instrument's own.
        Assert.AreEqual(
            ("lcm", -2.4),
            ((string)second["settings"]["algorithm"], (double)second["settings"]["kuOffsetDb"])
        );

        Array.ForEach(Directory.GetFiles(folder.PathOf("state")), slot => File.WriteAllText(slot, "spoilt"));
        JsonNode third = Session(there => Assert.Contains("damaged", Run.Cli(["status", .. there]).Error));
        Assert.AreEqual(("", "damaged"), (Own(third), (string)third["storage"]));
    }

    [TestMethod]
    public void Configure_changes_only_what_is_given_and_a_replay_changes_nothing_of_a_flying_device()
    {
        using TcpDevice device = new(() => new Device(new Instrument(TableId.Lcm, TableId.Onboard)));
        string[] there = There(device.Address);
        Run.Cli(["configure", "--c-offset", "0.25", "--max-gap", "3", "--steps", "correct,screen", .. there]).Expect(0);
        Run.Cli(["configure", "--algorithm", "onboard", .. there]).Expect(0);
        Assert.Contains("does not have mcw", Run.Cli(["configure", "--algorithm", "mcw", .. there]).Expect(2).Error);
        Run.Cli(["replay", "--algorithm", "lcm", .. there]).Expect(0);

        string status = Run.Cli(["status", "--all", .. there]).Expect(0).Out;
        foreach (
            string line in new[]
            {
                "protocol version +2", "algorithm +onboard", "steps +correct,screen", "c-offset +0.25 dB",
                "max-gap +3 s", "lcm .* built-in", "frames +0", "host_frames +3259",
            }
        )
        {
            Assert.MatchesRegex($@"\n{line}\r?\n", status);
        }
    }

    [TestMethod]
    public void Raw_and_screened_frames_and_their_errors_are_checked_alike_here_and_over_a_link()
    {
        using TcpDevice device = new();
        string[] replay = ["replay", "--raw", "--algorithm", "onboard,lcm", "--json"];
        JsonNode local = JsonNode.Parse(Run.Cli(replay).Expect(0).Out)["algorithms"];
        JsonNode linked = JsonNode.Parse(Run.Cli([.. replay, .. There(device.Address)]).Expect(0).Out)["algorithms"];
        Assert.AreEqual(local.ToJsonString(), linked.ToJsonString());
        Assert.IsTrue(
            local.AsArray().All(score => (int)score["flags"]["not_open_sea"] > 30 && (int)score["winds"] > 2500)
        );
    }

    [TestMethod]
    [DataRow("replay --algorithm lcm --kernel fixed", 0, "built-in tables")]
    [DataRow("status", 0, "")]
    [DataRow("configure --ku-offset 1", 0, "")]
    [DataRow("replay --raw", 2, "protocol 1, which does not have --raw")]
    [DataRow("replay --screen", 2, "protocol 1, which does not have --screen")]
    [DataRow("replay --algorithm onboard", 2, "does not have onboard")]
    [DataRow("configure --max-gap 3", 2, "protocol 1, which does not have --max-gap")]
    public void A_device_of_protocol_1_is_spoken_to_in_that_and_what_it_lacks_is_named(
        string line,
        int status,
        string notice
    )
    {
        // Like the first release, it answers an Open of any version in its own.
        using MemoryChannel channel = new(() => DesktopDevice.Create([]));
        PacketDecoder decoder = new();
        using Impostor old = new(bytes =>
        {
            foreach (var packet in Bench.Decode(decoder, bytes, () => int.MaxValue, endsQuiet: false))
            {
                byte[] request =
                    packet.Apid == Apid.Open
                        ? Bench.Wire(Apid.Open, packet.Request, 1)
                        : [0x1A, 0xCF, 0xFC, 0x1D, .. packet.Bytes];
                channel.Write(request, 0, request.Length);
            }

            byte[] answer = new byte[4 * Device.LongestAnswer];
            return answer[..channel.Read(answer, 0, answer.Length, TimeSpan.Zero)];
        });
        Assert.Contains(notice, Run.Cli([.. line.Split(' '), .. There(old.Address)]).Expect(status).Error);
    }

    [TestMethod]
    public void A_key_file_may_be_in_any_usual_form_and_a_bad_one_is_named_without_its_content()
    {
        using TempFolder folder = new();
        byte[] expected = KeyTests.Key.Sign([1], 0, 1);
        foreach (Encoding encoding in new[] { Encoding.UTF8, Encoding.Unicode })
        {
            File.WriteAllText(folder.PathOf("key"), $" {Digits[..32]}\r\n{Digits[32..]}\r\n", encoding);
            CollectionAssert.AreEqual(expected, DeviceKey.Read(folder.PathOf("key")).Sign([1], 0, 1));
        }

        foreach (
            var (text, cause) in new[] { (Digits[1..], "has 63"), ("", "has 0"), ("0x" + Digits, "other characters") }
        )
        {
            string error = Run.Cli("status", "--target", "local", "--key-file", folder.Write("bad", text))
                .Expect(2)
                .Error;
            Assert.Contains(cause, error);
            Assert.DoesNotContain(Digits[10..20], error);
        }
    }

    [TestMethod]
    [DataRow("status --target local --key-file absent.key", "no such key file")]
    [DataRow("configure --target local", "No setting was given")]
    [DataRow("configure --target local --steps fast", "is not one of high-wind")]
    [DataRow("configure --target local --min-sigma0 20 --max-sigma0 10", "above max-sigma0")]
    public void Bad_usage_is_named(string line, string cause) =>
        Assert.Contains(cause, Run.Cli(line.Split(' ')).Expect(2).Error);

    private static string[] There(string address) => ["--target", address, "--timeout", "60"];
}
