using NadirWind.Simulator.Devices;

namespace NadirWind.Tests.Released;

[TestClass]
public sealed class ConversationTests
{
    private const string Housekeeping = "1ACFFC1D0110";

    // Bytes from the marker to Housekeeping's scan_passes, which tells how the device spends its time and not what it
    // found.
    private const int ScanPassesAt = 4 + 8 + 17 + (29 * 4);

    [TestMethod]
    public void A_host_of_protocol_1_gets_the_released_answers()
    {
        using var channel = new MemoryChannel(() => DesktopDevice.Create([]));
        var lines = File.ReadAllLines(StoredFileTests.Stored("conversation.txt"))[1..];
        Assert.HasCount(64, lines);
        var buffer = new byte[4096];
        foreach (var exchange in lines.Chunk(2))
        {
            var request = Convert.FromHexString(exchange[0][2..]);
            channel.Write(request, 0, request.Length);
            var answer = "";
            for (int count; (count = channel.Read(buffer, 0, buffer.Length, TimeSpan.Zero)) > 0;)
            {
                answer += Convert.ToHexString(buffer, 0, count);
            }

            Assert.AreEqual(
                WithoutScanPasses(exchange[1][2..]),
                WithoutScanPasses(answer),
                $"The answer to {exchange[0]}"
            );
        }
    }

    private static string WithoutScanPasses(string hex) =>
        hex.StartsWith(Housekeeping, StringComparison.Ordinal) ? hex.Remove(2 * ScanPassesAt, 8)[..^4] : hex;
}
