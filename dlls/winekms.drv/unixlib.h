/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* The calls from the PE half into the Unix half. Their arguments hold no pointers but in 64
 * bits, so that they are the same from a 32-bit process under new WoW64. */
#ifndef WINEKMS_UNIXLIB_H
#define WINEKMS_UNIXLIB_H

enum winekms_unix_call {
    winekms_unix_init,           /* an int: whether this is explorer.exe; fails where there is no server */
    winekms_unix_join_desktop,   /* returns when this explorer.exe has made its desktop */
    winekms_unix_serve_notices,  /* returns when the server has gone */
    winekms_unix_serve_input,    /* likewise */
    winekms_unix_check_vulkan,   /* says which package is missing, if one is */
    winekms_unix_create_desktop, /* two unsigned ints: a virtual desktop's size; fails if not virtual */
    winekms_unix_open_tablet,    /* a window's 32 bits; fails where there is no tablet */
    winekms_unix_attach_tablet,  /* likewise */
    winekms_unix_tablet_info,    /* a winekms_tablet_info */
    winekms_unix_pen_packet,     /* a winekms_pen_packet */
    winekms_unix_notify_icon,    /* a winekms_notify_icon */
    winekms_unix_set_hooks,      /* a winekms_hooks */
    winekms_unix_input_injected,
    winekms_unix_wants_shims, /* fails under WINEKMS_SHIMS=0 */
    winekms_unix_answer,      /* a winekms_question */
    winekms_unix_call_count,
};

struct winekms_tablet_info {
    unsigned int category, index;
    unsigned int size;
    char answer[256];
};

/* wintab32.dll's packet, from its second member on. */
struct winekms_pen_packet {
    unsigned int status, time, changed, serial, cursor, buttons;
    int position[3];
    unsigned int pressure[2];
    int orientation[3], rotation[3];
};

/* Only from explorer.exe, which never runs under WoW64. */
struct winekms_notify_icon {
    unsigned int command;
    const void *data;
};

/* Likewise. */
struct winekms_hooks {
    void *keyboard, *mouse; /* each a HOOKPROC */
};

#define WINEKMS_ACTIVATED_MESSAGE 0x80001000

/* In the PE half, on a thread that has joined the desktop. Only Wine 11 needs it. */
void watch_activation(void);

#endif
