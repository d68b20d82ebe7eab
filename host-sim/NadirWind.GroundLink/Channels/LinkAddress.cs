using System.Globalization;
using System.Net;
using NadirWind.Records;

namespace NadirWind.GroundLink.Channels;

/// <summary>Where a device is, as the user writes it.</summary>
public abstract record LinkAddress(string Text)
{
    /// <summary>How long a request may go unanswered, unless the user says.</summary>
    public static readonly TimeSpan DefaultPatience = TimeSpan.FromSeconds(3);

    private const string TcpPrefix = "tcp://";
    private const string SerialPrefix = "serial:";

    /// <param name="listens">A listener may ask for port 0, which is any free one, and cannot be "local".</param>
    public static LinkAddress Parse(string option, string text, bool listens = false)
    {
        if (!listens && text.Equals("local", StringComparison.OrdinalIgnoreCase))
        {
            return new Local();
        }

        if (text.StartsWith(SerialPrefix, StringComparison.OrdinalIgnoreCase) && text.Length > SerialPrefix.Length)
        {
            // serial:///dev/ttyUSB0 and serial://COM3 are natural slips.
            string port = text[SerialPrefix.Length..];
            return new Serial(text, port is ['/', '/', _, ..] ? port[2..] : port);
        }

        if (ParseTcp(text) is { } tcp && (tcp.Port > 0 || listens))
        {
            return tcp;
        }

        throw new InputException(
            $"{option} '{text}' is not {(listens ? "" : "local, ")}tcp://HOST:PORT or serial:PORT."
                + " Write it like tcp://127.0.0.1:5025 or serial:/dev/ttyUSB0."
        );
    }

    /// <summary>Connects to a TCP address, or opens a serial port.</summary>
    /// <exception cref="InputException">There is nothing to connect to.</exception>
    public IChannel Open(TimeSpan patience) =>
        this is Serial serial ? SerialChannel.Open(serial, patience) : TcpChannel.Connect((Tcp)this, patience);

    private static Tcp? ParseTcp(string text)
    {
        if (!text.StartsWith(TcpPrefix, StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        string rest = text[TcpPrefix.Length..].TrimEnd('/');
        int colon = rest.LastIndexOf(':');
        string host = rest[..Math.Max(colon, 0)].Trim('[', ']');
        bool hasPort = ushort.TryParse(
            rest[(colon + 1)..],
            NumberStyles.None,
            CultureInfo.InvariantCulture,
            out ushort port
        );
        return hasPort && Uri.CheckHostName(host) != UriHostNameType.Unknown ? new Tcp(text, host, port) : null;
    }

    /// <summary>The firmware in this process.</summary>
    public sealed record Local() : LinkAddress("local");

    public sealed record Tcp(string Text, string Host, int Port) : LinkAddress(Text)
    {
        public IPAddress? Literal => IPAddress.TryParse(Host, out IPAddress? address) ? address : null;
    }

    public sealed record Serial(string Text, string Port) : LinkAddress(Text)
    {
        public const int DefaultBaud = 115_200;

        public int Baud { get; init; } = DefaultBaud;

        /// <summary>Whether the DTR line is on while the port is open.</summary>
        public bool Dtr { get; init; }

        /// <summary>Whether the RTS line is on while the port is open.</summary>
        public bool Rts { get; init; }
    }
}
