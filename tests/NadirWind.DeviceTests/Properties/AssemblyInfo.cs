using System.Reflection;

[assembly: AssemblyTitle("NadirWind device tests")]
#if DESKTOP
[assembly: Microsoft.VisualStudio.TestTools.UnitTesting.DoNotParallelize]
#endif
