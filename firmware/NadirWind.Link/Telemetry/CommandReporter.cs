using NadirWind.Flight;

namespace NadirWind.Link
{
    /// <summary>Tells the ground what became of its commands, and which parts of an upload are still missing.</summary>
    /// <remarks>
    /// An outcome is told at once. Parts, repeats and rejected messages come in numbers, so they are told within a
    /// minute, together. Each housekeeping repeats the report, in case the radio lost it.
    /// </remarks>
    internal sealed class CommandReporter
    {
        internal readonly Report Report;

        private const int MinorNewsMs = 60_000;
        private const int ByteBits = 8;

        // The last command, the count of rejections, an upload's number and parts, and the counts of the two lists.
        private const int FixedBytes = Report.HeadBytes + 8 + 4 + 8 + 2 + 1 + 1 + Protocol.CrcLength;
        private const int EntryBytes = 8 + 1 + 1;
        private const int LongestBytes =
            FixedBytes + (MessageFormat.MaxParts / ByteBits) + ((CommandLog.Capacity + 1) * EntryBytes);

        private readonly Deadline _minorNewsWait = new(MinorNewsMs);
        private readonly Voted _isWaiting = new();
        private readonly Voted _hasReported = new();

        internal CommandReporter(Origin origin, int packetBytes)
        {
            Report = new Report(origin, packetBytes < LongestBytes ? packetBytes : LongestBytes);
        }

        /// <summary>Writes a report if the news has made one due.</summary>
        internal void Attend(CommandInbox inbox, long nowMs)
        {
            CommandNews news = inbox.News;
            if (news == CommandNews.None)
            {
                return;
            }

            if (!_isWaiting.IsSet)
            {
                _isWaiting.IsSet = true;
                _minorNewsWait.Start(nowMs);
            }

            if (news == CommandNews.Outcome || _minorNewsWait.LeftMs(nowMs) == 0)
            {
                Write(inbox);
            }
        }

        /// <summary>
        /// Writes a report, unless there has never been a command. The first after a start is written anyway, since it
        /// shows that an upload which waited has been lost.
        /// </summary>
        internal void Repeat(CommandInbox inbox)
        {
            inbox.Refresh();
            bool hasAnything = inbox.LastObeyed() != 0 || inbox.WaitingUpload != 0 || !inbox.Log.IsEmpty;
            if (hasAnything || !_hasReported.IsSet)
            {
                Write(inbox);
            }
        }

        /// <summary>Nothing else reads these until a command comes.</summary>
        internal void RepairNumbers()
        {
            _isWaiting.Repair();
            _minorNewsWait.RepairNumbers();
            Report.RepairNumbers();
        }

        private static void WriteEntry(BitWriter bits, CommandLog log, int entry)
        {
            bits.Put(log.NumberOf(entry), 64);
            bits.Put((int)log.KindOf(entry), 8);
            bits.Put((int)log.OutcomeOf(entry), 8);
        }

        /// <summary>The newest entries that fit, and then the latest message that was rejected.</summary>
        private static void WriteLog(BitWriter bits, CommandLog log, int room)
        {
            int rejected = log.KindOf(CommandLog.RejectedEntry) == CommandKind.None ? 0 : 1;
            int count = 0;
            while (count < CommandLog.Capacity && count + rejected < room && log.KindOf(count) != CommandKind.None)
            {
                count++;
            }

            bits.Put(count + rejected, 8);
            for (int entry = 0; entry < count; entry++)
            {
                WriteEntry(bits, log, entry);
            }

            if (rejected != 0)
            {
                WriteEntry(bits, log, CommandLog.RejectedEntry);
            }
        }

        private void Write(CommandInbox inbox)
        {
            inbox.Refresh();
            long upload = inbox.WaitingUpload;
            int parts = upload == 0 ? 0 : inbox.Upload.Parts;
            int bitmapBytes = (parts + ByteBits - 1) / ByteBits;
            BitWriter bits = Report.Begin(TelemetryFormat.CommandsApid);
            bits.Put(inbox.LastObeyed(), 64);
            bits.Put(inbox.Log.Rejected, 32);
            bits.Put(upload, 64);
            bits.Put(parts, 16);
            bits.Put(bitmapBytes, 8);
            for (int part = 0; part < ByteBits * bitmapBytes; part++)
            {
                bits.PutBit(inbox.Upload.IsMissing(part));
            }

            WriteLog(bits, inbox.Log, (bits.Buffer.Length - FixedBytes - bitmapBytes) / EntryBytes);
            Report.Seal();
            inbox.News = CommandNews.None;
            _isWaiting.IsSet = false;
            _hasReported.IsSet = true;
        }
    }
}
