using System.Buffers.Binary;
using NadirWind.Flight;
using NadirWind.GroundLink.Channels;
using NadirWind.GroundLink.Packets;
using NadirWind.Link;
using NadirWind.Records;
using NadirWind.Tables;
using NadirWind.Tables.Recipes;

namespace NadirWind.GroundLink.Commands;

/// <summary>
/// Each request of the protocol as a method. All of them throw <see cref="LinkException"/> for whatever goes wrong.
/// </summary>
public sealed class DeviceClient
{
    // A board takes seconds to go through all its tables.
    private const int Slow = 4;

    // With a signature, a chunk of this many bytes still fits a packet.
    private const int ChunkBytes = 480;

    private readonly IAuthenticator? _key;
    private Challenge _challenge;
    private bool? _canAvoidIce;

    /// <summary>Opens a session of the newest protocol that both ends speak.</summary>
    /// <param name="key">Signs the requests that need it, if the device has a key.</param>
    /// <param name="version">The newest protocol to speak.</param>
    public DeviceClient(Session session, IAuthenticator? key = null, int version = Protocol.Version)
    {
        Session = session;
        State = Open(version);
        if (State.Version < version)
        {
            State = Open(State.Version);
        }

        _key = State.Has(Offers.Key) ? key : null;
        _challenge = State.Challenge;
    }

    public bool Signs => _key is not null;

    public Session Session { get; }

    /// <summary>The latest housekeeping.</summary>
    public Housekeeping State { get; private set; }

    public LinkException Failure(string cause) => Session.Failure(cause);

    public Housekeeping Report() => State = Ask(Apid.Report, _ => { }, Apid.Housekeeping, ReadHousekeeping);

    /// <summary>Housekeeping need not list the ice table, so the device may have to be asked for it, once.</summary>
    public bool CanAvoidIce() =>
        _canAvoidIce ??=
            State.Version > Protocol.FirstVersion && (State.Find(Catalog.Ice) is not null || CanRead(TableId.Ice));

    /// <summary>The CRC-32 of the device's table of that kind. Null if it has no place for one.</summary>
    public uint? CrcOf(TableRecipe recipe) =>
        State.Find(recipe)?.Crc ?? (recipe == Catalog.Ice && CanAvoidIce() ? TableSet.BuiltIn[recipe].Crc : null);

    /// <summary>Sets the chain up for this host's frames.</summary>
    public Housekeeping Configure(Configuration configuration) => Configure(Apid.Configure, configuration);

    /// <summary>Changes the instrument's own settings. Under protocol 1 those are the same.</summary>
    public Housekeeping SetInstrument(Configuration settings) =>
        Configure(State.Version == Protocol.FirstVersion ? Apid.Configure : Apid.SetInstrument, settings);

    /// <exception cref="InputException">The device's protocol cannot carry the settings.</exception>
    public void CheckCanTake(Configuration configuration)
    {
        if (State.Version == Protocol.FirstVersion && configuration.FindBeyondFirstProtocol() is { } option)
        {
            throw new InputException(
                $"{Session.Name}: the device speaks protocol 1, which does not have {option}. "
                    + "Update its firmware, or leave the option out."
            );
        }

        if (configuration.Options.HasFlag(ChainOptions.AvoidIce) && !CanAvoidIce())
        {
            throw new InputException(
                $"{Session.Name}: the device cannot avoid ice. Update its firmware, or leave that step out."
            );
        }
    }

    /// <param name="frames">No more than <see cref="FramePacket.Fit"/> allows.</param>
    public FrameAnswer Process(ReadOnlyMemory<Frame> frames, FrameContents contents = FrameContents.None)
    {
        FrameAnswer answer = Ask(
            Apid.Frames,
            writer => FramePacket.Write(writer, frames.Span, contents),
            Apid.Results,
            FrameAnswer.Read
        );
        return
            answer.Results.Length == frames.Length && answer.Averages.All(average => average.LastIndex < frames.Length)
            ? answer
            : throw Failure(
                $"the device's answer to {frames.Length} frames is about another number of them. Check its firmware"
            );
    }

    /// <summary>
    /// Loads and activates an image. If it throws, the device has either all of the image's tables or none.
    /// </summary>
    public void Upload(byte[] image, Action<double>? progress = null)
    {
        for (int offset = 0; offset < image.Length; offset += ChunkBytes)
        {
            Load(offset, image[offset..Math.Min(offset + ChunkBytes, image.Length)]);
            progress?.Invoke((double)offset / image.Length);
        }

        Activate(BinaryPrimitives.ReadInt32BigEndian(image.AsSpan(^4)));
        Report();
    }

    public void Load(int offset, byte[] chunk) => Order(Apid.Chunk, writer =>
        {
            writer.Put32(offset);
            writer.Put(chunk, 0, chunk.Length);
        });

    /// <summary>Has a flying device queue the rows that wait for their packet to fill, and housekeeping.</summary>
    public void FlushTelemetry() => Order(Apid.Flush, _ => { });

    public void Activate(int crc) => Order(Apid.Activate, writer => writer.Put32(crc), Slow);

    public int[] ReadTable(HeldTable table)
    {
        List<int> words = [];
        while (words.Count < table.Words)
        {
            words.AddRange(Ask(Apid.ReadTable, WriteBody, Apid.TableWords, ReadWords));
        }

        return [.. words];

        void WriteBody(PacketWriter writer)
        {
            writer.Put8((int)table.Id);
            writer.Put16(words.Count);
        }

        int[] ReadWords(IReadOnlyList<Packet> answer)
        {
            FieldReader body = answer[0].Body();
            return
                body.Unsigned8() == (int)table.Id
                && body.Unsigned16() == words.Count
                && body.Unsigned8() is > 0 and int count
                ? [.. Enumerable.Range(0, count).Select(_ => body.Signed32())]
                : throw new InvalidDataException("it sent other words of a table than were asked for");
        }
    }

    public void FlipBit(TableId table, int word, int bit) => Inject(Fault.FlipTableBit, table, word, bit);

    /// <param name="number">As docs/protocol.md counts the offsets, the options and the chain's state.</param>
    public void FlipChainBit(int number, int bit) => Inject(Fault.FlipChainBit, TableId.None, number, bit);

    public void Restart() => Inject(Fault.Restart, TableId.None, 0, 0);

    /// <summary>Done for any packet but an acknowledgement.</summary>
    private static Status StatusOf(Packet answer)
    {
        FieldReader body = answer.Body();
        body.Unsigned16();
        return answer.Apid == Apid.Acknowledgement ? (Status)body.Unsigned8() : Status.Done;
    }

    /// <summary>Any other refusal, such as of a device that has been reset, meets the next request too.</summary>
    private bool CanRead(TableId table)
    {
        IReadOnlyList<Packet> answer = Session.Exchange(Apid.ReadTable, writer =>
            Write(writer, Apid.ReadTable, body => body.Put8((int)table))
        );
        return StatusOf(answer[^1]) != Status.NotOffered;
    }

    private string Explain(Apid request, Status status) =>
        status switch
        {
            Status.NoSession when State is { Storage: not StorageState.None } =>
                "the device has been reset. Find out why, then start again",
            Status.NoSession => "the device has been reset, and has lost its configuration and any uploaded tables. "
                + "Find out why, then start again",
            Status.Stale => "the device is busy: another host is using it. Wait for that one, or stop it",
            Status.ImageOutOfOrder => "the device refused the image: a part of it is missing. Upload it again",
            Status.ImageFormat => "the device refused the image: it does not read this format. Update its firmware",
            Status.ImageSize => "the device refused the image: it, or a table in it, has the wrong size. "
                + "Make it with the firmware's release",
            Status.ImageCrc => "the device refused the image: its CRC-32 does not match. Upload it again",
            Status.ImageRange =>
                "the device refused the image: its values could overflow a kernel. Make it with the firmware's release",
            Status.NotSaved => "the tables are in force, but the device could not save them, so a reset may undo them. "
                + "Check its storage, then upload them again",
            Status.NotAuthentic when Signs => $"the device refused {request}: it has another key, "
                + "or another host is using it. Check --key-file",
            Status.NotAuthentic => $"the device refused {request}: it has a key. Give that with --key-file",
            Status.NoChallenge => $"the device refused {request}: it has a key, but neither random numbers nor "
                + "sound storage to tell a recorded command from a new one. Check its firmware and its storage",
            Status.UnknownPacket when request == Apid.Flush =>
                "the device cannot be asked for its last packet. Update its firmware",
            Status.NotOffered =>
                $"the device refused {request}: it does not have the table, kernel or feature asked for",
            _ => $"the device refused {request} with status {(int)status} ({status}). "
                + "Check that its firmware is of this release",
        };

    private Housekeeping Open(int version) =>
        Ask(Apid.Open, writer => writer.Put8(version), Apid.Housekeeping, ReadHousekeeping);

    private Housekeeping Configure(Apid request, Configuration configuration)
    {
        CheckCanTake(configuration);
        int version = State.Version;
        int slowness = State.Storage == StorageState.None ? 1 : Slow;
        return State = Ask(
            request,
            writer => configuration.Write(writer, version),
            Apid.Housekeeping,
            ReadHousekeeping,
            slowness
        );
    }

    private Housekeeping ReadHousekeeping(IReadOnlyList<Packet> answer)
    {
        int version = Housekeeping.VersionOf(answer[0]);
        return Housekeeping.IsKnown(version)
            ? Housekeeping.Read(answer[0])
            : throw Failure(
                $"the device speaks protocol version {version}, and this release speaks versions "
                    + $"{Protocol.FirstVersion} to {Protocol.Version}. Use a later NadirWind"
            );
    }

    private void Inject(Fault fault, TableId table, int word, int bit) => Order(Apid.Inject, writer =>
        {
            writer.Put8((int)fault);
            writer.Put8((int)table);
            writer.Put16(word);
            writer.Put8(bit);
        });

    private void Write(PacketWriter writer, Apid request, Action<PacketWriter> writeBody)
    {
        writeBody(writer);
        if (_key is null || !Protocol.NeedsSignature(request))
        {
            writer.Finish();
            return;
        }

        writer.FinishSigned(_key, _challenge.Nonce, _challenge.Count);
        _challenge = _challenge with { Count = _challenge.Count + 1 };
    }

    private void Order(Apid request, Action<PacketWriter> writeBody, int slowness = 1) =>
        Ask(request, writeBody, Apid.Acknowledgement, _ => true, slowness);

    private T Ask<T>(
        Apid request,
        Action<PacketWriter> writeBody,
        Apid expected,
        Func<IReadOnlyList<Packet>, T> read,
        int slowness = 1
    )
    {
        IReadOnlyList<Packet> answer = Session.Exchange(request, writer => Write(writer, request, writeBody), slowness);
        if (StatusOf(answer[^1]) is not Status.Done and var status)
        {
            // A device that turns a new host away has done nothing wrong.
            bool isBusy = request == Apid.Open && status == Status.Stale;
            throw isBusy
                ? new InputException($"{Session.Name}: {Explain(request, status)}.")
                : Failure(Explain(request, status));
        }

        try
        {
            return answer[^1].Apid == expected
                ? read(answer)
                : throw new InvalidDataException($"it answered {request} with APID {(int)answer[^1].Apid}");
        }
        catch (InvalidDataException error)
        {
            throw Session.Failure($"the device breaks the protocol: {error.Message}. Check its firmware", error);
        }
    }
}
