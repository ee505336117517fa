/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Every shim. Wine 8, 10 and 11 all need each of them, but for the first few.
 *
 * An EXPORT names a library, a function, and whose library it must be. A METHOD names an interface and a
 * function, and is placed by the shim that sees such an object made. The last column is the question of
 * tests/programs/questions, or the check of test_dpi_shims.py or test_input_shims.py in tests/wine, that goes
 * wrong without the shim.
 */
#ifndef WINEKMS_TABLE_H
#define WINEKMS_TABLE_H

/* Any other library of such a name is left alone. Most are proxies, which load the real library in turn, and
 * may depend on their own table of exports, as ReShade does. */
enum owner { wines, wines_or_dxvks };

/* clang-format off */
#ifdef FORGETS_AWARENESS
#define WINEKMS_WINE_8_SHIMS(EXPORT) \
    EXPORT(win32u, NtUserSetProcessDpiAwarenessContext, wines, awareness) \
    EXPORT(win32u, NtUserTrackPopupMenuEx, wines, awareness) \
    EXPORT(user32, GetThreadDpiHostingBehavior, wines, awareness) \
    EXPORT(user32, SetThreadDpiHostingBehavior, wines, awareness) \
    EXPORT(user32, SetProcessDpiAwarenessContext, wines, awareness) \
    EXPORT(user32, GetAwarenessFromDpiAwarenessContext, wines, awareness) \
    EXPORT(user32, AreDpiAwarenessContextsEqual, wines, awareness) \
    EXPORT(user32, IsValidDpiAwarenessContext, wines, awareness)
#else
#define WINEKMS_WINE_8_SHIMS(EXPORT)
#endif

#define WINEKMS_SHIMS(EXPORT, METHOD) \
    WINEKMS_WINE_8_SHIMS(EXPORT) \
    EXPORT(win32u, NtUserGetProcessDpiAwarenessContext, wines, awareness) \
    EXPORT(user32, GetThreadDpiAwarenessContext, wines, awareness) \
    EXPORT(user32, SetThreadDpiAwarenessContext, wines, awareness) \
    EXPORT(user32, GetWindowDpiAwarenessContext, wines, awareness) \
    EXPORT(user32, GetDpiForWindow, wines, frames) \
    EXPORT(user32, EnableNonClientDpiScaling, wines, frames) \
    EXPORT(win32u, NtUserMessageCall, wines, frames) \
    EXPORT(user32, MessageBoxA, wines, dialogs) \
    EXPORT(user32, MessageBoxW, wines, dialogs) \
    EXPORT(user32, MessageBoxExA, wines, dialogs) \
    EXPORT(user32, MessageBoxExW, wines, dialogs) \
    EXPORT(user32, MessageBoxIndirectA, wines, dialogs) \
    EXPORT(user32, MessageBoxIndirectW, wines, dialogs) \
    EXPORT(user32, MessageBoxTimeoutA, wines, dialogs) \
    EXPORT(user32, MessageBoxTimeoutW, wines, dialogs) \
    EXPORT(user32, CreateDialogParamA, wines, dialogs) \
    EXPORT(user32, CreateDialogParamW, wines, dialogs) \
    EXPORT(user32, CreateDialogIndirectParamA, wines, dialogs) \
    EXPORT(user32, CreateDialogIndirectParamW, wines, dialogs) \
    EXPORT(user32, CreateDialogIndirectParamAorW, wines, dialogs) \
    EXPORT(user32, DialogBoxParamA, wines, dialogs) \
    EXPORT(user32, DialogBoxParamW, wines, dialogs) \
    EXPORT(user32, DialogBoxIndirectParamA, wines, dialogs) \
    EXPORT(user32, DialogBoxIndirectParamW, wines, dialogs) \
    EXPORT(user32, DialogBoxIndirectParamAorW, wines, dialogs) \
    EXPORT(win32u, NtUserCallTwoParam, wines, screens) \
    EXPORT(win32u, NtUserEnumDisplayMonitors, wines, screens) \
    EXPORT(win32u, NtUserSystemParametersInfo, wines, screens) \
    EXPORT(win32u, NtUserCreateWindowEx, wines, screens) \
    EXPORT(user32, GetSystemMetrics, wines, screens) \
    EXPORT(user32, MonitorFromWindow, wines, screens) \
    EXPORT(user32, GetWindowRect, wines, geometry) \
    EXPORT(user32, GetClientRect, wines, geometry) \
    EXPORT(user32, GetWindowInfo, wines, geometry) \
    EXPORT(user32, ClientToScreen, wines, geometry) \
    EXPORT(user32, ScreenToClient, wines, geometry) \
    EXPORT(user32, MapWindowPoints, wines, geometry) \
    EXPORT(user32, WindowFromPoint, wines, geometry) \
    EXPORT(user32, WindowFromPhysicalPoint, wines, geometry) \
    EXPORT(win32u, NtUserSetWindowPos, wines, geometry) \
    EXPORT(win32u, NtUserMoveWindow, wines, geometry) \
    EXPORT(win32u, NtUserDeferWindowPosAndBand, wines, geometry) \
    EXPORT(win32u, NtUserGetWindowPlacement, wines, geometry) \
    EXPORT(win32u, NtUserSetWindowPlacement, wines, placement) \
    EXPORT(win32u, NtUserLogicalToPerMonitorDPIPhysicalPoint, wines, geometry) \
    EXPORT(win32u, NtUserPerMonitorDPIPhysicalToLogicalPoint, wines, geometry) \
    EXPORT(user32, GetCursorPos, wines, pointer) \
    EXPORT(user32, GetPhysicalCursorPos, wines, pointer) \
    EXPORT(user32, GetClipCursor, wines, pointer) \
    EXPORT(user32, GetMessagePos, wines, pointer) \
    EXPORT(win32u, NtUserGetCursorInfo, wines, pointer) \
    EXPORT(win32u, NtUserSetCursorPos, wines, pointer) \
    EXPORT(win32u, NtUserClipCursor, wines, pointer) \
    EXPORT(win32u, NtUserSendInput, wines, pointer) \
    EXPORT(win32u, NtUserGetMessage, wines, pointer) \
    EXPORT(win32u, NtUserPeekMessage, wines, combo_box) \
    EXPORT(win32u, NtUserGetRawInputData, wines, raw_input) \
    EXPORT(win32u, NtUserGetRawInputBuffer, wines, raw_buffer) \
    EXPORT(win32u, NtUserGetRawInputDeviceList, wines, raw_devices) \
    EXPORT(win32u, NtUserGetRawInputDeviceInfo, wines, raw_devices) \
    EXPORT(win32u, NtUserRegisterRawInputDevices, wines, raw_arrival) \
    EXPORT(user32, GetMessageExtraInfo, wines, extra_info) \
    EXPORT(user32, GetPointerInfo, wines, pointers) \
    EXPORT(user32, GetPointerInfoHistory, wines, pointers) \
    EXPORT(user32, GetPointerFrameInfo, wines, pointers) \
    EXPORT(user32, GetPointerFrameInfoHistory, wines, pointers) \
    EXPORT(user32, GetPointerTouchInfo, wines, pointers) \
    EXPORT(user32, GetPointerTouchInfoHistory, wines, pointers) \
    EXPORT(user32, GetPointerFrameTouchInfo, wines, pointers) \
    EXPORT(user32, GetPointerFrameTouchInfoHistory, wines, pointers) \
    EXPORT(user32, GetPointerPenInfo, wines, pen) \
    EXPORT(user32, GetPointerPenInfoHistory, wines, pen) \
    EXPORT(user32, GetPointerFramePenInfo, wines, pen) \
    EXPORT(user32, GetPointerFramePenInfoHistory, wines, pen) \
    EXPORT(user32, GetPointerType, wines, pointers) \
    EXPORT(user32, SkipPointerFrameMessages, wines, pointers) \
    EXPORT(user32, GetPointerDevice, wines, digitizers) \
    EXPORT(user32, GetPointerDevices, wines, digitizers) \
    EXPORT(user32, GetPointerDeviceRects, wines, digitizers) \
    EXPORT(user32, GetPointerDeviceCursors, wines, cursors) \
    EXPORT(user32, GetPointerCursorId, wines, cursors) \
    EXPORT(user32, GetPointerDeviceProperties, wines, properties) \
    EXPORT(user32, GetRawPointerDeviceData, wines, properties) \
    EXPORT(user32, RegisterTouchWindow, wines, touch) \
    EXPORT(user32, UnregisterTouchWindow, wines, touch) \
    EXPORT(user32, IsTouchWindow, wines, touch) \
    EXPORT(user32, GetTouchInputInfo, wines, touch) \
    EXPORT(user32, CloseTouchInputHandle, wines, touch) \
    EXPORT(user32, SetGestureConfig, wines, gestures) \
    EXPORT(user32, GetGestureConfig, wines, gestures) \
    EXPORT(user32, GetGestureInfo, wines, gestures) \
    EXPORT(user32, CloseGestureInfoHandle, wines, gestures) \
    EXPORT(win32u, NtUserEnumDisplayDevices, wines, devices) \
    EXPORT(win32u, NtUserEnumDisplaySettings, wines, settings) \
    EXPORT(win32u, NtUserChangeDisplaySettings, wines, change) \
    EXPORT(win32u, NtUserGetDpiForMonitor, wines, raw_dpi) \
    EXPORT(gdi32, GdiEntry13, wines, uniqueness) \
    EXPORT(user32, GetDisplayConfigBufferSizes, wines, paths) \
    EXPORT(user32, QueryDisplayConfig, wines, paths) \
    EXPORT(user32, SetDisplayConfig, wines, validate) \
    EXPORT(user32, DisplayConfigGetDeviceInfo, wines, targets) \
    EXPORT(user32, DisplayConfigSetDeviceInfo, wines, set_info) \
    EXPORT(user32, RegisterDeviceNotificationA, wines, hotplug) \
    EXPORT(user32, RegisterDeviceNotificationW, wines, hotplug) \
    EXPORT(user32, UnregisterDeviceNotification, wines, hotplug) \
    EXPORT(user32, RegisterPowerSettingNotification, wines, power) \
    EXPORT(user32, UnregisterPowerSettingNotification, wines, power) \
    EXPORT(user32, SwitchDesktop, wines, switch_desktop) \
    EXPORT(powrprof, PowerSettingRegisterNotification, wines, power_callback) \
    EXPORT(powrprof, PowerSettingUnregisterNotification, wines, power_callback) \
    EXPORT(gdi32, D3DKMTOpenAdapterFromGdiDisplayName, wines, kmt) \
    EXPORT(gdi32, D3DKMTOpenAdapterFromHdc, wines, kmt) \
    EXPORT(gdi32, D3DKMTGetScanLine, wines, kmt) \
    EXPORT(gdi32, D3DKMTWaitForVerticalBlankEvent, wines, kmt) \
    EXPORT(gdi32, D3DKMTWaitForVerticalBlankEvent2, wines, kmt) \
    EXPORT(dwmapi, DwmFlush, wines, dwm) \
    EXPORT(dwmapi, DwmGetCompositionTimingInfo, wines, dwm) \
    EXPORT(wined3d, wined3d_adapter_get_identifier, wines, gpu) \
    EXPORT(dxgi, CreateDXGIFactory, wines_or_dxvks, dxgi) \
    EXPORT(dxgi, CreateDXGIFactory1, wines_or_dxvks, dxgi) \
    EXPORT(dxgi, CreateDXGIFactory2, wines_or_dxvks, dxgi) \
    METHOD(IDXGIOutput6, WaitForVBlank, dxgi) \
    METHOD(IDXGIOutput6, GetDesc1, dxgi) \
    METHOD(IDXGIOutput6, GetDisplayModeList, dxgi) \
    METHOD(IDXGIOutput6, GetDisplayModeList1, dxgi) \
    METHOD(IDXGIOutput6, FindClosestMatchingMode, dxgi) \
    METHOD(IDXGIOutput6, FindClosestMatchingMode1, dxgi) \
    METHOD(IDXGIFactory2, CreateSwapChainForHwnd, dxgi_switch) \
    METHOD(IDXGISwapChain1, ResizeTarget, dxgi_switch) \
    EXPORT(d3d9, Direct3DCreate9, wines_or_dxvks, d3d9) \
    EXPORT(d3d9, Direct3DCreate9Ex, wines_or_dxvks, d3d9) \
    METHOD(IDirect3D9Ex, CreateDevice, d3d9) \
    METHOD(IDirect3D9Ex, CreateDeviceEx, d3d9) \
    METHOD(IDirect3DDevice9Ex, GetRasterStatus, d3d9) \
    METHOD(IDirect3DDevice9Ex, WaitForVBlank, d3d9) \
    METHOD(IDirect3DSwapChain9, GetRasterStatus, d3d9) \
    EXPORT(d3d8, Direct3DCreate8, wines_or_dxvks, d3d8) \
    METHOD(IDirect3D8, CreateDevice, d3d8) \
    METHOD(IDirect3DDevice8, GetRasterStatus, d3d8) \
    EXPORT(ddraw, DirectDrawCreate, wines, ddraw) \
    EXPORT(ddraw, DirectDrawCreateEx, wines, ddraw) \
    EXPORT(ddraw, DllGetClassObject, wines, ddraw_com) \
    METHOD(IDirectDraw, WaitForVerticalBlank, ddraw) \
    METHOD(IDirectDraw, GetScanLine, ddraw) \
    METHOD(IDirectDraw, GetVerticalBlankStatus, ddraw) \
    EXPORT(dxva2, GetNumberOfPhysicalMonitorsFromHMONITOR, wines, physical) \
    EXPORT(dxva2, GetPhysicalMonitorsFromHMONITOR, wines, physical) \
    EXPORT(dxva2, GetNumberOfPhysicalMonitorsFromIDirect3DDevice9, wines, physical) \
    EXPORT(dxva2, GetPhysicalMonitorsFromIDirect3DDevice9, wines, physical) \
    EXPORT(dxva2, DestroyPhysicalMonitor, wines, physical) \
    EXPORT(dxva2, DestroyPhysicalMonitors, wines, physical) \
    EXPORT(dxva2, GetTimingReport, wines, physical) \
    EXPORT(dxva2, GetCapabilitiesStringLength, wines, controls) \
    EXPORT(dxva2, CapabilitiesRequestAndCapabilitiesReply, wines, controls) \
    EXPORT(dxva2, GetMonitorCapabilities, wines, controls) \
    EXPORT(dxva2, GetVCPFeatureAndVCPFeatureReply, wines, controls) \
    EXPORT(dxva2, SetVCPFeature, wines, controls) \
    EXPORT(dxva2, GetMonitorBrightness, wines, controls) \
    EXPORT(dxva2, SetMonitorBrightness, wines, controls) \
    EXPORT(dxva2, GetMonitorContrast, wines, controls) \
    EXPORT(dxva2, SetMonitorContrast, wines, controls) \
    EXPORT(dxva2, GetMonitorColorTemperature, wines, controls) \
    EXPORT(dxva2, SetMonitorColorTemperature, wines, controls) \
    EXPORT(dxva2, GetMonitorRedGreenOrBlueDrive, wines, controls) \
    EXPORT(dxva2, SetMonitorRedGreenOrBlueDrive, wines, controls) \
    EXPORT(dxva2, GetMonitorRedGreenOrBlueGain, wines, controls) \
    EXPORT(dxva2, SetMonitorRedGreenOrBlueGain, wines, controls) \
    EXPORT(dxva2, GetMonitorDisplayAreaPosition, wines, controls) \
    EXPORT(dxva2, SetMonitorDisplayAreaPosition, wines, controls) \
    EXPORT(dxva2, GetMonitorDisplayAreaSize, wines, controls) \
    EXPORT(dxva2, SetMonitorDisplayAreaSize, wines, controls) \
    EXPORT(dxva2, GetMonitorTechnologyType, wines, controls) \
    EXPORT(dxva2, DegaussMonitor, wines, controls) \
    EXPORT(dxva2, RestoreMonitorFactoryDefaults, wines, controls) \
    EXPORT(dxva2, RestoreMonitorFactoryColorDefaults, wines, controls) \
    EXPORT(dxva2, SaveCurrentMonitorSettings, wines, controls) \
    EXPORT(dxva2, SaveCurrentSettings, wines, controls)
/* clang-format on */

#endif
