@echo off
rem Runs Variscope. Without a runtime of its own, JAVA_HOME chooses the JVM. JAVA_OPTS adds options such as -Xmx4g.
setlocal EnableExtensions DisableDelayedExpansion

set "JAVA=java.exe"
if defined JAVA_HOME set "JAVA=%JAVA_HOME:"=%\bin\java.exe"
if exist "%~dp0..\runtime\bin\java.exe" set "JAVA=%~dp0..\runtime\bin\java.exe"

rem The class WindowsLauncher says why. Quotes around this would undo those of the arguments.
set VARISCOPE_ARGUMENTS=%*
set "OPTIONS=-Xlog:disable -Xlog:all=warning,cds*=off:stderr -XX:+DisplayVMOutputToStderr -XX:-UsePerfData"
set "OPTIONS=%OPTIONS% -Dsun.misc.unsafe.memory.access=allow --enable-native-access=ALL-UNNAMED -Dvariscope.cmd=true"
"%JAVA%" %OPTIONS% %JAVA_OPTS% -cp "%~dp0..\lib\variscope.jar" dev.variscope.cli.Main

set /a "CODE=%errorlevel% - 100"
if %CODE% geq 0 if %CODE% leq 3 exit /b %CODE%
echo variscope: Java did not start, or was stopped. Check JAVA_HOME (17 or later), JAVA_OPTS and JAVA_TOOL_OPTIONS, and that the name of this program's folder is in the system's script. 1>&2
exit /b 3
