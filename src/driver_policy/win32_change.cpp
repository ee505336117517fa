// SPDX-License-Identifier: LGPL-2.1-or-later

#include "driver_policy/win32_change.hpp"

#include "base/limits.hpp"
#include "base/lookup.hpp"

#include <cstddef>

namespace winekms {
namespace {

constexpr uint32_t cds_update_registry = 0x1;
constexpr uint32_t cds_test = 0x2;
constexpr uint32_t cds_fullscreen = 0x4;
constexpr uint32_t cds_set_primary = 0x10;
constexpr uint32_t cds_no_reset = 0x10000000;

constexpr int32_t failed = -1;
constexpr int32_t bad_mode = -2;
constexpr int32_t bad_flags = -4;
constexpr int32_t bad_parameter = -5;

Change empty_change(uint32_t flags)
{
    return {.lifetime = flags & cds_fullscreen        ? Change::Lifetime::client
                        : flags & cds_update_registry ? Change::Lifetime::saved
                                                      : Change::Lifetime::dynamic,
            .step = flags & cds_test       ? Change::Step::test
                    : flags & cds_no_reset ? Change::Step::stage
                                           : Change::Step::apply,
            .is_by_program = true};
}

Request request_for(const Record &record, const DisplaySetting &setting)
{
    Request request{.output = record.connector,
                    .lit = true,
                    .bpp = setting.bpp,
                    .position = setting.rect.origin(),
                    .rotation = setting.rotation};
    restate_mode(setting, request);
    return request;
}

/// A display's monitors go off with it.
void add_detaching(const Chain &chain, const Record &record, Change &change)
{
    for (const Device &device : chain.devices()) {
        if (&chain.leader_of(device.record()) == &record && !record.connector.empty())
            change.requests.push_back({.output = device.record().connector, .lit = false});
    }
}

Decision detach(const Chain &chain, const Record &record, Change change)
{
    const auto is_other = [&](const Device &device) {
        const Record &other = device.record();
        return &other != &record && other.kind == RecordKind::display && other.is_attached();
    };
    // Windows reports success for the last display, and leaves it on.
    if (change.step != Change::Step::stage && std::ranges::none_of(chain.devices(), is_other))
        return {};
    add_detaching(chain, record, change);
    return {0, change};
}

Decision restore(const Chain &chain, const Record &record, Change change)
{
    change.lifetime = Change::Lifetime::saved; // it is the registry's already, or its part of a batch
    if (!record.restored)
        return detach(chain, record, change);
    Request &request = change.requests.emplace_back(request_for(record, *record.restored));
    for (const Device &device : chain.devices()) {
        const auto &other = device.record().restored;
        if (record.restored->is_mirror && !request.leader && other && !other->is_mirror &&
            other->rect == record.restored->rect)
            request = {.output = record.connector, .lit = true, .leader = device.record().connector};
    }
    return {0, change};
}

/// What stands for the fields that a program leaves out.
DisplaySetting base_setting(const Chain &chain, const Record &record, bool is_staged)
{
    const bool is_restorable = record.restored && !record.restored->is_mirror;
    if (is_restorable && (is_staged || !record.is_attached()))
        return *record.restored;
    if (record.is_attached())
        return *record.current;
    Rect all;
    for (const Device &device : chain.devices())
        all = all | device.record().current.value_or(DisplaySetting{}).rect;
    const ListedMode &preferred = record.monitor.value().preferred;
    return {.rect = Rect::at({all.right(), 0}, preferred.size.rotated(record.rotation)),
            .hz = preferred.hz,
            .rotation = record.rotation};
}

/// The fields of a DEVMODE that are named. A size, a depth or a rate of 0 counts as not named.
struct Fields {
    const WINEKMS_DEVMODEW &mode;

    bool has(uint32_t fields) const { return (mode.dmFields & fields) == fields; }
    int32_t number(uint32_t field, uint32_t value) const
    {
        return has(field) ? static_cast<int32_t>(std::min<uint32_t>(value, limits::coordinate)) : 0;
    }
    int32_t width() const { return number(WINEKMS_DM_PELSWIDTH, mode.dmPelsWidth); }
    int32_t height() const { return number(WINEKMS_DM_PELSHEIGHT, mode.dmPelsHeight); }
    int32_t bpp() const { return number(WINEKMS_DM_BITSPERPEL, mode.dmBitsPerPel); }
    /// 1 is the hardware's default.
    int32_t hz() const
    {
        return mode.dmDisplayFrequency > 1 ? number(WINEKMS_DM_DISPLAYFREQUENCY, mode.dmDisplayFrequency) : 0;
    }
    bool detaches() const
    {
        return has(WINEKMS_DM_POSITION | WINEKMS_DM_PELSWIDTH | WINEKMS_DM_PELSHEIGHT) && !width() &&
               !height();
    }
    bool names_mode() const
    {
        return width() || height() || hz() ||
               mode.dmFields & (WINEKMS_DM_DISPLAYFLAGS | WINEKMS_DM_DISPLAYFIXEDOUTPUT);
    }
    bool names_nothing() const
    {
        return !width() && !height() && !bpp() && !hz() &&
               !(mode.dmFields &
                 (WINEKMS_DM_POSITION | WINEKMS_DM_DISPLAYORIENTATION | WINEKMS_DM_DISPLAYFIXEDOUTPUT));
    }
};

/// A panel would stretch a smaller mode itself, so such a size goes onto the preferred timing.
void fix_output(const Record &record, uint32_t choice, Request &request)
{
    request.signal.reset();
    request.scaling.reset();
    if (choice != WINEKMS_DMDFO_STRETCH && choice != WINEKMS_DMDFO_CENTER)
        return;
    request.scaling = choice == WINEKMS_DMDFO_STRETCH ? Scaling::stretch : Scaling::center;
    const ListedMode &native = record.monitor.value().preferred;
    if (request.size.value().fits_in(native.size) &&
        (!request.rate || find_listed(record, native.size, *request.rate)))
        request.signal = native.size;
}

std::optional<Request> requested(const Record &record, const DisplaySetting &base, const Fields &fields)
{
    const WINEKMS_DEVMODEW &mode = fields.mode;
    Request request = request_for(record, base);
    const int32_t rotation = fields.has(WINEKMS_DM_DISPLAYORIENTATION)
                                 ? static_cast<int32_t>(std::min(mode.dmDisplayOrientation, 4U)) * 90
                                 : base.rotation;
    const Size kept = base.size().rotated(rotation);
    const Size size =
        Size{fields.width() ? fields.width() : kept.width, fields.height() ? fields.height() : kept.height}
            .rotated(rotation);
    // A program that turns the picture must swap width and height itself.
    if (rotation > 270 || (rotation != base.rotation && !find_by(record.modes, &ListedMode::size, size)))
        return std::nullopt;

    if (fields.has(WINEKMS_DM_DISPLAYFLAGS) || size != base.size())
        request.interlaced =
            fields.has(WINEKMS_DM_DISPLAYFLAGS) && mode.dmDisplayFlags & WINEKMS_DM_INTERLACED;
    if (fields.hz()) {
        const ListedMode *listed = find_listed(record, size, fields.hz(), request.interlaced);
        request.rate = listed ? listed->hz : fields.hz();
    } else if (size != base.size()) {
        request.rate.reset();
    }
    request.size = size;
    request.rotation = rotation;
    request.bpp = fields.bpp() ? fields.bpp() : base.bpp;
    if (fields.has(WINEKMS_DM_POSITION))
        request.position = {mode.dmPosition.x, mode.dmPosition.y};
    if (fields.has(WINEKMS_DM_DISPLAYFIXEDOUTPUT))
        fix_output(record, mode.dmDisplayFixedOutput, request);
    else if (size != base.size() || request.rate != base.hz)
        fix_output(record, 0, request);
    return request;
}

/// What a request only restates must not be saved: it may be a game's temporary mode, or follow from one.
Request without_restated(Request request, const DisplaySetting &now, const Fields &fields)
{
    if (!fields.names_mode())
        request = {.output = request.output,
                   .lit = true,
                   .bpp = request.bpp,
                   .position = request.position,
                   .rotation = request.rotation};
    if (!fields.bpp())
        request.bpp.reset();
    if (!fields.has(WINEKMS_DM_DISPLAYORIENTATION))
        request.rotation.reset();
    if (request.position == now.rect.origin())
        request.position.reset();
    return request;
}

} // namespace

void restate_mode(const DisplaySetting &setting, Request &request)
{
    request.size = setting.size();
    request.rate = setting.hz;
    request.interlaced = setting.interlaced;
    request.signal = setting.signal.empty() ? std::nullopt : std::optional{setting.signal};
    request.scaling = setting.has_chosen_scaling ? std::optional{setting.scaling} : std::nullopt;
}

Decision decide_change(const Chain &chain, std::u16string_view name, const WINEKMS_DEVMODEW *mode,
                       uint32_t flags)
{
    const Device *device = chain.named(name);
    if (!device)
        return {bad_parameter};
    if (flags & cds_no_reset && !(flags & cds_update_registry))
        return {bad_flags};
    if (mode && mode->dmSize < offsetof(WINEKMS_DEVMODEW, dmICMMethod))
        return {bad_mode};
    const Record &record = device->record();
    if (record.kind != RecordKind::display)
        return {failed};

    Change change = empty_change(flags);
    if (name.empty() && !mode) {
        change.restores = true;
        change.lifetime = Change::Lifetime::saved;
        return change.step == Change::Step::stage ? Decision{} : Decision{0, change};
    }
    if (!mode || Fields{*mode}.names_nothing())
        return restore(chain, record, change);
    if (Fields{*mode}.detaches())
        return detach(chain, record, change);
    if (record.modes.empty())
        return {bad_mode};

    const bool is_staged = change.step == Change::Step::stage;
    auto request = requested(record, base_setting(chain, record, is_staged), {*mode});
    if (!request)
        return {bad_mode};
    if (!is_staged && record.is_attached())
        request = without_restated(*request, *record.current, {*mode});
    request->primary = flags & cds_set_primary;
    change.requests.push_back(*request);
    return {0, change};
}

Change change_from_wine(const Chain &chain, const std::vector<WantedDisplay> &displays, uint32_t flags)
{
    Change change = empty_change(flags);
    // win32u moves a growing display's neighbour the shortest way out, which may be round the corner.
    const bool any_resized = std::ranges::any_of(displays, [](const WantedDisplay &each) {
        return each.setting && each.record->is_attached() &&
               each.setting->rect.size() != each.record->current->rect.size();
    });
    for (const auto &[record, setting] : displays) {
        if (!setting && record->is_attached())
            add_detaching(chain, *record, change);
        if (!setting)
            continue;
        const auto told = [](const DisplaySetting &s) {
            return std::tuple{s.rect, s.bpp, s.hz, s.rotation, s.interlaced};
        };
        if (record->is_attached() && told(*setting) == told(*record->current))
            continue;
        Request &request = change.requests.emplace_back(request_for(*record, *setting));
        request.primary = setting->rect.origin() == Point{};
        if (any_resized && record->is_attached())
            request.position.reset();
    }
    return change;
}

} // namespace winekms
