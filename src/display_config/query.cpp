// SPDX-License-Identifier: LGPL-2.1-or-later

#include "display_config/query.hpp"

#include <bit>

namespace winekms::display_config {
namespace {

constexpr uint32_t all_paths = 0x1;
constexpr uint32_t database = 0x4;
constexpr uint32_t choices = 0x7; ///< those two, and QDC_ONLY_ACTIVE_PATHS
constexpr uint32_t virtual_modes = 0x10;
/// QDC_INCLUDE_HMD and QDC_VIRTUAL_REFRESH_RATE_AWARE, which change nothing here.
constexpr uint32_t other_flags = 0x60;

class Builder {
public:
    Builder(const Chain &chain, uint32_t flags)
        : displays_(displays_of(chain)),
          which_(flags & database ? &Record::registry : &Record::current),
          flags_(flags)
    {
    }

    Queries::Answer build() &&
    {
        for (uint32_t target = 0; target < displays_.size(); target++) {
            if (displays_[target]->*which_)
                add_active_path(target);
        }
        for (uint32_t target = 0; flags_ & all_paths && target < displays_.size(); target++) {
            for (uint32_t source = 0; source < displays_.size(); source++) {
                const Record &record = *displays_[target];
                if (!record.connector.empty() && displays_[source]->gpu == record.gpu &&
                    source_of(target) != source)
                    answer_.paths.push_back(bare_path(source, target));
            }
        }
        return std::move(answer_);
    }

private:
    /// A source belongs to one GPU, so mirrors share one only within a GPU. Nothing for a target that is off.
    std::optional<uint32_t> source_of(uint32_t target) const
    {
        const auto &setting = displays_[target]->*which_;
        std::optional<uint32_t> found;
        for (uint32_t source = 0; setting && source < displays_.size(); source++) {
            const auto &other = displays_[source]->*which_;
            if (other && other->rect == setting->rect && displays_[source]->gpu == displays_[target]->gpu &&
                (!found || !other->is_mirror))
                found = source;
        }
        return found;
    }

    Path bare_path(uint32_t source, uint32_t target) const
    {
        const Record &record = *displays_[target];
        Path path;
        path.source.adapter = path.target.adapter = adapter_of(record);
        path.source.id = source;
        path.source.is_in_use = source_of(source) == source;
        path.target.id = record.target.id;
        path.target.technology = technology_of(record);
        path.target.rotation = record.rotation / 90 + 1;
        path.target.is_available = record.monitor.has_value();
        path.target.is_in_use = (record.*which_).has_value();
        return path;
    }

    uint32_t add_mode(const ModeInfo &mode)
    {
        answer_.modes.push_back(mode);
        return answer_.modes.size() - 1;
    }

    void add_active_path(uint32_t target)
    {
        const uint32_t source = source_of(target).value();
        const DisplaySetting &setting = (displays_[target]->*which_).value();
        const DisplaySetting &shown = (displays_[source]->*which_).value();
        Path path = bare_path(source, target);
        path.flags = Path::active;

        ModeInfo mode{
            ModeInfo::Kind::target, path.target.id, path.target.adapter, {signal_of(setting.timing)}};
        if (flags_ & database)
            mode.signal.total = {}; // Windows does not store it
        path.target.index = add_mode(mode);
        path.target.rotation = setting.rotation / 90 + 1;
        path.target.fit = fit_of(setting);
        path.target.rate = mode.signal.rate;
        path.target.scan_order = mode.signal.scan_order;

        if (!source_modes_.contains(source)) {
            mode = {ModeInfo::Kind::source, source, path.source.adapter, {}};
            mode.source = {shown.size(), static_cast<uint32_t>(shown.bpp / 8), shown.rect.origin()};
            source_modes_[source] = add_mode(mode);
        }
        path.source.index = source_modes_[source];

        if (flags_ & virtual_modes) {
            const auto [width, height] = shown.size();
            mode = {ModeInfo::Kind::desktop_image, path.target.id, path.target.adapter, {}};
            mode.image = {shown.size(), {0, 0, width, height}, {0, 0, width, height}};
            path.target.index = path.target.index << 16 | add_mode(mode);
            path.source.index = path.source.index << 16 | no_half_index;
            path.flags |= Path::has_virtual_mode;
        }
        answer_.paths.push_back(path);
    }

    std::vector<const Record *> displays_;
    Which which_;
    uint32_t flags_;
    std::map<uint32_t, uint32_t> source_modes_;
    Queries::Answer answer_;
};

} // namespace

const Queries::Answer *Queries::answer(uint32_t flags) const
{
    if (!std::has_single_bit(flags & choices) || flags & ~(choices | virtual_modes | other_flags))
        return nullptr;
    const std::lock_guard lock{mutex_};
    const auto known = answers_.find(flags);
    return known != answers_.end() ? &known->second : &(answers_[flags] = Builder{chain_, flags}.build());
}

Result Queries::sizes(uint32_t flags, uint32_t *path_count, uint32_t *mode_count) const
{
    if (!path_count || !mode_count)
        return invalid_parameter;
    const Answer *found = answer(flags);
    *path_count = found ? found->paths.size() : 0;
    *mode_count = found ? found->modes.size() : 0;
    return found ? success : invalid_parameter;
}

Result Queries::query(uint32_t flags, uint32_t *path_count, Path *paths, uint32_t *mode_count,
                      ModeInfo *modes, Arrangement *arrangement) const
{
    const Answer *found = answer(flags);
    if (!found || !path_count || !*path_count || !paths || !mode_count || !*mode_count || !modes ||
        (arrangement != nullptr) != ((flags & database) != 0))
        return invalid_parameter;
    if (*path_count < found->paths.size() || *mode_count < found->modes.size())
        return insufficient_buffer;
    *path_count = std::ranges::copy(found->paths, paths).out - paths;
    *mode_count = std::ranges::copy(found->modes, modes).out - modes;
    if (arrangement)
        *arrangement = arrangement_of(chain_, &Record::registry);
    return success;
}

} // namespace winekms::display_config
