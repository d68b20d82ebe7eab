using NadirWind.Flight;
using NadirWind.GroundLink.Commands;
using NadirWind.GroundLink.Packets;
using NadirWind.Link;
using NadirWind.Processing.Chain;
using NadirWind.Records.Altimeter;
using NadirWind.Simulator.Devices;
using NadirWind.Simulator.Replay;
using NadirWind.Tables;
using NadirWind.Tables.Images;
using NadirWind.Tables.ModelFiles;
using NadirWind.Tables.Recipes;

namespace NadirWind.Tests.Link;

/// <summary>A device in this process, with an open session.</summary>
internal sealed class Bench : IDisposable
{
    public static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    public Bench(Func<Device> boot = null, IAuthenticator key = null, int version = Protocol.Version)
    {
        Channel = new MemoryChannel(boot ?? (() => DesktopDevice.Create([])));
        Client = new DeviceClient(
            new Session(Channel, "bench", Patience) { Request = 0, Recorder = Downlink.Add },
            key,
            version
        );
    }

    /// <summary>Abdalla's curve moved by 0.3 dB, and another high-wind line.</summary>
    public static Table[] OtherTables { get; } =
    [
        Table.Build(ModelText.BuiltIn(Catalog.Abdalla).With("shift_db", 0.3)),
        Table.Build(ModelText.BuiltIn(Catalog.Young).With("intercept", 69)),
    ];

    public static byte[] OtherImage => TableImage.Write(OtherTables);

    public static string RealPass => Needs.DataFiles("altimeter/sentinel-6", "*.nc")[0];

    public MemoryChannel Channel { get; }

    public DeviceClient Client { get; }

    public List<Packet> Downlink { get; } = [];

    public TableStore Store => Channel.Device.Instrument.Tables;

    public static Frame[] Frames(int count, long startMs = 0, Action<Frame> change = null)
    {
        Frame[] frames = new Frame[count];
        for (int i = 0; i < count; i++)
        {
            frames[i] = new Frame
            {
                TimeMs = startMs + (1000L * i),
                SigmaKuCentiDb = (short)(1100 + i),
                SigmaCCentiDb = (short)(1450 + i),
                WaveHeightMm = 2500,
            };
            change?.Invoke(frames[i]);
        }

        return frames;
    }

    /// <summary>The synthetic pass over and over, an hour apart.</summary>
    public static FrameBlock ManyFrames(int count)
    {
        RecordBlock pass = SyntheticPass.Create();
        RecordBlock all = new(count + pass.Count);
        while (all.Count < count)
        {
            all.Append(pass);
            for (int i = 0; i < pass.Count; i++)
            {
                pass.Time[i] += 3600;
            }
        }

        all.Count = count;
        return FrameBlock.From(all);
    }

    /// <summary>A packet as it goes on the line.</summary>
    public static byte[] Wire(Apid apid, int request, params byte[] body) =>
        Wire(apid, request, writer => writer.Put(body, 0, body.Length));

    public static byte[] Wire(Apid apid, int request, Action<PacketWriter> writeBody)
    {
        PacketWriter writer = new(Device.LongestRequest);
        writer.Begin(apid, request);
        writeBody(writer);
        writer.Finish();
        return writer.Buffer[..writer.Length];
    }

    /// <summary>Feeds a decoder in chunks of the sizes given, then tells it that the line is quiet.</summary>
    public static List<Packet> Decode(PacketDecoder decoder, byte[] stream, Func<int> chunk, bool endsQuiet = true)
    {
        List<Packet> packets = [];
        int before = decoder.BytesReceived;
        for (int at = 0, count = -1; count != 0 && (endsQuiet || at < stream.Length); at += count)
        {
            count = Math.Min(Math.Min(chunk(), decoder.Room), stream.Length - at);
            Array.Copy(stream, at, decoder.Buffer, decoder.End, count);
            decoder.Added(count);
            while (decoder.Next())
            {
                packets.Add(new Packet(decoder.Buffer[decoder.At..(decoder.At + decoder.Length)]));
            }

            Assert.AreEqual(before + at + count, decoder.BytesInPackets + decoder.BytesDiscarded + decoder.Pending);
        }

        return packets;
    }

    public static void AssertSame(WindBlock expected, WindBlock actual)
    {
        Assert.AreEqual(expected.Count, actual.Count);
        Assert.IsTrue(Enumerable.Range(0, expected.Count).All(i => expected[i].Equals(actual[i])), "A result differs.");
        CollectionAssert.AreEqual(expected.Averages, actual.Averages);
    }

    /// <summary>Another host, with a session of its own.</summary>
    public DeviceClient Reopen(IAuthenticator key = null, int version = Protocol.Version) =>
        new(new Session(Channel, "bench", Patience), key, version);

    public Housekeeping Configure(AlgorithmRecipe algorithm, KernelKind kernel = KernelKind.Fixed) =>
        Client.Configure(new ChainSettings(algorithm, kernel).ToConfiguration());

    /// <summary>Sends bytes past the client, and returns the packets that come back.</summary>
    public List<Packet> Send(byte[] bytes)
    {
        Channel.Write(bytes, 0, bytes.Length);
        List<byte> answer = [];
        byte[] buffer = new byte[4096];
        for (int count; (count = Channel.Read(buffer, 0, buffer.Length, TimeSpan.Zero)) > 0;)
        {
            answer.AddRange(buffer.AsSpan(0, count));
        }

        return Decode(new PacketDecoder(), [.. answer], () => int.MaxValue);
    }

    /// <summary>
    /// Sends the session's next request past the client, and returns the status that acknowledges it.
    /// </summary>
    public Status StatusOf(Apid apid, params byte[] body) =>
        StatusIn(Send(Wire(apid, Client.Session.Request = (Client.Session.Request + 1) & 0xFFFF, body)));

    public static Status StatusIn(List<Packet> answer)
    {
        Assert.AreEqual(Apid.Acknowledgement, answer.Single().Apid);
        return (Status)answer[0].Bytes[Protocol.BodyAt + 2];
    }

    /// <summary>Looks at the words themselves, and not at what the device says of them.</summary>
    public bool Holds(TableSet tables) =>
        Store.Tables.All(held => held.Words.AsSpan().SequenceEqual(tables[Catalog.Find(held.Id)].Words));

    public void Dispose() => Channel.Dispose();
}
