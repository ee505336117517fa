/* The calls from the PE half into the Unix half. Only the last takes arguments. */
#ifndef WINEKMS_UNIXLIB_H
#define WINEKMS_UNIXLIB_H

enum winekms_unix_call {
    winekms_unix_init,           /* fails where there is no server */
    winekms_unix_serve_notices,  /* returns when the server has gone */
    winekms_unix_serve_input,    /* likewise */
    winekms_unix_check_vulkan,   /* says which package is missing, if one is */
    winekms_unix_create_desktop, /* two unsigned ints: a virtual desktop's size; fails where it is none */
    winekms_unix_call_count,
};

#endif
