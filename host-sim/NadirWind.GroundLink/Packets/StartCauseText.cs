using NadirWind.Link;

namespace NadirWind.GroundLink.Packets;

/// <summary>Why a device started, in words.</summary>
public static class StartCauseText
{
    /// <summary>Whether its program had hung or failed.</summary>
    public static bool IsFault(this StartCause cause) => cause is StartCause.Watchdog or StartCause.Exception;

    /// <summary>It follows "started" or "restarted".</summary>
    public static string Describe(this StartCause cause) =>
        cause switch
        {
            StartCause.Power => "when its power came on",
            StartCause.Watchdog => "by its watchdog",
            StartCause.Exception => "after an error in its program",
            StartCause.Command => "on command",
            _ => "for a cause that it does not know",
        };
}
