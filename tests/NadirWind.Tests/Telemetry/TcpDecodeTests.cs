using System.Net;
using System.Net.Sockets;
using NadirWind.GroundLink.Channels;

namespace NadirWind.Tests.Telemetry;

/// <summary><c>decode tcp://</c> keeps its rows and says why it has ended, however the peer goes.</summary>
[TestClass]
public sealed class TcpDecodeTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(1);

    [TestMethod]
    [DataRow(false, "has closed the connection")]
    [DataRow(true, "has broken the connection off")]
    public async Task A_peer_that_goes_is_told_and_its_rows_stay(bool isKilled, string notice)
    {
        using TempFolder folder = new();
        using TcpListener listener = new(IPAddress.Loopback, 0);
        listener.Start();
        string output = folder.PathOf("winds.csv");
        Task<Outcome> decoding = Task.Run(() => Run.Cli("decode", $"tcp://{listener.LocalEndpoint}", "-o", output));
        using (Socket peer = await listener.AcceptSocketAsync().WaitAsync(Patience))
        {
            await peer.SendAsync(OriginTests.Join(new Flyer().Fly(60).Land()));

            // A reset may overtake bytes that have not been read. The output is made at the first rows.
            Assert.IsTrue(SpinWait.SpinUntil(() => File.Exists(output), Patience));
            peer.LingerState = new(enable: isKilled, seconds: 0);
        }

        Assert.Contains(notice, (await decoding.WaitAsync(Patience)).Expect(0).Error);
        Assert.HasCount(60, Sent.Table(await File.ReadAllTextAsync(output)));
    }

    [TestMethod]
    public void A_peer_that_has_lost_its_power_is_given_up_within_20_seconds()
    {
        using Socket socket = new(SocketType.Stream, ProtocolType.Tcp);
        using TcpChannel channel = new(socket, Patience);
        int Tcp(SocketOptionName name) => (int)socket.GetSocketOption(SocketOptionLevel.Tcp, name);

        Assert.AreNotEqual(0, (int)socket.GetSocketOption(SocketOptionLevel.Socket, SocketOptionName.KeepAlive));
        int probing = Tcp(SocketOptionName.TcpKeepAliveInterval) * Tcp(SocketOptionName.TcpKeepAliveRetryCount);
        Assert.IsLessThanOrEqualTo(20, Tcp(SocketOptionName.TcpKeepAliveTime) + probing);
    }
}
