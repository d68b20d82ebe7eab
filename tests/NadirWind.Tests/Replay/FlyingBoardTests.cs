using System.Net;
using System.Net.Sockets;
using System.Text.Json.Nodes;
using NadirWind.GroundLink.Packets;
using NadirWind.GroundLink.Recordings;
using NadirWind.Link;
using NadirWind.Tests.Link;
using NadirWind.Tests.Processing;

namespace NadirWind.Tests.Replay;

/// <summary><c>replay --altimeter</c>, against <c>device --altimeter</c> on two loopback ports.</summary>
[TestClass]
public sealed class FlyingBoardTests
{
    private const int Records = 500;

    [TestMethod]
    public void A_board_passes_with_its_own_settings_again_and_again_and_keeps_them()
    {
        using FlyingBoard board = new("--algorithm", "onboard", "--raw", "--avoid-ice", "--ku-offset", "1.5");
        JsonNode Settings() => JsonNode.Parse(Run.Cli(["status", "--json", .. board.Target]).Expect(0).Out)["settings"];
        var before = Settings();

        // The second time the board remembers ice, so four empty frames come first, and three more winds are withheld.
        var (first, second) = (board.Replay(0)["algorithms"][0], board.Replay(0)["algorithms"][0]);
        Assert.AreEqual(("onboard", Records), ((string)first["algorithm"], (int)first["rows"]));
        Assert.AreEqual((Records + 4, (int)first["winds"] - 3), ((int)second["rows"], (int)second["winds"]));
        Assert.IsGreaterThan(0.9 * Records, (int)first["winds"]);
        Assert.AreEqual(before.ToJsonString(), Settings().ToJsonString());
    }

    [TestMethod]
    public void A_board_that_sends_only_means_has_those_judged()
    {
        using FlyingBoard board = new("--average", "7");
        Assert.AreEqual(Records / 7, (int)board.Replay(0)["algorithms"][0]["rows"]);
    }

    [TestMethod]
    public void Such_a_board_owes_no_row_for_a_file_that_is_too_short_for_a_mean()
    {
        using TempFolder folder = new();
        using FlyingBoard board = new("--average", "7");
        var few = folder.Write("few.csv", Tracks.Header + Tracks.Rows(6));
        var many = folder.Write("many.csv", Tracks.Header + Tracks.Rows(14));
        string[] ports = ["--altimeter", board.Altimeter, .. board.Target];
        Assert.Contains("give records that complete one", Run.Cli(["replay", few, .. ports]).Expect(1).Out);
        Assert.Contains("in all 2 rows", Run.Cli(["replay", few, many, few, .. ports]).Expect(0).Out);
    }

    [TestMethod]
    public void A_board_that_corrects_raw_frames_gives_the_winds_of_a_corrected_pass_as_they_should_be()
    {
        var pass = Needs.DataFiles("new-england/jason-3")[0];
        using TempFolder folder = new();
        using FlyingBoard board = new("--raw");
        var downlink = folder.PathOf("down.ccsds");
        string[] ports = ["--altimeter", board.Altimeter, .. board.Target];
        Run.Cli(["replay", pass, "--save-downlink", downlink, .. ports]).Expect(0);
        CollectionAssert.AreEqual(
            Tracks.Column(Run.Cli("process", pass, "--screen").Expect(0).Out, "wind_speed"),
            Tracks.Column(Run.Cli("decode", downlink).Expect(0).Out, "wind_speed")
        );
    }

    [TestMethod]
    [DataRow(0, "its row is missing")]
    [DataRow(2, "its row came twice")]
    public void A_packet_of_rows_that_never_comes_or_comes_twice_fails(int copies, string said)
    {
        using FlyingBoard board = new("--packet-bytes", "128");
        var packetsOfRows = 0;
        using Relay radio = new(board.Radio, packet =>
            (int)packet.Apid == TelemetryFormat.WindsApid && ++packetsOfRows == 2 ? copies : 1
        );
        var score = board.Replay(1, radio.Address)["algorithms"][0];
        Assert.Contains(said, (string)score["firstWrong"][0]);
        Assert.AreEqual(Math.Abs(Records - (int)score["rows"]), (int)score["wrong"]);
    }

    [TestMethod]
    public void A_setting_that_the_board_lacks_and_a_device_on_the_bench_are_refused()
    {
        using FlyingBoard board = new();
        using TcpDevice bench = new();
        string[] replay = ["replay", "--altimeter", board.Altimeter];
        Assert.Contains("steps (screen)", Run.Cli([.. replay, "--screen", .. board.Target]).Expect(2).Error);
        string[] onBench = ["--target", bench.Address, "--timeout", "60"];
        Assert.Contains("on the bench", Run.Cli([.. replay, .. onBench]).Expect(2).Error);
    }

    private sealed class FlyingBoard : IDisposable
    {
        private const string AnyPort = "tcp://127.0.0.1:0";

        private readonly TempFolder _folder = new();
        private readonly RunningCommand _device;

        public FlyingBoard(params string[] options)
        {
            _device = new(["device", "--listen", AnyPort, "--altimeter", AnyPort, .. options]);
            var said = "";
            while (said.Count(character => character == '\n') < 2)
            {
                said += _device.NextOutput();
            }

            string[] addresses = [.. said.Split().Where(word => word.StartsWith("tcp:", StringComparison.Ordinal))];
            (Radio, Altimeter) = (addresses[0], addresses[1]);
        }

        public string Radio { get; }

        public string Altimeter { get; }

        public string[] Target => ["--target", Radio, "--timeout", "60"];

        public JsonNode Replay(int status, string radio = null)
        {
            var file = _folder.Write("a.csv", Tracks.Header + Tracks.Rows(Records));
            string[] ports = ["--altimeter", Altimeter, "--target", radio ?? Radio, "--timeout", "60"];
            return JsonNode.Parse(Run.Cli(["replay", file, "--json", .. ports]).Expect(status).Out);
        }

        public void Dispose()
        {
            Assert.AreEqual(0, _device.Stop());
            _device.Dispose();
            _folder.Dispose();
        }
    }

    /// <summary>Passes requests on as they are, and each of the board's packets as often as it is told.</summary>
    private sealed class Relay : IDisposable
    {
        private readonly TcpListener _listener = new(IPAddress.Loopback, 0);
        private readonly TcpClient _board;

        public Relay(string board, Func<Packet, int> copies)
        {
            _listener.Start();
            Address = $"tcp://{_listener.LocalEndpoint}";
            _board = new TcpClient("127.0.0.1", new Uri(board).Port) { NoDelay = true };
            Task.Factory.StartNew(() => Serve(copies), TaskCreationOptions.LongRunning);
        }

        public string Address { get; }

        public void Dispose()
        {
            _board.Dispose();
            _listener.Dispose();
        }

        private void Serve(Func<Packet, int> copies)
        {
            using var host = _listener.AcceptTcpClient();
            host.NoDelay = true;
            var (up, down) = (_board.GetStream(), host.GetStream());
            Task.Factory.StartNew(() => down.CopyTo(up), TaskCreationOptions.LongRunning);
            void Pass(Packet packet)
            {
                for (var left = copies(packet); left > 0; left--)
                {
                    down.Write(packet.IsTelemetry ? packet.Bytes : [.. Packet.Marker, .. packet.Bytes]);
                }
            }

            Reception packets = new(Pass, Pass);
            var buffer = new byte[4096];
            for (int count; (count = up.Read(buffer)) > 0;)
            {
                packets.Add(buffer.AsSpan(0, count));
            }
        }
    }
}
