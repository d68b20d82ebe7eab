using NadirWind.GroundLink.Packets;
using NadirWind.Records;

namespace NadirWind.GroundLink.Recordings;

/// <summary>
/// Turns the bytes of a downlink into the device's packets, each once, and keeps the account of what went wrong. Its
/// inputs are one stream, so a packet may span two files, and two files may overlap. An input is also searched as
/// text, until it shows a packet in plain bytes.
/// </summary>
/// <param name="use">
/// Gets each new packet. It may throw <see cref="InvalidDataException"/> for one that it cannot read.
/// </param>
/// <param name="useRepeat">Gets each packet whose bytes have come before.</param>
public sealed class Reception(Action<Packet> use, Action<Packet>? useRepeat = null)
{
    private readonly PacketFinder _finder = new();

    // The first stands for the bytes of a caller that names no input.
    private readonly List<(string Name, long Start)> _inputs = [("the downlink", 0)];
    private TextPacketFinder? _text;
    private bool _inputIsPlain;
    private long _arrivalsBeforeInput;
    private long _damagedInText;
    private long _unreadable;

    public long Packets { get; private set; }

    public long Repeats { get; private set; }

    /// <summary>Whether the latest input has given a packet, new or not.</summary>
    public bool InputHasPackets => Packets + Repeats > _arrivalsBeforeInput;

    /// <summary>Says whether a packet is a repeat of one that this reception has not seen.</summary>
    public Predicate<Packet>? CameElsewhere { get; set; }

    public RecentPackets Seen { get; } = new();

    /// <summary>The next bytes come from this input.</summary>
    public void Begin(string name)
    {
        EndInput();
        _inputs.Add((name, _finder.BytesRead));
        (_inputIsPlain, _arrivalsBeforeInput) = (false, Packets + Repeats);
    }

    /// <exception cref="InputException">The packets are of a later release.</exception>
    public void Add(ReadOnlySpan<byte> bytes)
    {
        List<Packet> packets = _finder.Add(bytes);
        _inputIsPlain |= packets.Count > 0;
        _text = _inputIsPlain ? null : _text ?? new();
        (_text?.Add(bytes) ?? packets).ForEach(Take);
    }

    /// <summary>Says that the latest input has ended. A packet in plain bytes may go on in the next.</summary>
    public void EndInput()
    {
        if (_text is not { } text)
        {
            return;
        }

        _text = null;
        text.End().ForEach(Take);
        _damagedInText += text.DamagedPackets;
        if (InputHasPackets)
        {
            // The words around the packets of a text are no damage.
            _finder.ForgetDamageFrom(_inputs[^1].Start);
        }
    }

    /// <summary>Says that no input follows.</summary>
    public void End()
    {
        EndInput();
        _finder.End();
    }

    /// <summary>Takes a repeat as a new packet after all, because a later start of the device sent it again.</summary>
    public void Readmit(Packet repeat)
    {
        (Repeats, Packets) = (Repeats - 1, Packets + 1);
        Pass(repeat, use);
    }

    /// <summary>What could not be read, a line each.</summary>
    public IEnumerable<string> Findings()
    {
        if (_finder.Damage is [var first, ..])
        {
            (string name, long start) = _inputs.Last(input => input.Start <= first.At);
            string where = $"byte {first.At - start:N0}" + (_inputs.Count > 2 ? $" of {name}" : "");
            yield return $"{Plural.Of(_finder.DamagedBytes, "byte")} skipped as damaged, cut or foreign, in "
                + $"{Plural.Of(_finder.Damage.Count, "place")} from {where}.";
        }

        if (_damagedInText > 0)
        {
            yield return $"{Plural.Of(_damagedInText, "packet")} in hex or base64 skipped as damaged or cut.";
        }

        if (_unreadable > 0)
        {
            yield return $"{Plural.Of(_unreadable, "packet")} skipped, with a right CRC and fields that make no sense.";
        }
    }

    private void Take(Packet packet)
    {
        if (packet.IsRequest)
        {
            return;
        }

        if (CameElsewhere?.Invoke(packet) != true && Seen.TryAdd(packet))
        {
            Packets++;
            Pass(packet, use);
        }
        else
        {
            Repeats++;
            Pass(packet, useRepeat);
        }
    }

    private void Pass(Packet packet, Action<Packet>? user)
    {
        try
        {
            user?.Invoke(packet);
        }
        catch (InvalidDataException)
        {
            _unreadable++;
        }
        catch (NotSupportedException error)
        {
            throw new InputException($"{_inputs[^1].Name}: {error.Message}. Use a later NadirWind.", error);
        }
    }
}
