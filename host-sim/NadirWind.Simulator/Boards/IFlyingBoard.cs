namespace NadirWind.Simulator.Boards;

/// <summary>A device that runs the flight loop, as seen from its altimeter's port and its radio's.</summary>
internal interface IFlyingBoard
{
    /// <summary>What the radio has sent so far.</summary>
    TelemetryTap Telemetry { get; }

    /// <summary>Null while only its first row could tell, and none has come.</summary>
    bool? SendsMeans { get; }

    /// <summary>Sends a frame as a line. It may be held back until the next <see cref="Settle"/>.</summary>
    void Play(Frame frame);

    /// <summary>Returns when the board has taken every frame that was played.</summary>
    void Settle();

    /// <summary>Asks for the rows that wait for their packet to fill, and returns when they have come.</summary>
    void Flush();
}
