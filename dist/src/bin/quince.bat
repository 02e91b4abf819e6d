@echo off
rem Runs Quince. QUINCE_JAVA_OPTS adds options for the JVM, such as -Xmx4g.
setlocal
set "java=java"
if defined JAVA_HOME set "java=%JAVA_HOME%\bin\java.exe"
if defined JAVA_HOME (if exist "%java%" goto run) else (where /q java && goto run)
echo error: Quince needs Java 17 or later, and it was not found 1>&2
exit /b 2

:run
"%java%" -XX:+UseSerialGC -XX:MaxRAMPercentage=60 -XX:-UsePerfData %QUINCE_JAVA_OPTS% -cp "%~dp0..\lib\*" quince.cli.internal.Main %*
exit /b %errorlevel%
