using NadirWind.Flight;
using NadirWind.GroundLink.Telemetry;
using NadirWind.Link;
using NadirWind.Tables.Checking;

namespace NadirWind.Tests.Telemetry;

[TestClass]
public sealed class PackerTests
{
    private const int Rows = 1200;

    private static readonly int[] AwkwardValues = [Frame.Missing, 0, -1, 1, short.MaxValue, int.MinValue, int.MaxValue];

    [TestMethod]
    [DataRow(66.0, 1018.7, 340)]
    [DataRow(90.0, 1000.0, 200)]
    [DataRow(92.0, 50.0, 128)]
    [DataRow(98.6, 2000.0, 2048)]
    [DataRow(89.99, 11_000.0, 200)]
    public void An_orbit_over_the_pole_and_the_date_line_arrives_within_the_tolerances(
        double inclination,
        double stepMs,
        int packetBytes
    )
    {
        Random random = new(1);
        double tilt = double.DegreesToRadians(inclination);
        var rows = Enumerable
            .Range(0, Rows)
            .Select(i =>
            {
                // The middle row is at the orbit's top, on the date line.
                double along = (Math.PI / 2) + ((i - (Rows / 2)) * stepMs / 6e6 * Math.Tau);
                double latitude = double.RadiansToDegrees(Math.Asin(Math.Sin(tilt) * Math.Sin(along)));
                double longitude =
                    90 + double.RadiansToDegrees(Math.Atan2(Math.Cos(tilt) * Math.Sin(along), Math.Cos(along)));
                return (
                    (long)(7e11 + (i * stepMs)),
                    (int)(latitude * 1e6),
                    (int)(longitude * 1e6),
                    new WindResult { WindCmPerS = 700 + random.Next(60) }
                );
            });

        List<byte[]> packets = RoundTrip([.. rows], packetBytes);
        Assert.IsLessThan(4 * Rows, packets.Sum(packet => packet.Length));
    }

    [TestMethod]
    [DataRow(128)]
    [DataRow(200)]
    public void Any_times_places_values_and_flags_arrive(int packetBytes)
    {
        Random random = new(packetBytes);
        (long time, int latitude, int longitude) = (0, 0, 0);
        int Value() => random.Next(3) == 0 ? AwkwardValues[random.Next(AwkwardValues.Length)] : random.Next(-5, 4000);
        var rows = Enumerable
            .Range(0, 5 * Rows)
            .Select(_ =>
            {
                time = random.Next(12) switch
                {
                    0 => random.NextInt64(-(1L << 50), 1L << 50),
                    1 => time - random.Next(3000),
                    _ => time + 1000 + random.Next(-40, 40),
                };
                latitude = Math.Clamp(
                    latitude
                        + (random.Next(9) == 0 ? random.Next(-180_000_000, 180_000_000) : random.Next(-9000, 9000)),
                    -90_000_000,
                    90_000_000
                );
                longitude =
                    random.Next(9) == 0
                        ? random.Next(int.MinValue + 1, int.MaxValue)
                        : (longitude / 2 * 2) + random.Next(-9000, 20_000);
                WindResult values = new()
                {
                    WindCmPerS = Value(),
                    ErrorCmPerS = Value(),
                    FrictionTenthMmPerS = Value(),
                    StressTenthMilliPa = Value(),
                    Flags = random.Next(3) == 0 ? (WindFlags)random.Next(1 << 24) : WindFlags.None,
                };
                return (
                    random.Next(7) == 0 ? Frame.NoTime : time,
                    random.Next(7) == 0 ? Frame.NoPosition : latitude,
                    random.Next(7) == 0 ? Frame.NoPosition : longitude,
                    values
                );
            });

        RoundTrip([.. rows], packetBytes);
    }

    [TestMethod]
    public void The_longest_rows_fit_the_shortest_packet()
    {
        static WindResult All(int value, int flags) =>
            new()
            {
                WindCmPerS = value,
                ErrorCmPerS = value,
                FrictionTenthMmPerS = value,
                StressTenthMilliPa = value,
                Flags = (WindFlags)flags,
            };
        RoundTrip(
            [
                (Frame.NoTime, Frame.NoPosition, Frame.NoPosition, All(int.MinValue, 0xFFFFFF)),
                (1L << 55, 90_000_000, 180_000_000, All(int.MaxValue, 0)),
                (-(1L << 55), -90_000_000, 0, All(int.MinValue, 0xFFFFFF)),
                (1L << 55, 90_000_000, -180_000_000, All(0, 0xFFFFFF)),
            ],
            TelemetryFormat.MinPacketBytes
        );
    }

    [TestMethod]
    public void An_impossible_time_or_latitude_arrives_as_missing()
    {
        Flyer flyer = new Flyer().Fly(1, frame => (frame.TimeMs, frame.LatitudeMicroDeg) = (long.MaxValue, 90_000_001));
        SentRow row = Flyer.Decode(flyer.Land()).Rows.Single();
        Assert.AreEqual((double.NaN, double.NaN), (row.Time, row.Latitude));
    }

    // By hand, from docs/telemetry-format.md. The first row is 0, then 7.06 m/s: code 1412 of order 6 is
    // 0000 10111000100.
    // The second is 1 0 1, then 1 and a step of 1000 ms (code 2000 of order 3: 0000000 11111011000) with no shift
    // (100), no correction of either angle (0 0), and -0.06 m/s. The level is now 512 - 64 + 264, so code 11 has order
    // 6: 1001011.
    [TestMethod]
    public void Two_rows_are_the_bits_that_the_format_gives()
    {
        byte[] packet = RoundTrip(
                [
                    (5000, 1_000_000, -2_000_000, new() { WindCmPerS = 706 }),
                    (6000, 1_000_000, -2_000_000, new() { WindCmPerS = 700 }),
                ],
                340
            )
            .Single();
        string bits = string.Concat(packet[34..^2].Select(part => $"{part:B8}"));
        Assert.AreEqual("0118C0000024", Convert.ToHexString(packet[..6]));
        Assert.AreEqual(
            "0002" + "02" + "0001" + "0000000000001388" + "002710" + "FFB1E0",
            Convert.ToHexString(packet[15..34])
        );
        Assert.AreEqual(
            ("0" + "000010111000100" + "101" + "1" + "000000011111011000" + "100" + "00" + "1001011").PadRight(56, '0'),
            bits
        );
    }

    /// <summary>Packs the rows, and decodes each packet alone.</summary>
    private static List<byte[]> RoundTrip(
        (long Time, int Latitude, int Longitude, WindResult Values)[] rows,
        int packetBytes
    )
    {
        Outbox outbox = new(new TelemetrySettings { PacketBytes = packetBytes }, new Origin(deviceId: 0));
        RowPacker packer = new(outbox);
        Flyer radio = new();
        TimeAndPosition place = new();
        foreach (var row in rows)
        {
            place.Set(row.Time, row.Latitude, row.Longitude);
            if (!packer.TryAdd(place, row.Values))
            {
                packer.Close();
                outbox.Queue.TrySend(radio);
                packer.Open(TelemetryFormat.WindsApid, TableId.Lcm, framesInRow: 1, place, row.Values);
            }
        }

        packer.Close();
        outbox.Queue.TrySend(radio);
        SentRow[] sent = [.. radio.Packets.SelectMany(packet => Flyer.Decode([packet]).Rows)];
        Assert.HasCount(rows.Length, sent);
        Assert.IsLessThanOrEqualTo(packetBytes, radio.Packets.Max(packet => packet.Length));
        foreach (var (row, got) in rows.Zip(sent))
        {
            Assert.AreEqual(
                Units.ToRetrieval(row.Values, 0) with
                {
                    Wind = Units.ToReal(row.Values.WindCmPerS, Units.PerWind),
                },
                got.Values
            );
            Sent.AssertNear(
                Units.ToSeconds(row.Time),
                Units.ToDegrees(row.Latitude),
                Units.ToDegrees(row.Longitude),
                got
            );
        }

        return radio.Packets;
    }
}
