using System;
using NadirWind.Flight;

namespace NadirWind.Link
{
    /// <summary>Lets through only requests that are signed with the key, each once.</summary>
    /// <remarks>
    /// A signature covers the request and a challenge: a nonce that is new at each start, and the count of requests
    /// taken under it. So a recording fails on the count, and after a reset on the nonce.
    /// </remarks>
    internal sealed class SignatureCheck
    {
        internal int Refused;

        private readonly Voted _nonce = new();
        private readonly Voted _count = new();

        /// <summary>0 until there is one.</summary>
        internal long Nonce => _nonce.Value;

        internal long Count => _count.Value;

        internal void RepairNumbers()
        {
            _nonce.Repair();
            _count.Repair();
        }

        /// <summary>Draws the nonce, if that has yet to succeed.</summary>
        internal void Prepare(IAuthenticator key, Instrument instrument)
        {
            if (Nonce != 0)
            {
                return;
            }

            try
            {
                long random = key.NextRandom();
                _nonce.Value = random != 0 ? random : instrument.Store.TakeUnusedNumber();
            }
            catch (Exception)
            {
                // With no nonce every change is refused, and the next Open tries again.
            }
        }

        /// <summary>Checks a whole packet, and overwrites its signature.</summary>
        internal Status Check(IAuthenticator key, byte[] bytes, int at, int length)
        {
            if (
                Nonce != 0
                && length >= Protocol.MinLength + Protocol.SignatureLength
                && IsSigned(key, bytes, at, length, Nonce, Count)
            )
            {
                _count.Value++;
                return Status.Done;
            }

            Refused++;
            return Nonce == 0 ? Status.NoChallenge : Status.NotAuthentic;
        }

        /// <summary>Checks a packet against a challenge, and overwrites its signature.</summary>
        internal static bool IsSigned(IAuthenticator key, byte[] bytes, int at, int length, long nonce, long count)
        {
            int signatureAt = at + length - Protocol.CrcLength - Protocol.SignatureLength;
            long high = BigEndian.Signed64(bytes, signatureAt);
            long low = BigEndian.Signed64(bytes, signatureAt + sizeof(long));
            Put64(bytes, signatureAt, nonce);
            Put64(bytes, signatureAt + sizeof(long), count);
            try
            {
                // Every bit is compared, so that the time taken tells nothing.
                byte[] expected = key.Sign(bytes, at, length - Protocol.CrcLength);
                return ((BigEndian.Signed64(expected, 0) ^ high) | (BigEndian.Signed64(expected, sizeof(long)) ^ low))
                    == 0;
            }
            catch (Exception)
            {
                return false;
            }
        }

        private static void Put64(byte[] bytes, int at, long value)
        {
            for (int shift = 56; shift >= 0; shift -= 8)
            {
                bytes[at++] = (byte)(value >> shift);
            }
        }
    }
}
