using NadirWind.Flight;

namespace NadirWind.Link
{
    /// <summary>Which parts of an upload have yet to come.</summary>
    internal sealed class MissingParts
    {
        private const int PartsPerNumber = 64;
        private const int Numbers = MessageFormat.MaxParts / PartsPerNumber;

        // A bit for each part that has come.
        private readonly VotedNumbers _received = new(Numbers);
        private readonly Voted _parts = new();
        private readonly Voted _missing = new();

        /// <summary>How many parts the upload has.</summary>
        internal int Parts => (int)_parts.Value;

        internal bool IsComplete => _missing.Value == 0;

        internal void Begin(int parts)
        {
            _parts.Value = parts;
            _missing.Value = parts;
            for (int i = 0; i < Numbers; i++)
            {
                _received.SetLong(i, 0);
            }
        }

        internal bool IsMissing(int part) =>
            part < Parts && (_received.GetLong(part / PartsPerNumber) & BitOf(part)) == 0;

        internal void Receive(int part)
        {
            if (IsMissing(part))
            {
                int index = part / PartsPerNumber;
                _received.SetLong(index, _received.GetLong(index) | BitOf(part));
                _missing.Value--;
            }
        }

        internal void RepairNumbers()
        {
            _received.Repair();
            _parts.Repair();
            _missing.Repair();
        }

        private static long BitOf(int part) => 1L << (part % PartsPerNumber);
    }
}
