#include "fake_card.hpp"

#include "scan/drm.hpp"

#include <cstdarg>
#include <cstring>
#include <fmt/core.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

namespace winekms::test {
namespace {

/// A property's id is its index here, plus 1.
constexpr std::array<std::string_view, 13> property_names{
    "type",      "FB_ID", "CRTC_ID",     "SRC_W", "SRC_H", "ACTIVE",    "MODE_ID",
    "GAMMA_LUT", "CTM",   "link-status", "DPMS",  "TILE",  "Colorspace"};

std::map<int, FakeCard *> &cards()
{
    static std::map<int, FakeCard *> by_fd;
    return by_fd;
}

template <typename T>
T *user(uint64_t address)
{
    return reinterpret_cast<T *>(address); // NOLINT(performance-no-int-to-ptr): so the kernel's interface is
}

/// As the kernel answers for a list: the count always, and the items if there is room.
template <typename T>
void give(const std::vector<T> &items, uint64_t address, uint32_t &count)
{
    if (address && count >= items.size())
        std::ranges::copy(items, user<T>(address));
    count = items.size();
}

std::vector<uint32_t> ids(uint32_t first, size_t count)
{
    std::vector<uint32_t> list(count);
    std::ranges::generate(list, [&] { return first++; });
    return list;
}

} // namespace

FakeCard::FakeCard(uint32_t crtcs, std::vector<std::vector<Mode>> connectors, bool atomic)
    : crtcs_(crtcs), connectors_(std::move(connectors)), has_atomic_(atomic)
{
    std::array<int, 2> ends{};
    if (pipe(ends.data()) != 0)
        std::abort();
    events_ = Fd{ends[0]};
    event_sink_ = Fd{ends[1]};
    cards()[fd()] = this;

    state[overlay] = {
        {"type", DRM_PLANE_TYPE_OVERLAY}, {"FB_ID", 0}, {"CRTC_ID", 0}, {"SRC_W", 0}, {"SRC_H", 0}};
    for (uint32_t n = 0; n < crtcs; n++) {
        state[first_crtc + n] = {{"ACTIVE", 0}, {"MODE_ID", 0}, {"GAMMA_LUT", 0}, {"CTM", 0}};
        (state[first_plane + n] = state[overlay])["type"] = DRM_PLANE_TYPE_PRIMARY;
    }
    for (const uint32_t id : ids(first_connector, connectors_.size()))
        state[id] = {{"CRTC_ID", 0}, {"link-status", 0}, {"DPMS", 0}, {"TILE", 0}, {"Colorspace", 0}};
}

FakeCard::~FakeCard()
{
    cards().erase(fd());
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

int FakeCard::check(const State &wanted) const
{
    uint64_t load = 0;
    for (const uint32_t crtc : ids(first_crtc, crtcs_)) {
        const Mode mode = mode_of(wanted, crtc);
        const auto &plane = wanted.at(crtc - first_crtc + first_plane);
        const auto users = std::ranges::count_if(ids(first_connector, connectors_.size()), [&](uint32_t id) {
            return wanted.at(id).at("CRTC_ID") == crtc;
        });
        const auto framebuffer = framebuffers_.find(plane.at("FB_ID"));
        const bool whole = framebuffer != framebuffers_.end() && framebuffer->second == mode.size() &&
                           users == 1 && plane.at("CRTC_ID") == crtc &&
                           plane.at("SRC_W") >> 16 == mode.hdisplay;
        const bool bare =
            !mode.clock && !users && !plane.at("FB_ID") && wanted.at(overlay).at("CRTC_ID") != crtc;
        if (wanted.at(crtc).at("ACTIVE") ? !whole : !bare)
            return EINVAL;
        load += mode.clock;
    }
    return load > bandwidth ? ENOSPC : 0;
}

int FakeCard::commit(const State &wanted, uint32_t flags, uint64_t user_data, uint32_t flipped_crtc)
{
    const bool is_flip = flags & DRM_MODE_PAGE_FLIP_EVENT;
    if (const int error = check(wanted))
        return error;
    if (flags & DRM_MODE_ATOMIC_TEST_ONLY)
        return is_flip ? EINVAL : 0;
    if (is_flip && !state.at(flipped_crtc).at("ACTIVE"))
        return EINVAL;
    if (is_flip && pending_flips_.contains(flipped_crtc))
        return EBUSY;
    if (!failures.empty()) {
        const int error = failures.front();
        failures.pop_front();
        if (error)
            return error;
    }
    if (is_flip)
        pending_flips_[flipped_crtc] = user_data;
    else
        vblank();
    (is_flip ? flips : modesets)++;
    state = wanted;
    return 0;
}

void FakeCard::vblank(bool lost)
{
    for (const auto &[crtc, user_data] : std::exchange(pending_flips_, {})) {
        const drm_event_vblank event{
            .base = {DRM_EVENT_FLIP_COMPLETE, sizeof(event)}, .user_data = user_data, .crtc_id = crtc};
        if (!lost && write(event_sink_.get(), &event, sizeof(event)) < 0)
            std::abort();
    }
}

int FakeCard::atomic(void *argument)
{
    const auto &request = *static_cast<drm_mode_atomic *>(argument);
    State wanted = state;
    uint32_t crtc = 0;
    for (uint32_t o = 0, p = 0; atomic_client_ && o < request.count_objs; o++) {
        auto &object = wanted.at(user<uint32_t>(request.objs_ptr)[o]);
        for (const uint32_t end = p + user<uint32_t>(request.count_props_ptr)[o]; p < end; p++) {
            const std::string name{property_names.at(user<uint32_t>(request.props_ptr)[p] - 1)};
            if (name == "MODE_ID" && !(request.flags & DRM_MODE_ATOMIC_ALLOW_MODESET))
                return EINVAL;
            object.at(name) = user<uint64_t>(request.prop_values_ptr)[p];
        }
        crtc = object.contains("FB_ID") ? object.at("CRTC_ID") : crtc;
    }
    return atomic_client_ ? commit(wanted, request.flags, request.user_data, crtc) : EINVAL;
}

int FakeCard::set_crtc(void *argument)
{
    const auto &request = *static_cast<drm_mode_crtc *>(argument);
    const uint32_t on = request.mode_valid ? request.crtc_id : 0;
    State wanted = state;
    for (const uint32_t id : ids(first_connector, connectors_.size())) {
        if (on && id == *user<uint32_t>(request.set_connectors_ptr))
            (wanted[id]["CRTC_ID"] = on, wanted[id]["link-status"] = 0);
        else if (wanted[id]["CRTC_ID"] == request.crtc_id)
            wanted[id]["CRTC_ID"] = 0;
    }
    wanted[request.crtc_id]["ACTIVE"] = on != 0;
    wanted[request.crtc_id]["MODE_ID"] =
        on ? add_blob({reinterpret_cast<const char *>(&request.mode), sizeof(request.mode)}) : 0;
    auto &plane = wanted[request.crtc_id - first_crtc + first_plane];
    plane["FB_ID"] = request.fb_id;
    plane["CRTC_ID"] = on;
    plane["SRC_W"] = request.mode.hdisplay << 16;
    return commit(wanted, 0, 0, 0);
}

int FakeCard::describe(unsigned long request, void *argument)
{
    if (request == DRM_IOCTL_VERSION) {
        auto &version = *static_cast<drm_version *>(argument);
        for (char *text : {version.name, version.date, version.desc}) {
            if (text)
                *text = 'f';
        }
        version.name_len = version.date_len = version.desc_len = 1;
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
        static_cast<drm_mode_crtc *>(argument)->gamma_size = gamma_size;
    } else if (request == DRM_IOCTL_MODE_GETPLANERESOURCES) {
        auto &r = *static_cast<drm_mode_get_plane_res *>(argument);
        std::vector<uint32_t> planes = ids(first_plane, atomic_client_ ? crtcs_ : 0);
        planes.push_back(overlay);
        give(planes, r.plane_id_ptr, r.count_planes);
    } else if (request == DRM_IOCTL_MODE_GETPLANE) {
        auto &p = *static_cast<drm_mode_get_plane *>(argument);
        p.possible_crtcs = p.plane_id == overlay ? 0xff : 1 << (p.plane_id - first_plane);
    } else if (request == DRM_IOCTL_MODE_OBJ_GETPROPERTIES) {
        auto &o = *static_cast<drm_mode_obj_get_properties *>(argument);
        std::vector<uint32_t> properties;
        std::vector<uint64_t> values;
        for (const auto &[name, value] : state.at(o.obj_id)) {
            properties.push_back(std::ranges::find(property_names, name) - property_names.begin() + 1);
            values.push_back(value);
        }
        give(values, o.prop_values_ptr, o.count_props);
        give(properties, o.props_ptr, o.count_props);
    } else if (request == DRM_IOCTL_MODE_GETPROPERTY) {
        auto &p = *static_cast<drm_mode_get_property *>(argument);
        property_names.at(p.prop_id - 1).copy(p.name, sizeof(p.name) - 1);
    } else if (request == DRM_IOCTL_MODE_GETPROPBLOB) {
        auto &b = *static_cast<drm_mode_get_blob *>(argument);
        give(std::vector<char>{blobs_.at(b.blob_id).begin(), blobs_.at(b.blob_id).end()}, b.data, b.length);
    } else {
        return allocate(request, argument);
    }
    return 0;
}

int FakeCard::allocate(unsigned long request, void *argument)
{
    if (request == DRM_IOCTL_MODE_CREATE_DUMB) {
        auto &d = *static_cast<drm_mode_create_dumb *>(argument);
        d.pitch = (d.width * 4 + 255) & ~255U;
        d.size = uint64_t{d.pitch} * d.height;
        buffers_.insert(d.handle = next_id_++);
    } else if (request == DRM_IOCTL_MODE_DESTROY_DUMB) {
        buffers_.erase(static_cast<drm_mode_destroy_dumb *>(argument)->handle);
    } else if (request == DRM_IOCTL_MODE_ADDFB2) {
        auto &f = *static_cast<drm_mode_fb_cmd2 *>(argument);
        framebuffers_[f.fb_id = next_id_++] = {static_cast<int>(f.width), static_cast<int>(f.height)};
    } else if (request == DRM_IOCTL_MODE_RMFB) {
        framebuffers_.erase(*static_cast<uint32_t *>(argument));
    } else if (request == DRM_IOCTL_MODE_CREATEPROPBLOB) {
        auto &b = *static_cast<drm_mode_create_blob *>(argument);
        user_blobs_.insert(b.blob_id = add_blob({user<char>(b.data), b.length}));
    } else if (request == DRM_IOCTL_MODE_DESTROYPROPBLOB) {
        user_blobs_.erase(static_cast<drm_mode_destroy_blob *>(argument)->blob_id);
    } else if (request != DRM_IOCTL_MODE_MAP_DUMB) {
        return ENXIO;
    }
    return 0;
}

int FakeCard::handle(unsigned long request, void *argument)
{
    switch (request) {
    case DRM_IOCTL_SET_CLIENT_CAP:
        atomic_client_ = has_atomic_;
        return has_atomic_ ? 0 : EOPNOTSUPP;
    case DRM_IOCTL_MODE_ATOMIC:
        return atomic(argument);
    case DRM_IOCTL_MODE_SETCRTC:
        return set_crtc(argument);
    case DRM_IOCTL_MODE_PAGE_FLIP: {
        const auto &flip = *static_cast<drm_mode_crtc_page_flip *>(argument);
        State wanted = state;
        wanted[flip.crtc_id - first_crtc + first_plane]["FB_ID"] = flip.fb_id;
        return commit(wanted, flip.flags, flip.user_data, flip.crtc_id);
    }
    case DRM_IOCTL_MODE_SETPLANE:
        state[overlay]["FB_ID"] = state[overlay]["CRTC_ID"] = 0;
        return 0;
    case DRM_IOCTL_MODE_SETPROPERTY: {
        const auto &set = *static_cast<drm_mode_connector_set_property *>(argument);
        state.at(set.connector_id).at(std::string{property_names.at(set.prop_id - 1)}) = set.value;
        return 0;
    }
    case DRM_IOCTL_MODE_SETGAMMA: {
        const auto &lut = *static_cast<drm_mode_crtc_lut *>(argument);
        red_gamma.assign(user<uint16_t>(lut.red), user<uint16_t>(lut.red) + lut.gamma_size);
        state.at(lut.crtc_id)["GAMMA_LUT"] = 1;
        return std::ssize(red_gamma) == gamma_size ? 0 : EINVAL;
    }
    default:
        return describe(request, argument);
    }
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
    const auto card = winekms::test::cards().find(fd);
    if (card == winekms::test::cards().end())
        return static_cast<int>(syscall(SYS_ioctl, fd, request, argument));
    errno = card->second->handle(request & 0xffffffff, argument);
    return errno ? -1 : 0;
}

void *__real_mmap64(void *address, size_t size, int protection, int flags, int fd, off_t offset);

void *__wrap_mmap64(void *address, size_t size, int protection, int flags, int fd, off_t offset)
{
    const bool fake = winekms::test::cards().contains(fd);
    return __real_mmap64(address, size, protection, fake ? MAP_PRIVATE | MAP_ANONYMOUS : flags,
                         fake ? -1 : fd, offset);
}
}
// NOLINTEND(bugprone-reserved-identifier,readability-inconsistent-declaration-parameter-name)
