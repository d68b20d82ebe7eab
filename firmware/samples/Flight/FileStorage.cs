using System;
using System.IO;
using NadirWind.Flight;

namespace Flight
{
    /// <summary>The instrument's two slots, as files on the board's own flash drive.</summary>
    /// <remarks>
    /// A file stays open while its slot is read or written. Opening it for each buffer would take most of a save's
    /// time, and each close after a write would cost the flash an erase.
    /// </remarks>
    internal sealed class FileStorage : IStorage
    {
        private readonly FileStream?[] _open = new FileStream?[2];

        // Asking the drive costs half as much as opening the file, so it is not asked again once it has said yes.
        private readonly string?[] _existingPaths = new string?[2];

        public int Read(int slot, int offset, byte[] buffer, int count)
        {
            if (offset == 0)
            {
                Close(slot);
            }

            string? path = _existingPaths[slot] ??= File.Exists(PathOf(slot)) ? PathOf(slot) : null;
            if (path == null)
            {
                return 0;
            }

            FileStream file = _open[slot] ??= new FileStream(path, FileMode.Open, FileAccess.Read);
            long length = file.Length;
            int found = 0;
            if (offset < length)
            {
                file.Seek(offset, SeekOrigin.Begin);
                found = file.Read(buffer, 0, count);
            }

            // An open file holds heap.
            if (offset + count >= length)
            {
                Close(slot);
            }

            return length == 0 ? -1 : found;
        }

        public void Write(int slot, int offset, byte[] buffer, int count)
        {
            if (offset == 0)
            {
                Close(slot);
                _open[slot] = new FileStream(PathOf(slot), FileMode.Create, FileAccess.Write);
            }

            FileStream file = _open[slot] ?? throw new InvalidOperationException("A slot is written from its start.");
            file.Write(buffer, 0, count);
        }

        /// <summary>Closing a file commits it to the flash.</summary>
        public void Flush(int slot) => Close(slot);

        private static string PathOf(int slot) => slot == 0 ? "I:\\slot0.nws" : "I:\\slot1.nws";

        private void Close(int slot)
        {
            FileStream? file = _open[slot];
            _open[slot] = null;
            file?.Dispose();
        }
    }
}
