// Built as explorer.exe, this starts a command line as the Windows shell does after
// a double-click: as its child, in a new console. It ends with the program's exit code.
#include <windows.h>

int WINAPI wWinMain(HINSTANCE self, HINSTANCE previous, PWSTR command, int show) {
  STARTUPINFOW startup = {.cb = sizeof startup, .lpTitle = L"its own console"};
  PROCESS_INFORMATION child;
  DWORD code = 99;
  if (CreateProcessW(NULL, command, NULL, NULL, FALSE, CREATE_NEW_CONSOLE, NULL, NULL, &startup, &child)) {
    WaitForSingleObject(child.hProcess, INFINITE);
    GetExitCodeProcess(child.hProcess, &code);
  }
  return code;
}
