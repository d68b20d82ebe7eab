namespace NadirWind.Flight
{
    /// <summary>A number kept three times over, so that two copies outvote a flipped bit in the third.</summary>
    internal sealed class Voted
    {
        private long _first;
        private long _second;
        private long _third;

        internal Voted(long value = 0)
        {
            Value = value;
        }

        /// <summary>Reading it repairs a copy that is outvoted.</summary>
        internal long Value
        {
            get => _first == _second && _first == _third ? _first : Repair();
            set
            {
                _first = value;
                _second = value;
                _third = value;
            }
        }

        /// <summary>
        /// The same value in fewer instructions, for what is read at every frame. It leaves a flip in the third copy
        /// there, so the number must now and then be written, or read through <see cref="Value"/>.
        /// </summary>
        internal long QuickValue => _first == _second ? _first : Repair();

        internal bool IsSet
        {
            get => Value != 0;
            set => Value = value ? 1 : 0;
        }

        internal long Repair() => Value = (_first & _second) | (_first & _third) | (_second & _third);
    }
}
