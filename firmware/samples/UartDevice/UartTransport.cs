using System.IO.Ports;
using System.Threading;
using NadirWind.Link;

namespace UartDevice
{
    /// <summary>An open serial port as a device's transport, on nanoFramework and on the desktop.</summary>
    internal sealed class UartTransport : ITransport
    {
        private const int PollMs = 2;

        private readonly SerialPort _port;

        internal UartTransport(SerialPort port)
        {
            _port = port;
        }

        public int Read(byte[] buffer, int offset, int count)
        {
            // nanoFramework's Read waits for all that it is asked for, and its timeouts and events allocate.
            for (int waitedMs = 0; waitedMs < Device.IdleMs; waitedMs += PollMs)
            {
                int waiting = _port.BytesToRead;
                if (waiting > 0)
                {
                    return _port.Read(buffer, offset, waiting < count ? waiting : count);
                }

                Thread.Sleep(PollMs);
            }

            return 0;
        }

        public void Write(byte[] buffer, int offset, int count) => _port.Write(buffer, offset, count);
    }
}
