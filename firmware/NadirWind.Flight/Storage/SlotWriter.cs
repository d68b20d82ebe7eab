namespace NadirWind.Flight
{
    /// <summary>
    /// Writes a slot: <see cref="Begin"/>, the words of its content, then <see cref="End"/>. Whatever the storage
    /// throws is passed on. No number here outlives the call of the instrument that began to write.
    /// </summary>
    internal sealed class SlotWriter
    {
        private readonly byte[] _buffer = new byte[SlotFormat.BufferBytes];
        private readonly int[] _oneWord = new int[1];
        private readonly Crc32Table _crcTable;
        private IStorage? _storage;
        private int _slot;
        private int _writtenBytes;
        private int _end;
        private int _crc;

        /// <param name="crcTable">The caller prepares it.</param>
        internal SlotWriter(Crc32Table crcTable)
        {
            _crcTable = crcTable;
        }

        internal void Begin(IStorage storage, int slot, int contentWords)
        {
            _storage = storage;
            _slot = slot;
            _writtenBytes = 0;
            _end = 0;
            _crc = 0;
            Write(SlotFormat.Magic);
            Write(SlotFormat.Version);
            Write(SlotFormat.HeadBytes + (sizeof(int) * contentWords) + SlotFormat.CrcBytes);
        }

        internal void Write(int word)
        {
            _oneWord[0] = word;
            Write(_oneWord);
        }

        internal void Write(int[] words)
        {
            byte[] buffer = _buffer;
            int end = _end;
            foreach (int word in words)
            {
                buffer[end] = (byte)(word >> 24);
                buffer[end + 1] = (byte)(word >> 16);
                buffer[end + 2] = (byte)(word >> 8);
                buffer[end + 3] = (byte)word;
                end += sizeof(int);
                if (end == SlotFormat.BufferBytes)
                {
                    _crc = _crcTable.Append(_crc, buffer, end);
                    Drain(end);
                    end = 0;
                }
            }

            _end = end;
        }

        /// <returns>The CRC-32 that ends the slot.</returns>
        internal int End()
        {
            int crc = _crcTable.Append(_crc, _buffer, _end);
            Write(crc);
            if (_end > 0)
            {
                Drain(_end);
            }

            _storage!.Flush(_slot);
            return crc;
        }

        /// <summary>Copies the first bytes of a slot over the other slot. The caller checks the copy.</summary>
        internal void Copy(IStorage storage, int from, int length)
        {
            for (int offset = 0; offset < length; offset += _buffer.Length)
            {
                int count = Inputs.Clamp(length - offset, 0, _buffer.Length);
                if (storage.Read(from, offset, _buffer, count) != count)
                {
                    return;
                }

                storage.Write(1 - from, offset, _buffer, count);
            }

            storage.Flush(1 - from);
        }

        private void Drain(int count)
        {
            _storage!.Write(_slot, _writtenBytes, _buffer, count);
            _writtenBytes += count;
        }
    }
}
