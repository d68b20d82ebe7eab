using System;

namespace NadirWind.Link
{
    /// <summary>
    /// Builds packets one after another, each behind its marker: <see cref="Begin"/>, the fields, <see cref="Finish"/>.
    /// </summary>
    public sealed class PacketWriter
    {
        /// <summary>The packets so far.</summary>
        public readonly byte[] Buffer;

        /// <summary>How many bytes of <see cref="Buffer"/> are written. Set it to 0 to start again.</summary>
        public int Length;

        // CCSDS counts the packets of each APID apart. Ours differ in their low five bits.
        private const int CountedApids = 32;

        private readonly short[] _sequences;
        private int _packetAt;

        /// <summary>A writer with room for this many bytes.</summary>
        public PacketWriter(int capacity)
            : this(capacity, CountedApids) { }

        private PacketWriter(int capacity, int countedApids)
        {
            Buffer = new byte[capacity];
            _sequences = new short[countedApids];
        }

        /// <summary>A writer that gathers fields for another's packet, and cannot <see cref="Begin"/>.</summary>
        internal static PacketWriter CreateForFields(int capacity) => new(capacity, countedApids: 0);

        /// <summary>Starts a packet that is, or answers, the request with this number.</summary>
        public void Begin(Apid apid, int request)
        {
            int slot = (int)apid & (_sequences.Length - 1);
            Put32(Protocol.Marker);
            _packetAt = Length;
            Put16((int)apid | (apid < Apid.Housekeeping ? Protocol.Telecommand : 0));
            Put16(Protocol.Unsegmented | (_sequences[slot] & Protocol.SequenceMask));
            Put16(0);
            Put16(request);
            _sequences[slot]++;
        }

        /// <summary>Adds the low 8 bits.</summary>
        public void Put8(int value) => Buffer[Length++] = (byte)value;

        /// <summary>Adds the low 16 bits, most significant first.</summary>
        public void Put16(int value)
        {
            byte[] buffer = Buffer;
            int at = Length;
            buffer[at] = (byte)(value >> 8);
            buffer[at + 1] = (byte)value;
            Length = at + 2;
        }

        internal void Put24(int value)
        {
            byte[] buffer = Buffer;
            int at = Length;
            buffer[at] = (byte)(value >> 16);
            buffer[at + 1] = (byte)(value >> 8);
            buffer[at + 2] = (byte)value;
            Length = at + 3;
        }

        /// <summary>Adds 32 bits.</summary>
        public void Put32(int value)
        {
            Put16(value >> 16);
            Put16(value);
        }

        /// <summary>Adds 64 bits.</summary>
        public void Put64(long value)
        {
            Put32((int)(value >> 32));
            Put32((int)value);
        }

        /// <summary>Adds bytes as they are.</summary>
        public void Put(byte[] bytes, int at, int count)
        {
            Array.Copy(bytes, at, Buffer, Length, count);
            Length += count;
        }

        /// <summary>Ends the packet.</summary>
        public void Finish()
        {
            Pad();
            PutLength();
            PutCrc();
        }

        /// <summary>Ends a request with its signature.</summary>
        /// <param name="key">The device's key.</param>
        /// <param name="nonce">From the device's housekeeping.</param>
        /// <param name="count">How many signed requests the device has taken under that nonce.</param>
        public void FinishSigned(IAuthenticator key, long nonce, long count)
        {
            // The challenge is signed in the place that the signature then takes.
            Pad();
            Put64(nonce);
            Put64(count);
            PutLength();
            byte[] signature = key.Sign(Buffer, _packetAt, Length - _packetAt);
            Length -= Protocol.SignatureLength;
            Put(signature, 0, Protocol.SignatureLength);
            PutCrc();
        }

        private void Pad()
        {
            while (Length - _packetAt < Protocol.MinLength - Protocol.CrcLength)
            {
                Put8(0);
            }
        }

        private void PutLength()
        {
            int end = Length;
            Length = _packetAt + Protocol.LengthAt;
            Put16(end + Protocol.CrcLength - _packetAt - Protocol.HeaderLength - 1);
            Length = end;
        }

        private void PutCrc() => Put16(Crc16.Compute(Buffer, _packetAt, Length - _packetAt));
    }
}
