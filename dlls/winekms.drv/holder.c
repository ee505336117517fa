/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* winekms-holder.exe: starts Wine's desktop, waits for it however long that takes, and keeps it open.
 *
 * Left to itself, a program gives explorer.exe ten seconds, and then goes on with Wine's null driver. The
 * holder runs first. It writes one line: "ready", "missing" where the command in WINEKMS_WANTED names no
 * file, or why the desktop is not on the winekms driver. It ends when its input does. */
#include <windows.h>

static void write_line(const char *line)
{
    DWORD written;
    WriteFile(GetStdHandle(STD_OUTPUT_HANDLE), line, lstrlenA(line), &written, NULL);
}

/* Like CreateProcess, this tries each space as the end of the name. */
static BOOL is_wanted_program_missing(void)
{
    static WCHAR command[32768], found[32768];
    const DWORD length = GetEnvironmentVariableW(L"WINEKMS_WANTED", command, ARRAYSIZE(command));
    SetEnvironmentVariableW(L"WINEKMS_WANTED", NULL);
    if (length == 0 || length >= ARRAYSIZE(command))
        return FALSE;
    const WCHAR *extensions[] = {L".exe", NULL};
    for (DWORD end = length; end > 0; end--) {
        if (end < length && command[end] != ' ')
            continue;
        command[end] = 0;
        for (size_t i = 0; i < ARRAYSIZE(extensions); i++) {
            if (SearchPathW(NULL, command, extensions[i], ARRAYSIZE(found), found, NULL) &&
                !(GetFileAttributesW(found) & FILE_ATTRIBUTE_DIRECTORY))
                return FALSE;
        }
    }
    return TRUE;
}

static BOOL start_explorer(void)
{
    /* win32u's own command line, by which winekms and other tools tell the desktop from a file manager. */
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
    write_line(is_wanted_program_missing() ? "missing\n" : open_desktop());
    char byte;
    DWORD length;
    ReadFile(GetStdHandle(STD_INPUT_HANDLE), &byte, 1, &length, NULL);
    ExitProcess(0);
}
