using System;
using System.IO.Ports;
using System.Threading;
using NadirWind.Link;

namespace Flight
{
    /// <summary>
    /// A serial port that wakes the program when bytes come. As the radio, it stands for a modem that passes bytes both
    /// ways, which telemetry and a host's commands share.
    /// </summary>
    /// <remarks>
    /// The port's own event for new bytes allocates, and so does a read that times out. So a thread waits for the first
    /// byte, and then leaves the port to the program until that has read.
    /// </remarks>
    internal sealed class Uart : IRadio, ITransport
    {
        private const int BaudRate = 115200;

        // Long enough for the rest of an altimeter's line to come, so that the program wakes once for it.
        private const int GatherMs = 10;

        private readonly byte[] _firstByte = new byte[1];
        private readonly AutoResetEvent _firstByteTaken = new(false);
        private readonly AutoResetEvent _wake;
        private readonly SerialPort _port;
        private bool _hasFirstByte;
        private Exception? _failure;

        /// <param name="name">Such as COM2.</param>
        /// <param name="wake">Is set when there is something to read.</param>
        /// <param name="patienceMs">
        /// After this much silence the thread looks again, or Timeout.Infinite. On an STM32 a read of one port can take
        /// the signal that was meant for another, whose thread then sleeps until any port's next signal.
        /// </param>
        internal Uart(string name, AutoResetEvent wake, int patienceMs)
        {
            _wake = wake;
            _port = new SerialPort(name, BaudRate) { ReadBufferSize = 2 * Device.LongestRequest };
            _port.ReadTimeout = patienceMs;
            _port.Open();

            // Otherwise the port posts an event for the bytes that arrive.
            _port.ReceivedBytesThreshold = int.MaxValue;
            new Thread(Watch).Start();
        }

        /// <summary>If your modem can tell that it has no link, return false then, and the packet waits.</summary>
        public bool TrySend(byte[] buffer, int length)
        {
            _port.Write(buffer, 0, length);
            return true;
        }

        public int Read(byte[] buffer, int offset, int count)
        {
            if (_failure is Exception failure)
            {
                // Only once, so that the loop can still send its last packets.
                _failure = null;
                throw failure;
            }

            if (!_hasFirstByte)
            {
                return 0;
            }

            // nanoFramework's Read waits for all that it is asked for.
            buffer[offset] = _firstByte[0];
            int waiting = _port.BytesToRead;
            int more = waiting < count - 1 ? waiting : count - 1;
            int read = more > 0 ? _port.Read(buffer, offset + 1, more) : 0;
            _hasFirstByte = false;
            _firstByteTaken.Set();
            return 1 + read;
        }

        public void Write(byte[] buffer, int offset, int count) => _port.Write(buffer, offset, count);

        private void Watch()
        {
            try
            {
                while (true)
                {
                    if (TryReadFirstByte())
                    {
                        Thread.Sleep(GatherMs);
                        _hasFirstByte = true;
                        _wake.Set();
                        _firstByteTaken.WaitOne();
                    }
                }
            }
            catch (Exception failure)
            {
                // It would end this thread alone, and leave the program running but deaf.
                _failure = failure;
                _wake.Set();
            }
        }

        private bool TryReadFirstByte()
        {
            try
            {
                return _port.Read(_firstByte, 0, 1) > 0;
            }
            catch (TimeoutException)
            {
                return false;
            }
        }
    }
}
