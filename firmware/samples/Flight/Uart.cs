using System;
using System.IO.Ports;
using NadirWind.Link;

namespace Flight
{
    /// <summary>
    /// A serial port that never waits. As the radio, it stands for a modem that passes bytes both ways, which telemetry
    /// and a host's commands share.
    /// </summary>
    internal sealed class Uart : IRadio, ITransport
    {
        private const int BaudRate = 115200;

        // It holds 350 ms of bytes at full speed, which is more than the program's longest nap.
        private const int BufferBytes = 4096;

        private readonly SerialPort _port;

        /// <param name="port">A port that is not open yet.</param>
        internal Uart(SerialPort port)
        {
            _port = port;
            _port.BaudRate = BaudRate;
            _port.ReadBufferSize = BufferBytes;
            _port.Open();

            // Otherwise the port posts an event for the bytes that arrive, and each event allocates.
            _port.ReceivedBytesThreshold = int.MaxValue;
        }

        internal bool HasBytes => _port.BytesToRead > 0;

        /// <summary>When bytes were last read, on the clock of <see cref="Environment.TickCount64"/>.</summary>
        internal long LastHeardMs { get; private set; }

        /// <summary>If your modem can tell that it has no link, return false then, and the packet waits.</summary>
        public bool TrySend(byte[] buffer, int length)
        {
            _port.Write(buffer, 0, length);
            return true;
        }

        public int Read(byte[] buffer, int offset, int count)
        {
            // nanoFramework's Read waits for all that it is asked for.
            int waiting = _port.BytesToRead;
            if (waiting == 0)
            {
                return 0;
            }

            LastHeardMs = Environment.TickCount64;
            return _port.Read(buffer, offset, waiting < count ? waiting : count);
        }

        public void Write(byte[] buffer, int offset, int count) => _port.Write(buffer, offset, count);
    }
}
