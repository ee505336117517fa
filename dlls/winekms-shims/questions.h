/* SPDX-License-Identifier: LGPL-2.1-or-later */

/* What the shims ask the driver's Unix half. A question has up to six arguments, each a number or an address,
 * and a number for an answer. The structures are the same in 32 and 64 bits.
 *
 * A `source` is a display's number from 0: \\.\DISPLAY1, the primary, is source 0. A `monitor` is the handle
 * of a physical monitor. */
#ifndef WINEKMS_QUESTIONS_H
#define WINEKMS_QUESTIONS_H

/* Each is a function in dlls/winekms.drv/answers, which says what it takes and gives. */
/* clang-format off */
#define WINEKMS_QUESTIONS(X) \
    X(enum_devices) X(enum_settings) X(change_settings) X(source_named) X(source_of_dc) \
    X(nth_attached_source) X(config_sizes) X(query_config) X(set_config) X(get_device_info) \
    X(set_device_info) X(exact_rate) X(listed_rate) X(read_raster) X(await_blank) X(describe_monitor) \
    X(describe_gpu) X(physical_monitor) X(get_control) X(set_control) X(list_controls) \
    X(monitor_capabilities) X(monitor_timing) X(displays_are_on) X(follow_monitors) X(await_notice) \
    X(desktop_switched) X(shim_placed) X(exchange_dpi_words) X(monitor_dpi) X(followed_dpi) \
    X(note_awareness) X(awareness_version) X(window_moved) X(fit_window) X(place_menu) \
    X(screen_rect) X(virtual_screen) \
    X(nearest_monitor) X(rect_from_window) X(rect_to_window) X(window_at) X(pointer_at) X(put_pointer) \
    X(send_aimed) X(layout_number) \
    X(raw_devices_of) X(describe_raw_device) X(unmark_mouse) X(unmark_key) \
    X(digitizers) X(touch_wishes) X(input_handled) X(take_pen) X(describe_gesture)
/* clang-format on */

#define WINEKMS_QUESTION_NAME(name) winekms_ask_##name,
enum winekms_question_name { WINEKMS_QUESTIONS(WINEKMS_QUESTION_NAME) };

struct winekms_question {
    unsigned int name;
    int answer;
    unsigned long long arguments[6];
};

/* The answer where the driver has failed, and for a source that there is not. */
#define WINEKMS_NO_ANSWER (-1)

struct winekms_raster {
    unsigned long long blanks; /* how many have begun */
    unsigned int since_blank;  /* in QueryPerformanceCounter's tenths of a microsecond */
    unsigned int period;       /* likewise */
    unsigned int rate[2];      /* numerator and denominator */
    unsigned int is_in_blank;
    unsigned int line;
};

/* Each number is 0 where the EDID says nothing. */
struct winekms_monitor {
    int millimetres[2];         /* after rotation */
    float chromaticities[4][2]; /* red, green, blue and white */
    float luminances[3];        /* the least, the most, and the most for a whole frame */
};

struct winekms_gpu {
    unsigned long long memory; /* in bytes; 0 where wined3d knows better */
    unsigned int vendor, device, subsystem, revision;
    char name[128]; /* empty if unknown */
};

/* The first is about the displays' power and the input devices. */
enum winekms_notice { winekms_state_may_differ, winekms_monitor_arrived, winekms_monitor_removed };

/* As in POINTER_PEN_INFO. */
struct winekms_pen {
    unsigned int flags, pressure;
    int tilt_x, tilt_y;
};

/* As in GESTUREINFO. */
struct winekms_gesture {
    unsigned int handle, window, kind, flags, argument;
    int x, y;
};

/* Messages that Wine 8's headers lack. The frame's have the numbers of the first three, less the offset. */
#define WINEKMS_POINTER_UPDATE 0x245
#define WINEKMS_POINTER_DOWN 0x246
#define WINEKMS_POINTER_UP 0x247
#define WINEKMS_POINTER_ENTER 0x249
#define WINEKMS_POINTER_LEAVE 0x24a
#define WINEKMS_NONCLIENT_OFFSET 4
#define WINEKMS_GESTURE 0x119
#define WINEKMS_PEN_ID 0xffff

/* A message's extra information. The first two are Windows' own, by which programs know the mouse messages of
 * a pen and a finger. The other is the driver's; see input/marks.hpp there. */
#define WINEKMS_PEN_MARK 0xff515700U
#define WINEKMS_FINGER_MARK 0xff515780U
#define WINEKMS_DEVICE_MARK 0xdec00000U
#define WINEKMS_DEVICE_MARK_MASK 0xffc00000U

/* Of each type, in raw input. */
#define WINEKMS_MOST_DEVICES 256

/* In characters, with the terminator: the room for a monitor's name, and for its path. */
#define WINEKMS_TEXT_SIZE 128

#endif
