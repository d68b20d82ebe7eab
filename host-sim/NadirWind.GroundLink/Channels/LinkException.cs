namespace NadirWind.GroundLink.Channels;

/// <summary>
/// The device is silent, gone, restarted or at odds with the protocol. The message is one line for the user. It is no
/// <see cref="IOException"/>, because it ends a whole batch of files and is none of theirs.
/// </summary>
public sealed class LinkException(string message, Exception? inner = null) : Exception(message, inner);
