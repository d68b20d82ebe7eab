namespace NadirWind.Link
{
    /// <summary>What <see cref="FrameLineParser"/> found in a line.</summary>
    internal enum LineForm
    {
        Bad,
        Blank,

        /// <summary>A frame with no checksum.</summary>
        Unchecked,

        /// <summary>A frame with a right checksum.</summary>
        Checked,
    }
}
