namespace NadirWind.Flight
{
    /// <summary>
    /// All that belongs to one stream of frames: its settings, what carries from a frame to the next, and its
    /// counters. The two chains are set up from it, so an instrument's own frames and a host's can take turns in them.
    /// </summary>
    internal sealed class FrameStream
    {
        /// <summary>Null where the frames are not the instrument's own.</summary>
        internal readonly Counters? Counters;

        /// <summary>What the mean, the screen and the ice step remember after the last frame.</summary>
        internal readonly VotedNumbers State = new(WindChain.StateLength);

        private readonly VotedNumbers _settings = new(InstrumentSettings.WordCount);
        private readonly Voted _isConfigured = new();

        internal FrameStream(GuardedTable algorithm, Counters? counters)
        {
            Algorithm = algorithm;
            Counters = counters;
            Configure(new InstrumentSettings { Algorithm = algorithm.Id }, algorithm);
            _isConfigured.IsSet = false;
        }

        internal GuardedTable Algorithm { get; private set; }

        /// <summary>False while it has the settings that it started with.</summary>
        internal bool IsConfigured => _isConfigured.IsSet;

        internal void Configure(InstrumentSettings settings, GuardedTable algorithm)
        {
            for (int i = 0; i < InstrumentSettings.WordCount; i++)
            {
                _settings[i] = settings.Words[i];
            }

            _isConfigured.IsSet = true;
            Algorithm = algorithm;
        }

        internal void ReadSettings(InstrumentSettings settings)
        {
            for (int i = 0; i < InstrumentSettings.WordCount; i++)
            {
                settings.Words[i] = _settings[i];
            }
        }

        internal void RepairNumbers()
        {
            _settings.Repair();
            _isConfigured.Repair();
            State.Repair();
        }
    }
}
