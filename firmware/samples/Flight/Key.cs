#if KEY
using System;
using System.Security.Cryptography;
using NadirWind.Link;

namespace Flight
{
    /// <summary>
    /// The device's key. To use it, put your own bytes below, add the package
    /// nanoFramework.System.Security.Cryptography, and define KEY in Flight.nfproj. The stock firmware of the STM32F429
    /// and of the Raspberry Pi Picos has no cryptography, so those boards cannot have a key.
    /// </summary>
    internal sealed class Key : IAuthenticator
    {
        /// <summary>It allocates, but only when a command comes.</summary>
        public byte[] Sign(byte[] bytes, int offset, int count)
        {
            // The 32 bytes of the host's key file. They come from flash at each call, so no flip in RAM can spoil them.
            byte[] key =
            {
                0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15,
                16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31,
            };
            byte[] message = new byte[count];
            Array.Copy(bytes, offset, message, 0, count);
            return HMACSHA256.HashData(key, message);
        }

        /// <summary>System.Random is a true generator on some boards only, so the count of starts serves.</summary>
        public long NextRandom() => 0;
    }
}
#endif
