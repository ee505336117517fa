/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* How a shim takes a method's place: in the table that all objects of a class share. */
#include "exports.h"

void *original_method(const struct shim *shim, const void *entry)
{
    /* An overlay may have given the object a copy of the table. */
    void *any = NULL;
    for (size_t i = 0; i < ARRAY_SIZE(shim->places); i++) {
        if (shim->places[i].where == entry)
            return shim->places[i].original;
        any = any ? any : shim->places[i].original;
    }
    return any;
}

/* Only once for each table, since the program may have put a hook of its own over the shim. */
void place_method(struct shim *shim, void **entry)
{
    static SRWLOCK lock = SRWLOCK_INIT;
    struct place *free_place = NULL;
    AcquireSRWLockExclusive(&lock);
    BOOL is_known = *entry == shim->replacement;
    for (size_t i = 0; i < ARRAY_SIZE(shim->places); i++) {
        is_known |= shim->places[i].where == entry;
        free_place = free_place || shim->places[i].where ? free_place : &shim->places[i];
    }
    const BOOL places = !is_known && free_place;
    if (places) {
        *free_place = (struct place){entry, *entry};
        overwrite(entry, &shim->replacement, sizeof(*entry));
    }
    ReleaseSRWLockExclusive(&lock);
    if (places)
        report(shim);
}
