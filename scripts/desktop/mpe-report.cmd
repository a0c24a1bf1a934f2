@echo off
"%~dp0node\node.exe" "%~dp0node_modules\mpe-report\dist\bin.cjs" %*
exit /b %errorlevel%
