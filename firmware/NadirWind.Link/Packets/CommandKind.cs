namespace NadirWind.Link
{
    /// <summary>What a command that comes as messages changes. The telemetry holds these numbers.</summary>
    public enum CommandKind
    {
        /// <summary>There is no command.</summary>
        None = 0,

        /// <summary>Some of the settings.</summary>
        Settings = 1,

        /// <summary>One or more tables.</summary>
        Tables = 2,
    }
}
