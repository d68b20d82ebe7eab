using System;
using System.IO.Ports;
using System.Threading;
using NadirWind;
using NadirWind.Flight;
using NadirWind.Link;

namespace Flight
{
    /// <summary>A whole flight program: frames in on one UART, telemetry out and commands in on another.</summary>
    internal static class Program
    {
        // Give each device that a ground station hears its own.
        private const int DeviceId = 1;

        // How long a byte may wait on a port. It is shorter for a while after a host has spoken, as more may follow.
        private const int NapMs = 250;
        private const int ShortNapMs = 10;
        private const int ConversationMs = 500;

        private static void Main()
        {
            // After an exception that nothing catches, the runtime would wait for a debugger for ever.
            FlightLoop? loop = null;
            StartCause cause = StartCause.Command;
            try
            {
                Board board = new();
                Uart radio = new(new SerialPort(Board.RadioPort));
                Uart altimeter = new(new SerialPort(Board.AltimeterPort));
                loop = CreateLoop(board.TakeStartCause(), radio, altimeter);
                Fly(loop, board, radio, altimeter);
            }
            catch (Exception)
            {
                cause = StartCause.Exception;
            }

            if (loop != null)
            {
                SendLastPackets(loop);
            }

            Board.Restart(cause);
        }

        private static FlightLoop CreateLoop(StartCause cause, Uart radio, Uart altimeter)
        {
            // These are the defaults. Tables and settings that a host has sent before come back in their place.
            Instrument instrument = new(TableId.Onboard);
            instrument.Configure(
                new InstrumentSettings
                {
                    Algorithm = TableId.Onboard,
                    Options = ChainOptions.Correct | ChainOptions.Screen | ChainOptions.AvoidIce,

                    // What brings your altimeter to the TOPEX scale, as "nadirwind calibrate" finds it.
                    KuOffsetCentiDb = 0,
                    COffsetCentiDb = 0,
                }
            );
            instrument.Restore(new FileStorage());

            TelemetrySettings telemetry = new() { DeviceId = DeviceId, StartCause = cause };
            FlightLoop loop = new(instrument, new FrameLineReader(altimeter), radio, telemetry);

            // Without a key, anyone who reaches the radio can change the settings and the tables: see Key.cs.
            Device device = new(instrument);
#if KEY
            device.Authenticator = new Key();
#endif
            loop.Listen(device, radio);
            return loop;
        }

        /// <summary>Returns only when a host has asked for a restart.</summary>
        private static void Fly(FlightLoop loop, Board board, Uart radio, Uart altimeter)
        {
            while (!loop.IsRestartRequested)
            {
                // Unlike the time of day, this clock allocates nothing and is never set.
                long nowMs = Environment.TickCount64;
                bool hasWorked = loop.Step(nowMs);

                // Only here, so that the watchdog fires if a step never ends.
                board.FeedWatchdog();
                if (!hasWorked)
                {
                    int napMs = nowMs - radio.LastHeardMs < ConversationMs ? ShortNapMs : NapMs;
                    Sleep(loop.RestMs(nowMs), napMs, radio, altimeter);
                }
            }
        }

        /// <summary>Sleeps until a byte has come on either port, or the rest is over.</summary>
        /// <remarks>
        /// It looks at the ports between naps, because nanoFramework has no sound way to wait for two. A port's event
        /// allocates, and so does a read that times out. A thread that waits in a read can miss its signal and never
        /// wake, since the drivers keep one signal for all ports and any read clears it.
        /// </remarks>
        private static void Sleep(int restMs, int napMs, Uart radio, Uart altimeter)
        {
            for (int leftMs = restMs; leftMs > 0; leftMs -= napMs)
            {
                Thread.Sleep(leftMs < napMs ? leftMs : napMs);
                if (altimeter.HasBytes || radio.HasBytes)
                {
                    return;
                }
            }
        }

        /// <summary>A restart loses what has not been sent.</summary>
        private static void SendLastPackets(FlightLoop loop)
        {
            try
            {
                loop.Flush();
                for (int left = loop.WaitingPackets; left > 0; left--)
                {
                    loop.Step(Environment.TickCount64);
                }
            }
            catch (Exception)
            {
                // The port that failed has failed again.
            }
        }
    }
}
