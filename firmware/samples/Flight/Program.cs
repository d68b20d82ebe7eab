using System;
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

        // Several frames long, and shorter than the port's buffer takes to fill.
        private const int AltimeterPatienceMs = 5000;

        private static void Main()
        {
            // After an exception that nothing catches, the runtime would wait for a debugger for ever.
            FlightLoop? loop = null;
            StartCause cause = StartCause.Command;
            try
            {
                Board board = new();
                AutoResetEvent wake = new(false);
                loop = CreateLoop(board.TakeStartCause(), wake);
                Fly(loop, board, wake);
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

        private static FlightLoop CreateLoop(StartCause cause, AutoResetEvent wake)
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

            Uart radio = new(Board.RadioPort, wake, Timeout.Infinite);
            FrameLineReader altimeter = new(new Uart(Board.AltimeterPort, wake, AltimeterPatienceMs));
            TelemetrySettings telemetry = new() { DeviceId = DeviceId, StartCause = cause };
            FlightLoop loop = new(instrument, altimeter, radio, telemetry);

            // Without a key, anyone who reaches the radio can change the settings and the tables: see Key.cs.
            Device device = new(instrument);
#if KEY
            device.Authenticator = new Key();
#endif
            loop.Listen(device, radio);
            return loop;
        }

        /// <summary>Returns only when a host has asked for a restart.</summary>
        private static void Fly(FlightLoop loop, Board board, AutoResetEvent wake)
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
                    wake.WaitOne(loop.RestMs(nowMs), false);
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
