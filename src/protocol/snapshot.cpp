// SPDX-License-Identifier: LGPL-2.1-or-later

#include "protocol/snapshot.hpp"

#include <cereal/archives/binary.hpp>
#include <cereal/types/array.hpp>
#include <cereal/types/optional.hpp>
#include <cereal/types/string.hpp>
#include <cereal/types/vector.hpp>
#include <sstream>

namespace winekms {

// Binding every member by name makes a forgotten one a compile error.
#define FIELDS(Type, ...)                                                                                    \
    template <typename Archive>                                                                              \
    void serialize(Archive &archive, Type &value) /* NOLINT(bugprone-macro-parentheses) */                   \
    {                                                                                                        \
        auto &[__VA_ARGS__] = value;                                                                         \
        archive(__VA_ARGS__);                                                                                \
    }

FIELDS(Point, x, y)
FIELDS(PointF, x, y)
FIELDS(Tap, device_name, device_path, given, target)
FIELDS(Size, width, height)
FIELDS(Rect, x, y, width, height)
FIELDS(PciId, vendor, device, subsystem_vendor, subsystem_device, revision)
FIELDS(Mode, clock, hdisplay, hsync_start, hsync_end, htotal, hskew, vdisplay, vsync_start, vsync_end, vtotal,
       vscan, flags)
FIELDS(ListedMode, size, hz, interlaced, scaled, raw, only_interlaced, timing)
FIELDS(DisplaySetting, rect, bpp, hz, rotation, interlaced, timing, signal, scaling, has_chosen_scaling,
       is_mirror)
FIELDS(EdidColor, chromaticities, min_luminance, max_luminance, max_full_frame_luminance)
FIELDS(MonitorRecord, name, has_own_name, pnp_id, size_mm, edid, color, preferred, is_internal)
FIELDS(Target, type, instance, id, is_built_in)
FIELDS(Record, kind, nt_name, win_name, description, drivers, state_flags, gpu, pci, connector, target,
       monitor, current, registry, restored, rotation, modes, dpi)
FIELDS(DeviceSnapshot, serial, records)
FIELDS(KeySymbol, character, dead)
FIELDS(KeyEntry, code, scan, vkey, numpad_vkey, symbols)
FIELDS(DeadKeyPair, accent, base, result)
FIELDS(KeyTable, keys, dead_keys, has_altgr, layout)
FIELDS(WindowInfo, id, thread, title, class_name, rect, client, foreground, minimized, maximized, enabled)
FIELDS(QueueReport, stamp, backlog, thread)
FIELDS(LayerActivity, window, process, frames, is_view, has_picture, awaits_gpu, queue)
FIELDS(Activity, layers, processes, key_repeats, pointer)

namespace {

template <typename T>
std::string pack_value(const T &value)
{
    std::ostringstream stream;
    cereal::BinaryOutputArchive{stream}(value);
    return stream.str();
}

template <typename T>
T unpack_value(std::string_view bytes)
{
    std::istringstream stream{std::string{bytes}};
    T value;
    cereal::BinaryInputArchive{stream}(value);
    return value;
}

} // namespace

std::string pack(const DeviceSnapshot &snapshot)
{
    return pack_value(snapshot);
}

std::string pack(const KeyTable &table)
{
    return pack_value(table);
}

std::string pack(const WindowList &windows)
{
    return pack_value(windows);
}

std::string pack(const Activity &activity)
{
    return pack_value(activity);
}

std::string pack(const Tap &tap)
{
    return pack_value(tap);
}

DeviceSnapshot unpack_devices(std::string_view bytes)
{
    return unpack_value<DeviceSnapshot>(bytes);
}

KeyTable unpack_key_table(std::string_view bytes)
{
    return unpack_value<KeyTable>(bytes);
}

WindowList unpack_windows(std::string_view bytes)
{
    return unpack_value<WindowList>(bytes);
}

Activity unpack_activity(std::string_view bytes)
{
    return unpack_value<Activity>(bytes);
}

Tap unpack_tap(std::string_view bytes)
{
    return unpack_value<Tap>(bytes);
}

} // namespace winekms
