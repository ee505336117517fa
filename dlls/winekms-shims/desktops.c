/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* wineserver tells no driver that another desktop has the input. */
#include "shim.h"

SHIM(BOOL, SwitchDesktop, (HDESK desktop))
{
    if (!ORIGINAL(SwitchDesktop)(desktop))
        return FALSE;
    if (has_driver())
        ASK(desktop_switched, ADDRESS(desktop));
    return TRUE;
}
