using NadirWind.Flight;

namespace NadirWind.Link
{
    /// <summary>Obeys commands that come as messages: late, in any order, twice or never.</summary>
    /// <remarks>
    /// One rule makes that safe: a command is taken only if its number is above that of every one obeyed. The number is
    /// saved in one write with the change, so a reset keeps both or neither. An upload is taken when its first part
    /// comes, so newer settings may be obeyed while it waits for the others.
    /// </remarks>
    internal sealed class CommandInbox
    {
        internal readonly CommandLog Log = new();
        internal readonly MissingParts Upload = new();
        internal readonly Voted DeviceId = new();

        private readonly Device _device;
        private readonly Instrument _instrument;
        private readonly InstrumentSettings _given = new();
        private readonly Voted _news = new();

        internal CommandInbox(Device device)
        {
            _device = device;
            _instrument = device.Instrument;
        }

        /// <summary>What has happened since the telemetry last told of commands. It sets this back to none.</summary>
        internal CommandNews News
        {
            get => (CommandNews)_news.Value;
            set => _news.Value = (int)value;
        }

        /// <summary>The number of the upload that waits for parts, or 0.</summary>
        internal long WaitingUpload => _instrument.Loader.Command;

        internal static bool IsMessage(int apid) => apid is MessageFormat.SettingsApid or MessageFormat.TablesApid;

        /// <summary>
        /// The number of the newest command obeyed, 0 for none, or <see cref="MessageFormat.UnknownCommand"/>. Storage
        /// that is damaged has lost it, which matters only where a key must stop an old message from being obeyed.
        /// </summary>
        internal long LastObeyed()
        {
            bool hasKey = _device.Authenticator != null;
            StateStore store = _instrument.Store;
            long last = store.Content.LastCommand.Value;
            bool isLost = store.IsUnread || (hasKey && store.Content.StartCount.Value == StoredState.LostCount);
            return isLost && last < MessageFormat.AboveEveryClock ? MessageFormat.UnknownCommand : last;
        }

        /// <summary>Takes a whole packet whose CRC is right, and may overwrite its signature.</summary>
        internal void Receive(byte[] bytes, int at, int length)
        {
            bool isUpload = (BigEndian.Unsigned16(bytes, at) & Protocol.ApidMask) == MessageFormat.TablesApid;
            CommandKind kind = isUpload ? CommandKind.Tables : CommandKind.Settings;
            bool hasHead = length >= MessageFormat.HeadLength + Protocol.CrcLength;
            long number = hasHead ? BigEndian.Signed64(bytes, at + MessageFormat.NumberAt) : 0;
            CommandOutcome admission = number > 0 ? Admit(bytes, at, length) : CommandOutcome.BadFormat;
            if (admission != CommandOutcome.Done)
            {
                Log.AddRejected(number, kind, admission);
                Announce(CommandNews.Minor);
                return;
            }

            if (!IsNew(number, kind))
            {
                return;
            }

            bool isSigned = bytes[at + MessageFormat.IsSignedAt] != 0;
            length -= Protocol.CrcLength + (isSigned ? Protocol.SignatureLength : 0);
            if (isUpload)
            {
                TakePart(number, bytes, at, length);
            }
            else
            {
                TakeSettings(number, bytes, at, length);
            }
        }

        /// <summary>Brings the log up to date with the saves that the instrument has repeated by itself.</summary>
        internal void Refresh()
        {
            if (_instrument.StorageState != StorageState.NotSaved)
            {
                Log.MarkSaved();
            }

            Log.RepairNumbers();
            Upload.RepairNumbers();
            DeviceId.Repair();
        }

        /// <returns>Done for a message that is this device's to act on, or else why not.</returns>
        private CommandOutcome Admit(byte[] bytes, int at, int length)
        {
            IAuthenticator? key = _device.Authenticator;
            if (bytes[at + MessageFormat.VersionAt] != MessageFormat.Version)
            {
                return CommandOutcome.BadFormat;
            }

            // Without a key there is nothing to protect, so a message that names no device will do.
            int device = BigEndian.Signed32(bytes, at + MessageFormat.DeviceAt);
            if (device != DeviceId.Value && (key != null || device != 0))
            {
                return CommandOutcome.OtherDevice;
            }

            bool isAuthentic =
                key == null
                || (
                    length >= MessageFormat.HeadLength + Protocol.SignatureLength + Protocol.CrcLength
                    && SignatureCheck.IsSigned(key, bytes, at, length, nonce: 0, count: 0)
                );
            return isAuthentic ? CommandOutcome.Done : CommandOutcome.NotAuthentic;
        }

        /// <summary>Whether a command may be taken. One that may not is logged.</summary>
        private bool IsNew(long number, CommandKind kind)
        {
            _instrument.RetryReading();
            long last = LastObeyed();
            bool isAwaited = kind == CommandKind.Tables && number == WaitingUpload;
            if (isAwaited || number > (last == MessageFormat.UnknownCommand ? MessageFormat.AboveEveryClock : last))
            {
                return true;
            }

            if (number == last)
            {
                // Whoever sent it again may not have heard that it was obeyed, or has heard that it was not saved.
                _instrument.RetryStorage();
                bool isSaved = _instrument.StorageState != StorageState.NotSaved;
                Conclude(number, kind, isSaved ? CommandOutcome.Done : CommandOutcome.NotSaved);
            }
            else if (!HasOutcome(number, CommandOutcome.Done) && !HasOutcome(number, CommandOutcome.NotSaved))
            {
                bool isUnknown = last == MessageFormat.UnknownCommand;
                Conclude(number, kind, isUnknown ? CommandOutcome.OrderUnknown : CommandOutcome.TooOld);
            }

            return false;
        }

        private void TakeSettings(long number, byte[] bytes, int at, int length)
        {
            bool fits = length == MessageFormat.SettingsAt + SettingsBody.Length;
            int given = fits ? BigEndian.Unsigned16(bytes, at + MessageFormat.GivenAt) : 0;
            if (
                !fits
                || given >> InstrumentSettings.WordCount != 0
                || !SettingsBody.TryDecode(bytes, at + MessageFormat.SettingsAt, Protocol.Version, _given)
            )
            {
                Conclude(number, CommandKind.Settings, CommandOutcome.BadFormat);
                return;
            }

            _device.ReadOwnSettings();
            InstrumentSettings settings = _device.Settings;
            for (int field = 0; field < InstrumentSettings.WordCount; field++)
            {
                _given.Words[field] = (given & (1 << field)) != 0 ? _given.Words[field] : settings.Words[field];
            }

            Conclude(number, CommandKind.Settings, (CommandOutcome)_instrument.ConfigureAndSave(_given, number));
        }

        private void TakePart(long number, byte[] bytes, int at, int length)
        {
            // More parts cannot help an upload that this firmware cannot take.
            if (
                HasOutcome(number, CommandOutcome.NotOffered)
                || HasOutcome(number, CommandOutcome.ImageSize)
                || HasOutcome(number, CommandOutcome.ImageRange)
            )
            {
                return;
            }

            int wordBytes = length - MessageFormat.WordsAt;
            int part = BigEndian.Unsigned16(bytes, at + MessageFormat.PartAt);
            int parts = wordBytes > 0 ? BigEndian.Unsigned16(bytes, at + MessageFormat.PartsAt) : 0;
            bool isFirst = number != WaitingUpload;
            bool makesSense =
                wordBytes % sizeof(int) == 0
                && part < parts
                && (isFirst ? parts <= MessageFormat.MaxParts : parts == Upload.Parts);
            if (!makesSense || number < WaitingUpload)
            {
                Conclude(number, CommandKind.Tables, makesSense ? CommandOutcome.TooOld : CommandOutcome.BadFormat);
                return;
            }

            if (isFirst)
            {
                BeginUpload(parts);
            }

            ChangeResult result = _instrument.LoadPart(
                number,
                (TableId)bytes[at + MessageFormat.TableAt],
                BigEndian.Unsigned16(bytes, at + MessageFormat.FirstWordAt),
                bytes,
                at + MessageFormat.WordsAt,
                wordBytes / sizeof(int)
            );
            Upload.Receive(part);
            if (result == ChangeResult.Done && !Upload.IsComplete)
            {
                Announce(CommandNews.Minor);
                return;
            }

            if (result == ChangeResult.Done)
            {
                result = _instrument.ActivateParts(BigEndian.Signed32(bytes, at + MessageFormat.ImageCrcAt));
            }

            Conclude(number, CommandKind.Tables, (CommandOutcome)result);
        }

        /// <summary>There is room for one upload, so an older one that waits is dropped.</summary>
        private void BeginUpload(int parts)
        {
            if (WaitingUpload != 0)
            {
                Conclude(WaitingUpload, CommandKind.Tables, CommandOutcome.TooOld);
            }

            Upload.Begin(parts);
        }

        private bool HasOutcome(long number, CommandOutcome outcome)
        {
            int entry = Log.Find(number);
            return entry >= 0 && Log.OutcomeOf(entry) == outcome;
        }

        private void Conclude(long number, CommandKind kind, CommandOutcome outcome) =>
            Announce(Log.Add(number, kind, outcome) ? CommandNews.Outcome : CommandNews.Minor);

        private void Announce(CommandNews news) => News = news > News ? news : News;
    }
}
