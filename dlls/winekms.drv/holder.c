/* winekms-holder.exe: starts Wine's desktop, waits for it however long that takes, and keeps it open.
 *
 * Left to itself, a program gives explorer.exe ten seconds, and then goes on with Wine's null driver. The
 * holder runs first. It writes one line: "ready", or why the desktop is not on the winekms driver. It
 * ends when its input does. */
#include <windows.h>

static void write_line(const char *line)
{
    DWORD written;
    WriteFile(GetStdHandle(STD_OUTPUT_HANDLE), line, lstrlenA(line), &written, NULL);
}

static BOOL start_explorer(void)
{
    /* As win32u has it, which is how winekms and other tools tell the desktop from a file manager. */
    WCHAR command[] = L"\"C:\\windows\\system32\\explorer.exe\" /desktop";
    STARTUPINFOW startup = {.cb = sizeof(startup)};
    PROCESS_INFORMATION explorer;
    if (!CreateProcessW(NULL, command, NULL, NULL, FALSE, DETACHED_PROCESS, NULL, L"C:\\windows\\system32",
                        &startup, &explorer))
        return FALSE;
    WaitForInputIdle(explorer.hProcess, INFINITE);
    return TRUE;
}

static DWORD WINAPI rest(void *unused)
{
    (void)unused;
    Sleep(INFINITE);
    return 0;
}

static const char *open_desktop(void)
{
    /* When a thread of explorer.exe ends, as one does at its start, wineserver counts the desktop's other
     * threads one short. If that leaves none, it closes the desktop a second later. So this has two. */
    if (!CreateThread(NULL, 0, rest, NULL, 0, NULL))
        return "Wine cannot start a thread\n";
    /* Unlike GetDesktopWindow, FindWindow does not start a desktop that is missing. */
    if (!FindWindowW(L"Shell_TrayWnd", NULL) && !start_explorer())
        return "explorer.exe does not start\n";
    if (!FindWindowW(L"Shell_TrayWnd", NULL) && !GetWindowThreadProcessId(GetDesktopWindow(), NULL))
        return "explorer.exe ended before it had made the desktop\n";
    MapVirtualKeyW(VK_SPACE, MAPVK_VK_TO_VSC); /* loads the desktop's driver */
    return GetModuleHandleW(L"winekms.drv") ? "ready\n" : "Wine's desktop has another graphics driver\n";
}

void start(void)
{
    write_line(open_desktop());
    char byte;
    DWORD length;
    ReadFile(GetStdHandle(STD_INPUT_HANDLE), &byte, 1, &length, NULL);
    ExitProcess(0);
}
