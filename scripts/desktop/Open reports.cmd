@echo off
rem Opens the page on the folder that is dropped on this file, or else on "MPE reports" in your user folder.
rem That is outside the program's folder, so that replacing the program loses no report.
setlocal
title mpe-report
if not exist "%~dp0node\node.exe" goto still_zipped

set "REPORTS=%~1"
if not defined REPORTS set "REPORTS=%USERPROFILE%\MPE reports"
if not exist "%REPORTS%" mkdir "%REPORTS%"
rem The dot keeps the last backslash of a path such as D:\ from escaping the quote.
"%~dp0node\node.exe" "%~dp0node_modules\mpe-report\dist\bin.cjs" serve "%REPORTS%\." %2 %3 %4
if errorlevel 1 goto failed
exit /b 0

:still_zipped
echo Unpack the whole zip first: right-click it, and choose "Extract All".
:failed
pause
exit /b 1
