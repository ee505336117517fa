/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Wine lays out message boxes and dialog templates for the prefix's DPI. Where Windows would scale them, they
 * are made with that fixed DPI, and so are enlarged. */
#include "dpi.h"
#include "exports.h"

static BOOL is_wines_code(const void *address)
{
    const DWORD by_address =
        GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_UNCHANGED_REFCOUNT;
    HMODULE module;
    return address && GetModuleHandleExW(by_address, address, &module) && is_wines(module);
}

/* Wine's own dialogs, and those of a "V2" thread that are more than an empty window for a toolkit to fill. */
static BOOL needs_scaling(const void *form, DLGPROC procedure)
{
    const WORD *words = form;
    if (!words)
        return FALSE;
    const BOOL is_extended = words[1] == 0xffff;
    const WORD high_style = words[is_extended ? 7 : 1];
    const WORD controls = words[is_extended ? 8 : 4];
    return !(high_style & HIWORD(WS_CHILD)) &&
           (is_wines_code(procedure) || (controls && awareness_version() == 2));
}

/* NOLINTBEGIN(bugprone-macro-parentheses): `arguments` has its own */
#define ENLARGED_IF(condition, result, name, parameters, arguments)                                          \
    SHIM(result, name, parameters)                                                                           \
    {                                                                                                        \
        if (!awareness_version() || !has_driver() || !dpis_differ() || !(condition))                         \
            return ORIGINAL(name) arguments;                                                                 \
        DPI_AWARENESS_CONTEXT callers = SetThreadDpiAwarenessContext(DPI_AWARENESS_CONTEXT_SYSTEM_AWARE);    \
        result answer = ORIGINAL(name) arguments;                                                            \
        SetThreadDpiAwarenessContext(callers);                                                               \
        return answer;                                                                                       \
    }
/* NOLINTEND(bugprone-macro-parentheses) */

#define MESSAGE_BOXES(form)                                                                                  \
    ENLARGED_IF(TRUE, int, MessageBox##form, (HWND owner, const void *text, const void *title, UINT kind),   \
                (owner, text, title, kind))                                                                  \
    ENLARGED_IF(TRUE, int, MessageBoxEx##form,                                                               \
                (HWND owner, const void *text, const void *title, UINT kind, WORD language),                 \
                (owner, text, title, kind, language))                                                        \
    ENLARGED_IF(TRUE, int, MessageBoxTimeout##form,                                                          \
                (HWND owner, const void *text, const void *title, UINT kind, WORD language, DWORD time),     \
                (owner, text, title, kind, language, time))                                                  \
    ENLARGED_IF(TRUE, int, MessageBoxIndirect##form, (const void *box), (box))
MESSAGE_BOXES(A)
MESSAGE_BOXES(W)

#define DIALOG(result, name, template)                                                                       \
    ENLARGED_IF(needs_scaling(template, procedure), result, name,                                            \
                (HINSTANCE module, const void *form, HWND owner, DLGPROC procedure, LPARAM argument),        \
                (module, form, owner, procedure, argument))
#define RESOURCE(find) LoadResource(module, find(module, form, (const void *)RT_DIALOG))
#define DIALOGS(result, kind)                                                                                \
    DIALOG(result, kind##ParamA, RESOURCE(FindResourceA))                                                    \
    DIALOG(result, kind##ParamW, RESOURCE(FindResourceW))                                                    \
    DIALOG(result, kind##IndirectParamA, form)                                                               \
    DIALOG(result, kind##IndirectParamW, form)                                                               \
    ENLARGED_IF(                                                                                             \
        needs_scaling(form, procedure), result, kind##IndirectParamAorW,                                     \
        (HINSTANCE module, const void *form, HWND owner, DLGPROC procedure, LPARAM argument, DWORD flags),   \
        (module, form, owner, procedure, argument, flags))
DIALOGS(INT_PTR, DialogBox)
DIALOGS(HWND, CreateDialog)
