using NadirWind.Flight;

namespace NadirWind.Link
{
    /// <summary>
    /// What became of a command that came as messages. Anything but <see cref="Done"/> and <see cref="NotSaved"/> has
    /// changed nothing. The telemetry holds these numbers, which are those of <see cref="Status"/> where it has one.
    /// </summary>
    public enum CommandOutcome
    {
        /// <inheritdoc cref="ChangeResult.Done"/>
        Done = ChangeResult.Done,

        /// <summary>A newer command was obeyed before its first message came, or a newer upload has begun.</summary>
        TooOld = Status.Stale,

        /// <summary>The message is of a later version, or its length or its parts make no sense.</summary>
        BadFormat = Status.BadLength,

        /// <inheritdoc cref="ChangeResult.BadValue"/>
        BadValue = ChangeResult.BadValue,

        /// <inheritdoc cref="ChangeResult.NotOffered"/>
        NotOffered = ChangeResult.NotOffered,

        /// <inheritdoc cref="ChangeResult.ImageSize"/>
        ImageSize = ChangeResult.ImageSize,

        /// <inheritdoc cref="ChangeResult.ImageCrc"/>
        ImageCrc = ChangeResult.ImageCrc,

        /// <inheritdoc cref="ChangeResult.ImageRange"/>
        ImageRange = ChangeResult.ImageRange,

        /// <inheritdoc cref="ChangeResult.NotSaved"/>
        NotSaved = ChangeResult.NotSaved,

        /// <summary>The device has a key, and the message is not signed with it or has been altered.</summary>
        NotAuthentic = Status.NotAuthentic,

        /// <summary>The message is for another device.</summary>
        OtherDevice = 16,

        /// <summary>The storage has failed, so the device cannot tell whether the command is new.</summary>
        OrderUnknown = 17,
    }
}
