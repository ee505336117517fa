/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* libwinekms: the machine's displays as Win32 describes them. It needs neither Wine nor a server.
 *
 * A winekms_devices is a snapshot. It never changes, and any number of threads may read it. */
#ifndef WINEKMS_H
#define WINEKMS_H

#include <stddef.h>
#include <winekms/win32.h>

#ifdef __cplusplus
extern "C" {
#endif

#define WINEKMS_API __attribute__((visibility("default")))

typedef struct winekms_devices winekms_devices;

/* Each of these returns NULL on failure; winekms_last_error() says why. `config` names a config file,
 * or is NULL for the user's own. */

/* From the server that WINEKMS_SOCKET names; without one, from a read-only scan of the hardware. */
WINEKMS_API winekms_devices *winekms_open(const char *config);
/* From the JSON of `winekms dump` or `drm_info -j`. */
WINEKMS_API winekms_devices *winekms_open_topology(const char *path, const char *config);
/* From made-up monitors, each "1920x1080", "1920x1080@60" or the name of an EDID file. */
WINEKMS_API winekms_devices *winekms_open_monitors(const char *const *specs, size_t count,
                                                   const char *config);

/* Frees the snapshot and every record of its chain. Takes NULL too. */
WINEKMS_API void winekms_close(winekms_devices *devices);

/* The cause of this thread's last failure to open, in UTF-8. Valid until the thread's next failure. */
WINEKMS_API const char *winekms_last_error(void);

/* The head of the chain. Follow pNextGraphicsDevice; a VGA twin is linked from its owner's pVgaDevice. */
WINEKMS_API const WINEKMS_GRAPHICS_DEVICE *winekms_first_device(const winekms_devices *devices);

/* EnumDisplayDevicesW: the `index`th adapter, or with a device `name` its `index`th monitor. Set
 * `info->cb` first; only fields that lie wholly within it are written. Returns 0 past the end. */
WINEKMS_API int winekms_enum_display_devices(const winekms_devices *devices, const char16_t *name,
                                             uint32_t index, WINEKMS_DISPLAY_DEVICEW *info, uint32_t flags);

/* EnumDisplaySettingsExW: a mode of the device `name`, or of the primary for NULL. As on Windows, it
 * writes the fields before dmICMMethod and sets dmSize to match. Returns 0 past the end. */
WINEKMS_API int winekms_enum_display_settings(const winekms_devices *devices, const char16_t *name,
                                              uint32_t index, WINEKMS_DEVMODEW *mode, uint32_t flags);

#ifdef __cplusplus
}
#endif

#endif
