// SPDX-License-Identifier: LGPL-2.1-or-later

// What the fake card has, and how it describes and allocates that.

#include "fake_card.hpp"

#include "base/lookup.hpp"
#include "scan/drm.hpp"

#include <cstdarg>
#include <cstring>
#include <fcntl.h>
#include <filesystem>
#include <fmt/format.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

namespace winekms::test {
namespace {

constexpr std::array<uint32_t, 2> plane_fourccs{DRM_FORMAT_XRGB8888, DRM_FORMAT_ARGB8888};

ino_t inode_of(int fd)
{
    struct stat status {};
    return fstat(fd, &status) == 0 ? status.st_ino : 0;
}

/// By the inode of their pipe, since libliftoff has a descriptor of its own.
std::map<ino_t, FakeCard *> &cards()
{
    static std::map<ino_t, FakeCard *> by_inode;
    return by_inode;
}

FakeCard *card_behind(int fd)
{
    const auto found = cards().find(fd < 0 ? 0 : inode_of(fd));
    return found == cards().end() ? nullptr : found->second;
}

std::vector<drm_mode_property_enum> numbered(std::initializer_list<std::string_view> names)
{
    std::vector<drm_mode_property_enum> choices;
    for (const std::string_view name : names)
        name.copy(choices.emplace_back(drm_mode_property_enum{choices.size()}).name, DRM_PROP_NAME_LEN - 1);
    return choices;
}

/// The value of IN_FORMATS.
std::string formats_blob(const std::vector<uint64_t> &modifiers)
{
    const drm_format_modifier_blob header{FORMAT_BLOB_CURRENT,
                                          0,
                                          plane_fourccs.size(),
                                          sizeof(header),
                                          static_cast<uint32_t>(modifiers.size()),
                                          sizeof(header) + sizeof(plane_fourccs)};
    std::string blob;
    const auto append = [&](const auto &part) {
        blob.append(reinterpret_cast<const char *>(&part), sizeof(part));
    };
    append(header);
    append(plane_fourccs);
    for (const uint64_t modifier : modifiers)
        append(drm_format_modifier{.formats = 0b11, .modifier = modifier});
    return blob;
}

/// As the kernel answers for a list: the count always, and the items if there is room.
template <typename T>
void give(const std::vector<T> &items, uint64_t address, uint32_t &count)
{
    if (address && count >= items.size())
        std::ranges::copy(items, user<T>(address));
    count = items.size();
}

} // namespace

std::vector<uint32_t> ids(uint32_t first, size_t count)
{
    std::vector<uint32_t> list(count);
    std::ranges::generate(list, [&] { return first++; });
    return list;
}

std::shared_ptr<Dmabuf> fake_dmabuf(Size size, Format format)
{
    auto dmabuf = std::make_shared<Dmabuf>();
    dmabuf->size = size;
    dmabuf->format = format;
    const uint32_t stride = size.width * 4;
    const uint32_t bytes = stride * size.height;
    dmabuf->planes.push_back({memory_file(size_t{2} * bytes), 0, stride});
    if (format.modifier == compressed)
        dmabuf->planes.push_back({Fd{dup(dmabuf->planes[0].fd.get())}, bytes, 128});
    return dmabuf;
}

FakeCard::FakeCard(uint32_t crtcs, std::vector<std::vector<Mode>> connectors, bool atomic, Features features)
    : crtcs_(crtcs), connectors_(std::move(connectors)), has_atomic_(atomic), features_(std::move(features))
{
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0)
        std::abort();
    events_ = Fd{ends[0]};
    event_sink_ = Fd{ends[1]};
    cards()[inode_of(fd())] = this;

    constexpr uint32_t fixed = DRM_MODE_PROP_IMMUTABLE;
    properties_ = {
        {"type", DRM_MODE_PROP_ENUM | fixed, {}, numbered({"Overlay", "Primary", "Cursor"})},
        {"rotation",
         DRM_MODE_PROP_BITMASK,
         {},
         numbered({"rotate-0", "rotate-90", "rotate-180", "rotate-270", "reflect-x"})},
        {"SCALING_FILTER", DRM_MODE_PROP_ENUM, {}, numbered({"Default", "Nearest Neighbor"})},
        {"link-status", DRM_MODE_PROP_ENUM, {}, numbered({"Good", "Bad"})},
        {"DPMS", DRM_MODE_PROP_ENUM, {}, numbered({"On", "Standby", "Suspend", "Off"})},
        {"Colorspace", DRM_MODE_PROP_ENUM, {}, numbered({"Default", "BT2020_RGB"})},
        {"Broadcast RGB", DRM_MODE_PROP_ENUM, {}, numbered({"Automatic", "Full", "Limited 16:235"})},
        {"underscan", DRM_MODE_PROP_ENUM, {}, numbered({"off", "on", "auto"})},
    };
    const auto add = [this](std::initializer_list<const char *> names, uint32_t flags,
                            const std::vector<uint64_t> &range = {}) {
        for (const char *name : names)
            properties_.push_back({name, flags, range});
    };
    add({"FB_ID", "CRTC_ID"}, DRM_MODE_PROP_OBJECT, {0});
    add({"SRC_X", "SRC_Y", "SRC_W", "SRC_H", "CRTC_W", "CRTC_H"}, DRM_MODE_PROP_RANGE, {0, INT32_MAX});
    add({"CRTC_X", "CRTC_Y", "HOTSPOT_X", "HOTSPOT_Y"}, DRM_MODE_PROP_SIGNED_RANGE,
        {static_cast<uint64_t>(INT32_MIN), INT32_MAX});
    add({"ACTIVE", "VRR_ENABLED"}, DRM_MODE_PROP_RANGE, {0, 1});
    add({"underscan hborder", "underscan vborder", "left margin", "right margin", "top margin",
         "bottom margin"},
        DRM_MODE_PROP_RANGE, {0, 100});
    add({"max bpc"}, DRM_MODE_PROP_RANGE, {8, 12});
    add({"GAMMA_LUT_SIZE", "vrr_capable"}, DRM_MODE_PROP_RANGE | fixed, {0, UINT32_MAX});
    add({"MODE_ID", "GAMMA_LUT", "CTM"}, DRM_MODE_PROP_BLOB);
    add({"TILE", "IN_FORMATS"}, DRM_MODE_PROP_BLOB | fixed);

    for (const uint32_t id : ids(overlay, features_.overlays))
        add_plane(id, DRM_PLANE_TYPE_OVERLAY);
    for (uint32_t n = 0; n < crtcs; n++) {
        state[first_crtc + n] = {{"ACTIVE", 0}, {"MODE_ID", 0}, {"CTM", 0}, {"VRR_ENABLED", 0}};
        if (features_.gamma_size)
            state[first_crtc + n].insert({{"GAMMA_LUT", 0}, {"GAMMA_LUT_SIZE", features_.gamma_size}});
        add_plane(first_plane + n, DRM_PLANE_TYPE_PRIMARY);
        if (features_.cursor)
            add_plane(first_cursor + n, DRM_PLANE_TYPE_CURSOR);
    }
    for (const uint32_t id : ids(first_connector, connectors_.size()))
        state[id] = {{"CRTC_ID", 0}, {"link-status", 0}, {"DPMS", 0},
                     {"TILE", 0},    {"Colorspace", 0},  {"vrr_capable", features_.vrr}};
}

FakeCard::~FakeCard()
{
    cards().erase(inode_of(fd()));
}

SharedFd FakeCard::open() const
{
    return std::make_shared<Fd>(fcntl(fd(), F_DUPFD_CLOEXEC, 0));
}

int FakeCard::inheritable_descriptors() const
{
    int count = 0;
    for (const auto &entry : std::filesystem::directory_iterator{"/proc/self/fd"}) {
        const int each = std::stoi(entry.path().filename());
        count += card_behind(each) == this && !(fcntl(each, F_GETFD) & FD_CLOEXEC);
    }
    return count;
}

void FakeCard::add_plane(uint32_t id, uint64_t type)
{
    Object &plane = state[id] = {{"type", type}};
    for (const char *name :
         {"FB_ID", "CRTC_ID", "SRC_X", "SRC_Y", "SRC_W", "SRC_H", "CRTC_X", "CRTC_Y", "CRTC_W", "CRTC_H"})
        plane[name] = 0;
    if (features_.rotation)
        plane["rotation"] = DRM_MODE_ROTATE_0;
    if (features_.sharp_filter)
        plane["SCALING_FILTER"] = 0;
    if (type == DRM_PLANE_TYPE_CURSOR && features_.driver == "virtio_gpu" &&
        features_.kernel >= LinuxVersion{6, 8})
        plane["HOTSPOT_X"] = plane["HOTSPOT_Y"] = 0;
    if (!features_.modifiers.empty())
        plane["IN_FORMATS"] = add_blob(formats_blob(features_.modifiers));
}

std::vector<uint32_t> FakeCard::planes() const
{
    std::vector<uint32_t> list;
    for (const auto &[id, object] : state) {
        if (object.contains("FB_ID"))
            list.push_back(id);
    }
    return list;
}

uint32_t FakeCard::possible_crtcs(uint32_t plane) const
{
    return plane >= overlay ? (1 << crtcs_) - 1
                            : 1 << (plane - (plane >= first_cursor ? first_cursor : first_plane));
}

std::optional<uint64_t> FakeCard::capability(uint64_t name) const
{
    constexpr uint64_t atomic_async_page_flip = 0x15;
    if (name == DRM_CAP_ADDFB2_MODIFIERS)
        return !features_.modifiers.empty();
    if (name == DRM_CAP_ASYNC_PAGE_FLIP)
        return features_.tearing != Features::Tearing::never;
    if (name == atomic_async_page_flip && features_.tearing == Features::Tearing::atomic_too)
        return 1;
    return std::nullopt;
}

std::vector<uint16_t> FakeCard::red_gamma() const
{
    const auto blob = blobs_.find(state.at(first_crtc).at("GAMMA_LUT"));
    std::vector<uint16_t> red(blob == blobs_.end() ? 0 : blob->second.size() / sizeof(drm_color_lut));
    for (size_t i = 0; i < red.size(); i++)
        std::memcpy(&red[i], &blob->second[i * sizeof(drm_color_lut)], sizeof(red[i]));
    return red;
}

uint32_t FakeCard::add_blob(std::string_view contents)
{
    blobs_[next_id_] = contents;
    return next_id_++;
}

Mode FakeCard::mode_of(const State &of, uint32_t crtc) const
{
    drmModeModeInfo info{};
    if (const auto blob = blobs_.find(of.at(crtc).at("MODE_ID")); blob != blobs_.end())
        std::memcpy(&info, blob->second.data(), sizeof(info));
    return from_drm(info);
}

std::string FakeCard::shown() const
{
    std::string text;
    for (const uint32_t id : ids(first_connector, connectors_.size())) {
        const uint32_t crtc = state.at(id).at("CRTC_ID");
        const bool lit =
            crtc && framebuffers_.contains(state.at(crtc - first_crtc + first_plane).at("FB_ID"));
        const Mode mode = lit ? mode_of(state, crtc) : Mode{};
        text +=
            (text.empty() ? "" : " ") + (lit ? fmt::format("{}x{}", mode.hdisplay, mode.vdisplay) : "off");
    }
    return text;
}

int FakeCard::describe(unsigned long request, void *argument)
{
    if (request == DRM_IOCTL_VERSION) {
        auto &version = *static_cast<drm_version *>(argument);
        for (char *text : {version.name, version.date, version.desc}) {
            if (text)
                features_.driver.copy(text, features_.driver.size());
        }
        version.name_len = version.date_len = version.desc_len = features_.driver.size();
    } else if (request == DRM_IOCTL_GET_CAP) {
        auto &c = *static_cast<drm_get_cap *>(argument);
        c.value = capability(c.capability).value_or(0);
        return capability(c.capability) ? 0 : EINVAL;
    } else if (request == DRM_IOCTL_MODE_GETRESOURCES) {
        auto &r = *static_cast<drm_mode_card_res *>(argument);
        give(ids(first_crtc, crtcs_), r.crtc_id_ptr, r.count_crtcs);
        give(ids(first_connector, connectors_.size()), r.connector_id_ptr, r.count_connectors);
    } else if (request == DRM_IOCTL_MODE_GETCONNECTOR) {
        auto &c = *static_cast<drm_mode_get_connector *>(argument);
        std::vector<drmModeModeInfo> modes;
        std::ranges::transform(connectors_.at(c.connector_id - first_connector), std::back_inserter(modes),
                               to_drm);
        give(modes, c.modes_ptr, c.count_modes);
        give(ids(1, 1), c.encoders_ptr, c.count_encoders);
        c.connector_type = DRM_MODE_CONNECTOR_DisplayPort;
        c.connector_type_id = c.connector_id - first_connector + 1;
        c.connection = modes.empty() ? DRM_MODE_DISCONNECTED : DRM_MODE_CONNECTED;
    } else if (request == DRM_IOCTL_MODE_GETENCODER) {
        static_cast<drm_mode_get_encoder *>(argument)->possible_crtcs = (1 << crtcs_) - 1;
    } else if (request == DRM_IOCTL_MODE_GETCRTC) {
        static_cast<drm_mode_crtc *>(argument)->gamma_size = features_.legacy_gamma_size;
    } else if (request == DRM_IOCTL_MODE_GETPLANERESOURCES) {
        auto &r = *static_cast<drm_mode_get_plane_res *>(argument);
        give(universal_client_ ? planes() : ids(overlay, features_.overlays), r.plane_id_ptr, r.count_planes);
    } else if (request == DRM_IOCTL_MODE_GETPLANE) {
        auto &p = *static_cast<drm_mode_get_plane *>(argument);
        p.possible_crtcs = possible_crtcs(p.plane_id);
        p.crtc_id = state.at(p.plane_id).at("CRTC_ID");
        give(std::vector<uint32_t>{plane_fourccs.begin(), plane_fourccs.end()}, p.format_type_ptr,
             p.count_format_types);
    } else if (request == DRM_IOCTL_MODE_OBJ_GETPROPERTIES) {
        auto &o = *static_cast<drm_mode_obj_get_properties *>(argument);
        std::vector<uint32_t> properties;
        std::vector<uint64_t> values;
        for (const auto &[name, value] : state.at(o.obj_id)) {
            properties.push_back(find_by(properties_, &Property::name, name) - properties_.data() + 1);
            values.push_back(value);
        }
        give(values, o.prop_values_ptr, o.count_props);
        give(properties, o.props_ptr, o.count_props);
    } else if (request == DRM_IOCTL_MODE_GETPROPERTY) {
        auto &p = *static_cast<drm_mode_get_property *>(argument);
        const Property &kind = properties_.at(p.prop_id - 1);
        kind.name.copy(p.name, sizeof(p.name) - 1);
        p.flags = kind.flags;
        give(kind.range, p.values_ptr, p.count_values);
        give(kind.choices, p.enum_blob_ptr, p.count_enum_blobs);
    } else if (request == DRM_IOCTL_MODE_GETPROPBLOB) {
        auto &b = *static_cast<drm_mode_get_blob *>(argument);
        give(std::vector<char>{blobs_.at(b.blob_id).begin(), blobs_.at(b.blob_id).end()}, b.data, b.length);
    } else {
        return allocate(request, argument);
    }
    return 0;
}

int FakeCard::add_framebuffer(drm_mode_fb_cmd2 &request)
{
    const bool has_modifier = request.flags & DRM_MODE_FB_MODIFIERS;
    const Format format{request.pixel_format, has_modifier ? request.modifier[0] : DRM_FORMAT_MOD_INVALID};
    if (!contains(plane_fourccs, format.fourcc) ||
        (has_modifier && !contains(features_.modifiers, format.modifier)))
        return EINVAL;
    const size_t planes = format.modifier == compressed ? 2 : 1;
    for (size_t i = 0; i < Dmabuf::most_planes; i++) {
        if (i < planes && !buffers_.contains(request.handles[i]))
            return ENOENT;
        if (request.modifier[i] != (i < planes && has_modifier ? format.modifier : 0) ||
            (i < planes) != (request.pitches[i] != 0))
            return EINVAL;
    }
    const Size size{static_cast<int>(request.width), static_cast<int>(request.height)};
    framebuffers_[request.fb_id = next_id_++] = {size, format, planes, buffers_[request.handles[0]] != 0};
    return 0;
}

int FakeCard::allocate(unsigned long request, void *argument)
{
    if (request == DRM_IOCTL_MODE_CREATE_DUMB) {
        auto &d = *static_cast<drm_mode_create_dumb *>(argument);
        d.pitch = (d.width * 4 + 255) & ~255U;
        d.size = uint64_t{d.pitch} * d.height;
        buffers_[d.handle = next_id_++] = 0;
    } else if (request == DRM_IOCTL_MODE_DESTROY_DUMB || request == DRM_IOCTL_GEM_CLOSE) {
        // Handles are not counted, so closing one twice could close another's.
        if (!buffers_.erase(*static_cast<uint32_t *>(argument)))
            std::abort();
    } else if (request == DRM_IOCTL_PRIME_FD_TO_HANDLE && features_.imports) {
        auto &p = *static_cast<drm_prime_handle *>(argument);
        const auto known =
            std::ranges::find(buffers_, inode_of(p.fd), [](const auto &each) { return each.second; });
        buffers_[p.handle = known == buffers_.end() ? next_id_++ : known->first] = inode_of(p.fd);
    } else if (request == DRM_IOCTL_PRIME_HANDLE_TO_FD && features_.exports) {
        shared_video_memory += features_.driver == "nvidia-drm" || features_.driver == "amdgpu";
        static_cast<drm_prime_handle *>(argument)->fd = memfd_create("exported", MFD_CLOEXEC);
    } else if (request == DRM_IOCTL_MODE_ADDFB2) {
        return add_framebuffer(*static_cast<drm_mode_fb_cmd2 *>(argument));
    } else if (request == DRM_IOCTL_MODE_RMFB) {
        removed_while_shown +=
            static_cast<int>(std::ranges::count(on_screen_, *static_cast<uint32_t *>(argument),
                                                [](const auto &plane) { return plane.second.at("FB_ID"); }));
        framebuffers_.erase(*static_cast<uint32_t *>(argument));
    } else if (request == DRM_IOCTL_MODE_CREATEPROPBLOB) {
        auto &b = *static_cast<drm_mode_create_blob *>(argument);
        blobs_made++;
        user_blobs_.insert(b.blob_id = add_blob({user<char>(b.data), b.length}));
    } else if (request == DRM_IOCTL_MODE_DESTROYPROPBLOB) {
        user_blobs_.erase(static_cast<drm_mode_destroy_blob *>(argument)->blob_id);
    } else if (request != DRM_IOCTL_MODE_MAP_DUMB) {
        return EINVAL;
    }
    return 0;
}

} // namespace winekms::test

// NOLINTBEGIN(bugprone-reserved-identifier,readability-inconsistent-declaration-parameter-name): libc's and
// ld's names
extern "C" {

int ioctl(int fd, unsigned long request, ...) noexcept
{
    va_list arguments;
    va_start(arguments, request);
    void *argument = va_arg(arguments, void *);
    va_end(arguments);
    winekms::test::FakeCard *card = winekms::test::card_behind(fd);
    if (!card)
        return static_cast<int>(syscall(SYS_ioctl, fd, request, argument));
    errno = card->handle(request & 0xffffffff, argument);
    return errno ? -1 : 0;
}

void *__real_mmap64(void *address, size_t size, int protection, int flags, int fd, off_t offset);

void *__wrap_mmap64(void *address, size_t size, int protection, int flags, int fd, off_t offset)
{
    if (!winekms::test::card_behind(fd))
        return __real_mmap64(address, size, protection, flags, fd, offset);
    constexpr int old_contents = 0xaa;
    return std::memset(__real_mmap64(address, size, protection, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0),
                       old_contents, size);
}
}
// NOLINTEND(bugprone-reserved-identifier,readability-inconsistent-declaration-parameter-name)
