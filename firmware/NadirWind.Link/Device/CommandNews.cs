namespace NadirWind.Link
{
    /// <summary>How soon the ground should hear of the messages that have come.</summary>
    internal enum CommandNews
    {
        None,

        /// <summary>A part, a repeat or a rejected message. One report can tell of many of these.</summary>
        Minor,

        /// <summary>A command has been obeyed or refused.</summary>
        Outcome,
    }
}
