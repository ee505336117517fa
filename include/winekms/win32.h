/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* Win32's display structures and constants, with their layouts, under names that cannot clash with
 * <windows.h>. Strings are UTF-16. */
#ifndef WINEKMS_WIN32_H
#define WINEKMS_WIN32_H

#include <stdint.h>
#include <uchar.h>

/* StateFlags of a display device */
#define WINEKMS_DISPLAY_DEVICE_ATTACHED_TO_DESKTOP 0x1u
#define WINEKMS_DISPLAY_DEVICE_MULTI_DRIVER 0x2u
#define WINEKMS_DISPLAY_DEVICE_PRIMARY_DEVICE 0x4u
#define WINEKMS_DISPLAY_DEVICE_MIRRORING_DRIVER 0x8u
#define WINEKMS_DISPLAY_DEVICE_VGA_COMPATIBLE 0x10u
#define WINEKMS_DISPLAY_DEVICE_REMOVABLE 0x20u
#define WINEKMS_DISPLAY_DEVICE_UNSAFE_MODES_ON 0x80000u
#define WINEKMS_DISPLAY_DEVICE_TS_COMPATIBLE 0x200000u
#define WINEKMS_DISPLAY_DEVICE_DISCONNECT 0x2000000u
#define WINEKMS_DISPLAY_DEVICE_REMOTE 0x4000000u
#define WINEKMS_DISPLAY_DEVICE_MODESPRUNED 0x8000000u

/* StateFlags of a monitor */
#define WINEKMS_DISPLAY_DEVICE_ACTIVE 0x1u
#define WINEKMS_DISPLAY_DEVICE_ATTACHED 0x2u

#define WINEKMS_EDD_GET_DEVICE_INTERFACE_NAME 0x1u

#define WINEKMS_ENUM_CURRENT_SETTINGS 0xffffffffu
#define WINEKMS_ENUM_REGISTRY_SETTINGS 0xfffffffeu
#define WINEKMS_EDS_RAWMODE 0x2u
#define WINEKMS_EDS_ROTATEDMODE 0x4u

/* dmFields */
#define WINEKMS_DM_POSITION 0x20u
#define WINEKMS_DM_DISPLAYORIENTATION 0x80u
#define WINEKMS_DM_BITSPERPEL 0x40000u
#define WINEKMS_DM_PELSWIDTH 0x80000u
#define WINEKMS_DM_PELSHEIGHT 0x100000u
#define WINEKMS_DM_DISPLAYFLAGS 0x200000u
#define WINEKMS_DM_DISPLAYFREQUENCY 0x400000u
#define WINEKMS_DM_DISPLAYFIXEDOUTPUT 0x20000000u

/* dmDisplayFixedOutput */
#define WINEKMS_DMDFO_STRETCH 1u
#define WINEKMS_DMDFO_CENTER 2u

/* dmDisplayFlags */
#define WINEKMS_DM_INTERLACED 0x2u

/* WINEKMS_DEVMODEENTRY.dwFlags */
#define WINEKMS_MODE_RAW 0x1u    /* left out by max_modes: listed only with EDS_RAWMODE */
#define WINEKMS_MODE_SCALED 0x2u /* a size that the monitor lacks */

typedef struct WINEKMS_POINTL {
    int32_t x;
    int32_t y;
} WINEKMS_POINTL;

typedef struct WINEKMS_DEVMODEW {
    char16_t dmDeviceName[32];
    uint16_t dmSpecVersion;
    uint16_t dmDriverVersion;
    uint16_t dmSize;
    uint16_t dmDriverExtra;
    uint32_t dmFields;
    WINEKMS_POINTL dmPosition;
    uint32_t dmDisplayOrientation; /* quarter turns */
    uint32_t dmDisplayFixedOutput;
    int16_t dmColor;
    int16_t dmDuplex;
    int16_t dmYResolution;
    int16_t dmTTOption;
    int16_t dmCollate;
    char16_t dmFormName[32];
    uint16_t dmLogPixels;
    uint32_t dmBitsPerPel;
    uint32_t dmPelsWidth;
    uint32_t dmPelsHeight;
    uint32_t dmDisplayFlags;
    uint32_t dmDisplayFrequency;
    uint32_t dmICMMethod;
    uint32_t dmICMIntent;
    uint32_t dmMediaType;
    uint32_t dmDitherType;
    uint32_t dmReserved1;
    uint32_t dmReserved2;
    uint32_t dmPanningWidth;
    uint32_t dmPanningHeight;
} WINEKMS_DEVMODEW;

typedef struct WINEKMS_DISPLAY_DEVICEW {
    uint32_t cb;
    char16_t DeviceName[32];
    char16_t DeviceString[128];
    uint32_t StateFlags;
    char16_t DeviceID[128];
    char16_t DeviceKey[128];
} WINEKMS_DISPLAY_DEVICEW;

typedef struct WINEKMS_DEVMODEENTRY {
    uint32_t dwFlags;
    WINEKMS_DEVMODEW *pdm;
} WINEKMS_DEVMODEENTRY;

/* The record that Windows XP's win32k keeps for each display device, as the ReactOS wiki page
 * "Techwiki:Win32k/GRAPHICS DEVICE" lays it out. The NT kernel's own objects are null. */
typedef struct WINEKMS_GRAPHICS_DEVICE {
    char16_t szNtDeviceName[16];
    char16_t szWinDeviceName[16];
    struct WINEKMS_GRAPHICS_DEVICE *pNextGraphicsDevice;
    struct WINEKMS_GRAPHICS_DEVICE *pVgaDevice;
    void *DeviceObject;
    void *pDeviceHandle;
    uint32_t hkClassDriverConfig;
    uint32_t StateFlags;
    uint32_t cbdevmodeInfo;
    WINEKMS_DEVMODEW *devmodeInfo; /* packed: step by dmSize + dmDriverExtra */
    uint32_t cDevModes;
    WINEKMS_DEVMODEENTRY *pDevModeList;
    char16_t *pDiplayDrivers; /* sic; each name ends in NUL, and the list in one more NUL */
    char16_t *pwszDescription;
    uint32_t dwUnknown;
    void *pUnknown;
    void *FileObject;
    uint32_t ProtocolType; /* not 0 for a remote device */
} WINEKMS_GRAPHICS_DEVICE;

#endif
