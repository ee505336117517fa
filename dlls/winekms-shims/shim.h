/* SPDX-License-Identifier: LGPL-2.1-or-later */

#ifndef WINEKMS_SHIM_H
#define WINEKMS_SHIM_H

#include <stdarg.h>

#include <ntstatus.h>
#define WIN32_NO_STATUS
#define COBJMACROS
#include <windef.h>

#include <winbase.h>
#include <wingdi.h>
#include <winternl.h>
#include <winuser.h>

#include "questions.h"
#include "table.h"

/* A function that takes the place of another. */
struct shim {
    const char *name;
    void *replacement;
    /* An export has one place. A method has one in each table that it is put into. */
    struct place {
        void *where; /* the library, or the table's entry; null for a free place */
        void *original;
    } places[6];
};

#define DECLARE_EXPORT(library, name, owner, test) extern struct shim shim_##name;
#define DECLARE_METHOD(type, name, test) extern struct shim shim_##type##_##name;
WINEKMS_SHIMS(DECLARE_EXPORT, DECLARE_METHOD)

/* Begins the definition of a shim. */
#define SHIM_WITH(convention, result, name, parameters)                                                      \
    static result convention name##_shim parameters;                                                         \
    struct shim shim_##name = {#name, name##_shim, {{0}}};                                                   \
    static result convention name##_shim parameters
#define SHIM(result, name, parameters) SHIM_WITH(WINAPI, result, name, parameters)

/* The export that a shim has replaced. Null if Wine has none. */
#define ORIGINAL(name) ((__typeof__(&name##_shim))shim_##name.places[0].original)
/* The method that a shim has replaced for this object. */
#define INHERITED(type, name, object)                                                                        \
    ((__typeof__(&type##_##name##_shim))original_method(&shim_##type##_##name, &(object)->lpVtbl->name))
/* Puts a shim into an object's table of methods, unless it has been there before. */
#define PLACE_METHOD(type, name, object) place_method(&shim_##type##_##name, (void **)&(object)->lpVtbl->name)

void *original_method(const struct shim *shim, const void *entry);
void place_method(struct shim *shim, void **entry);

/* Whether winekms drives this process's desktop. It loads the driver, as Wine's own function would. A shim
 * leaves the call to the original if not. */
BOOL has_driver(void);
/* Only after has_driver(). */
int ask(struct winekms_question question);
#define ASK(name, ...) ask((struct winekms_question){winekms_ask_##name, 0, {__VA_ARGS__}})
#define ADDRESS(pointer) ((ULONG_PTR)(pointer))

/* Tells the driver's trace, now or when the driver has come. */
void report(const struct shim *shim);

static inline BOOL is_mouse_message(UINT message)
{
    return (message >= WM_MOUSEFIRST && message <= WM_MOUSELAST) ||
           (message >= WM_NCMOUSEMOVE && message <= WM_NCXBUTTONDBLCLK);
}

/* Starts the thread that passes notices on, unless it runs. */
void follow_notices(void);
/* Posts WM_INPUT_DEVICE_CHANGE for each mouse and keyboard that has come or gone. */
void tell_raw_devices(void);
/* Whether this is Wine's news of its own mouse or keyboard, which is not in the list of devices. */
BOOL announces_replaced_device(const MSG *message);

/* WINEKMS_NO_ANSWER for a handle that is no monitor's. */
int source_of_monitor(HMONITOR monitor);
int source_of_d3d9_device(void *object);

#endif
