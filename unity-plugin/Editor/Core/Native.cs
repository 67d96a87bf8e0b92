using System;
using System.IO;
using System.Net.Sockets;
using System.Runtime.InteropServices;
using System.Text;

namespace Panelwright.Core
{
    /// <summary>The two things that .NET Standard cannot ask of the operating system.</summary>
    internal static class Native
    {
        private const int OwnerReadWrite = 0b110_000_000;
        private const uint HandleFlagInherit = 1;

        private static bool IsWindows => Path.DirectorySeparatorChar == '\\';

        /// <summary>Creates an empty file that only its owner can read. On Windows it has its folder's permissions.</summary>
        public static void CreatePrivateFile(string path)
        {
            File.Delete(path);
            if (IsWindows)
            {
                return;
            }

            var file = Create(Encoding.UTF8.GetBytes(path + "\0"), OwnerReadWrite);
            if (file < 0 || Close(file) < 0)
            {
                throw new IOException($"Could not create {path} (error {Marshal.GetLastWin32Error()}).");
            }
        }

        /// <summary>On Windows a second listener could share the port, and a child such as the code editor would keep it.</summary>
        public static void KeepToThisProcess(Socket socket)
        {
            if (IsWindows)
            {
                socket.ExclusiveAddressUse = true;
                SetHandleInformation(socket.Handle, HandleFlagInherit, 0);
            }
        }

        [DllImport("libc", EntryPoint = "creat", SetLastError = true)]
        private static extern int Create(byte[] path, int mode);

        [DllImport("libc", EntryPoint = "close", SetLastError = true)]
        private static extern int Close(int file);

        [DllImport("kernel32")]
        private static extern bool SetHandleInformation(IntPtr handle, uint mask, uint flags);
    }
}
