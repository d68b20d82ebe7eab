using System.Buffers.Binary;
using NadirWind.GroundLink.Packets;
using NadirWind.Link;
using NadirWind.Tables;
using NadirWind.Tables.Images;

namespace NadirWind.GroundLink.Commands;

/// <summary>Turns a command into messages that each stand alone, for a radio that holds no conversation.</summary>
/// <param name="deviceId">The device that is to obey them.</param>
/// <param name="key">Signs them, for a device that has a key.</param>
/// <param name="messageBytes">The longest message, from <see cref="MessageFormat.MinBytes"/> up.</param>
public sealed class MessageWriter(uint deviceId, IAuthenticator? key, int messageBytes = MessageWriter.DefaultBytes)
{
    /// <summary>The longest message that Iridium delivers to a device.</summary>
    public const int DefaultBytes = 270;

    /// <param name="number">Above that of every earlier command: see <see cref="CommandNumber"/>.</param>
    public byte[] Configure(long number, SettingsChange change) =>
        Write(MessageFormat.SettingsApid, number, part: 0, writer =>
        {
            writer.Put16(change.GivenMask);
            change.ApplyTo(Configuration.Default).Write(writer, Protocol.Version);
        });

    /// <returns>The parts, in order. Each holds words of one table.</returns>
    public byte[][] Upload(long number, IReadOnlyList<Table> tables)
    {
        int imageCrc = BinaryPrimitives.ReadInt32BigEndian(TableImage.Write(tables).AsSpan(^sizeof(int)));
        int room = MessageFormat.WordsThatFit(messageBytes, isSigned: key is not null);
        (TableId Id, int FirstWord, int[] Words)[] parts =
        [
            .. tables.SelectMany(table =>
                table.Words.Chunk(room).Select((words, index) => (table.Recipe.Id, index * room, words))
            ),
        ];
        return
        [
            .. parts.Select((part, index) =>
                Write(MessageFormat.TablesApid, number, index, writer =>
                {
                    writer.Put16(parts.Length);
                    writer.Put32(imageCrc);
                    writer.Put8((int)part.Id);
                    writer.Put16(part.FirstWord);
                    Array.ForEach(part.Words, writer.Put32);
                })
            ),
        ];
    }

    private byte[] Write(int apid, long number, int part, Action<PacketWriter> writeBody)
    {
        PacketWriter writer = new(Device.LongestRequest);
        writer.Begin((Apid)apid, part);
        writer.Put8(MessageFormat.Version);
        writer.Put8(key is null ? 0 : 1);
        writer.Put32((int)deviceId);
        writer.Put64(number);
        writeBody(writer);
        if (key is null)
        {
            writer.Finish();
        }
        else
        {
            // No conversation has a nonce of 0, so neither kind of signature can pass for the other.
            writer.FinishSigned(key, nonce: 0, count: 0);
        }

        return writer.Buffer[..writer.Length];
    }
}
