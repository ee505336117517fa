/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* dxva2's physical monitors. */
#include "questions.h"

#include <highlevelmonitorconfigurationapi.h>
#include <physicalmonitorenumerationapi.h>

/* From lowlevelmonitorconfigurationapi.h, which MinGW lacks. */
typedef struct {
    DWORD dwHorizontalFrequencyInHZ, dwVerticalFrequencyInHZ;
    BYTE bTimingStatusByte;
} MC_TIMING_REPORT;
BOOL WINAPI GetTimingReport(HANDLE monitor, MC_TIMING_REPORT *report);
BOOL WINAPI GetCapabilitiesStringLength(HANDLE monitor, DWORD *length);
BOOL WINAPI CapabilitiesRequestAndCapabilitiesReply(HANDLE monitor, char *text, DWORD length);
BOOL WINAPI GetVCPFeatureAndVCPFeatureReply(HANDLE monitor, BYTE code, DWORD *type, DWORD *current,
                                            DWORD *maximum);
BOOL WINAPI SetVCPFeature(HANDLE monitor, BYTE code, DWORD value);
BOOL WINAPI SaveCurrentSettings(HANDLE monitor);

void ask_physical(void)
{
    PHYSICAL_MONITOR monitors[8], by_device[8];
    DWORD count, count_by_device;
    begin(NULL, '[');
    for (int i = 0; nth_monitor(i); i++) {
        NEED(GetNumberOfPhysicalMonitorsFromHMONITOR(nth_monitor(i), &count) && count < ARRAYSIZE(monitors));
        NEED(!GetPhysicalMonitorsFromHMONITOR(nth_monitor(i), count - 1, monitors));
        NEED(GetPhysicalMonitorsFromHMONITOR(nth_monitor(i), count, monitors));
        void *device = d3d9_device(i);
        NEED(GetNumberOfPhysicalMonitorsFromIDirect3DDevice9(device, &count_by_device) == S_OK &&
             count_by_device == count);
        NEED(GetPhysicalMonitorsFromIDirect3DDevice9(device, count, by_device) == S_OK);
        NEED(by_device[0].hPhysicalMonitor == monitors[0].hPhysicalMonitor &&
             DestroyPhysicalMonitors(count, by_device));
        begin(NULL, '[');
        for (DWORD m = 0; m < count; m++) {
            MC_TIMING_REPORT timing;
            NEED(GetTimingReport(monitors[m].hPhysicalMonitor, &timing));
            put_text(NULL, monitors[m].szPhysicalMonitorDescription);
            PUT_LIST(NULL, timing.dwHorizontalFrequencyInHZ, timing.dwVerticalFrequencyInHZ);
            NEED(DestroyPhysicalMonitor(monitors[m].hPhysicalMonitor));
        }
        end(']');
    }
    end(']');
}

/* Puts the error, or 0 and the three numbers that a call has left. */
#define TRY(call)                                                                                            \
    do {                                                                                                     \
        a = b = c = 0;                                                                                       \
        const DWORD error = (call) ? 0 : GetLastError();                                                     \
        PUT_LIST(NULL, error, a, b, c);                                                                      \
    } while (0)

/* Sets each of the primary monitor's controls, and reads it back. */
void ask_controls(void)
{
    PHYSICAL_MONITOR physical;
    NEED(GetPhysicalMonitorsFromHMONITOR(nth_monitor(0), 1, &physical));
    HANDLE m = physical.hPhysicalMonitor;
    char text[256] = {0};
    DWORD a, b, c;
    begin(NULL, '[');
    TRY(GetMonitorCapabilities(m, &a, &b));
    TRY(GetCapabilitiesStringLength(m, &a) && a < sizeof(text) &&
        CapabilitiesRequestAndCapabilitiesReply(m, text, a));
    TRY(SetMonitorBrightness(m, 31) && GetMonitorBrightness(m, &a, &b, &c));
    TRY(SetMonitorContrast(m, 32) && GetMonitorContrast(m, &a, &b, &c));
    TRY(SetMonitorRedGreenOrBlueGain(m, MC_BLUE_GAIN, 33) &&
        GetMonitorRedGreenOrBlueGain(m, MC_BLUE_GAIN, &a, &b, &c));
    TRY(SetMonitorRedGreenOrBlueDrive(m, MC_RED_DRIVE, 34) &&
        GetMonitorRedGreenOrBlueDrive(m, MC_RED_DRIVE, &a, &b, &c));
    TRY(SetMonitorDisplayAreaPosition(m, MC_VERTICAL_POSITION, 35) &&
        GetMonitorDisplayAreaPosition(m, MC_VERTICAL_POSITION, &a, &b, &c));
    TRY(SetMonitorDisplayAreaSize(m, MC_WIDTH, 300) && GetMonitorDisplayAreaSize(m, MC_WIDTH, &a, &b, &c));
    TRY(SetMonitorColorTemperature(m, MC_COLOR_TEMPERATURE_9300K) &&
        GetMonitorColorTemperature(m, (void *)&a));
    TRY(GetMonitorTechnologyType(m, (void *)&a));
    TRY(SetVCPFeature(m, 0x60, 17) && GetVCPFeatureAndVCPFeatureReply(m, 0x60, (void *)&a, &b, &c));
    TRY(DegaussMonitor(m) && RestoreMonitorFactoryDefaults(m) && RestoreMonitorFactoryColorDefaults(m));
    TRY(SaveCurrentMonitorSettings(m) && SaveCurrentSettings(m));
    TRY(GetVCPFeatureAndVCPFeatureReply(m, 0xee, NULL, &b, &c));
    put_ansi(NULL, text);
    end(']');
}
