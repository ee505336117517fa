/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The system's mouse in DirectInput 8, for the probe. */
#define COBJMACROS
#define DIRECTINPUT_VERSION 0x800
#include <dinput.h>

static IDirectInputDevice8W *mouse;

__declspec(dllexport) BOOL acquire(HWND window)
{
    IDirectInput8W *input;
    return DirectInput8Create(GetModuleHandleW(NULL), DIRECTINPUT_VERSION, &IID_IDirectInput8W,
                              (void **)&input, NULL) == DI_OK &&
           IDirectInput8_CreateDevice(input, &GUID_SysMouse, &mouse, NULL) == DI_OK &&
           IDirectInputDevice8_SetDataFormat(mouse, &c_dfDIMouse) == DI_OK &&
           IDirectInputDevice8_SetCooperativeLevel(mouse, window, DISCL_BACKGROUND | DISCL_NONEXCLUSIVE) ==
               DI_OK &&
           IDirectInputDevice8_Acquire(mouse) == DI_OK;
}

/* How far it has moved to the right since the last time. */
__declspec(dllexport) LONG distance(void)
{
    DIMOUSESTATE state = {0};
    IDirectInputDevice8_GetDeviceState(mouse, sizeof(state), &state);
    return state.lX;
}
