using System;
using System.Device.Gpio;
using System.IO;
using System.Threading;
using NadirWind.Link;
#if ESP32
using nanoFramework.Hardware.Esp32;
#endif
#if NANOFRAMEWORK_1_0
using nanoFramework.Runtime.Native;
#endif

namespace Flight
{
    /// <summary>
    /// All that depends on the board: its ports, its watchdog and its restarts. These are an ESP32's. For another
    /// board, see the table in docs/device.md.
    /// </summary>
    /// <remarks>
    /// The watchdog is a chip beside the board, since the runtime feeds the processor's own even when the program has
    /// stopped. It must reset the board when its input has not changed for 20 s or more.
    /// </remarks>
    internal sealed class Board
    {
        internal const string RadioPort = "COM2";
        internal const string AltimeterPort = "COM3";

        // The watchdog's input, and an output of it that is high from a reset of its making until it is next fed.
        private const int WatchdogFeedPin = 23;
        private const int WatchdogFiredPin = 4;

        private const string CausePath = "I:\\cause";

        // Lets the last packets leave the port, and slows the wear of the flash if every start fails.
        private const int RestartDelayMs = 5000;

        private readonly GpioPin _feed;
        private readonly GpioPin _fired;

        internal Board()
        {
#if ESP32
            Configuration.SetPinFunction(Gpio.IO18, DeviceFunction.COM2_RX);
            Configuration.SetPinFunction(Gpio.IO19, DeviceFunction.COM2_TX);
            Configuration.SetPinFunction(Gpio.IO21, DeviceFunction.COM3_RX);
            Configuration.SetPinFunction(Gpio.IO22, DeviceFunction.COM3_TX);
#endif
            GpioController pins = new();
            _feed = pins.OpenPin(WatchdogFeedPin, PinMode.Output);
            _fired = pins.OpenPin(WatchdogFiredPin, PinMode.InputPullDown);
        }

        /// <summary>Leaves a note of the cause for the next start, and restarts the board. It never returns.</summary>
        internal static void Restart(StartCause cause)
        {
            try
            {
                using FileStream note = new(CausePath, FileMode.Create, FileAccess.Write);
                note.Write(new[] { (byte)cause }, 0, 1);
            }
            catch (Exception)
            {
                // The restart matters more than its cause.
            }

            Thread.Sleep(RestartDelayMs);
#if NANOFRAMEWORK_1_0
            Power.RebootDevice();
#endif

            // If that has not worked, the watchdog will.
            Thread.Sleep(Timeout.Infinite);
        }

        /// <summary>Call it once, before the watchdog is first fed.</summary>
        internal StartCause TakeStartCause()
        {
            bool hasFired = _fired.Read() == PinValue.High;
            try
            {
                if (!File.Exists(CausePath))
                {
                    return hasFired ? StartCause.Watchdog : StartCause.Power;
                }

                byte[] cause = { (byte)StartCause.Unknown };
                using (FileStream note = new(CausePath, FileMode.Open, FileAccess.Read))
                {
                    _ = note.Read(cause, 0, 1);
                }

                File.Delete(CausePath);
                return (StartCause)cause[0];
            }
            catch (Exception)
            {
                return hasFired ? StartCause.Watchdog : StartCause.Unknown;
            }
        }

        internal void FeedWatchdog() => _feed.Toggle();
    }
}
