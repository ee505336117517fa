#include "layout/offers.hpp"

#include "base/limits.hpp"
#include "base/lookup.hpp"

#include <array>
#include <cmath>
#include <map>
#include <set>

namespace winekms {
namespace {

constexpr std::array<Size, 9> classic_sizes{{{320, 200},
                                             {320, 240},
                                             {640, 400},
                                             {640, 480},
                                             {800, 600},
                                             {1024, 768},
                                             {1280, 720},
                                             {1280, 1024},
                                             {1920, 1080}}};

/// Those of later arcade machines, and of the wide screens that games were written for.
constexpr std::array<Size, 10> other_common_sizes{{{512, 384},
                                                   {720, 480},
                                                   {1280, 768},
                                                   {1280, 800},
                                                   {1280, 960},
                                                   {1360, 768},
                                                   {1366, 768},
                                                   {1440, 900},
                                                   {1600, 900},
                                                   {1680, 1050}}};

/// Size, rate (negated) and whether the timing is interlaced: the order of the list.
using Slot = std::tuple<Size, int, bool>;

Slot slot_of(const Offer &offer)
{
    return {offer.size, -offer.hz, offer.mode.interlaced()};
}

/// Several timings can have one size and whole rate. This keeps the best for each.
class Slots {
public:
    enum class Origin { modeline, preferred, other };

    void add(Offer offer, Origin origin)
    {
        const bool ntsc = offer.mode.is_ntsc_rate();
        consider(offer, origin, ntsc);
        if (ntsc) {
            offer.hz--;
            consider(offer, origin, false);
        }
    }

    std::vector<Offer> offers() const
    {
        std::vector<Offer> all;
        for (const auto &[slot, entry] : best_) {
            if (!is_shown(slot))
                continue;
            Offer &offer = all.emplace_back(entry.offer);
            offer.interlaced = offer.mode.interlaced() && is_shown({offer.size, -offer.hz, false});
        }
        return all;
    }

private:
    struct Entry {
        std::tuple<bool, bool, bool, Origin, double> cost;
        Offer offer;
        Origin origin;
    };

    /// An interlaced modeline displaces the monitor's progressive mode too: the kernel guesses 640x480 for a
    /// monitor without an EDID, and a 15 kHz tube must never get that.
    bool is_shown(const Slot &slot) const
    {
        const auto entry = best_.find(slot);
        const auto fields = best_.find({std::get<Size>(slot), std::get<int>(slot), true});
        return entry != best_.end() && (entry->second.origin == Origin::modeline || fields == best_.end() ||
                                        fields->second.origin != Origin::modeline);
    }

    /// 59.94 Hz stands in for 60 only where no other timing is 60, and is what 59 means.
    void consider(const Offer &offer, Origin origin, bool stand_in)
    {
        const Entry entry{{origin != Origin::modeline, stand_in, !offer.mode.is_ntsc_rate(), origin,
                           std::abs(offer.mode.rate() - offer.hz)},
                          offer,
                          origin};
        const auto [place, added] = best_.try_emplace(slot_of(offer), entry);
        if (!added && entry.cost < place->second.cost)
            place->second = entry;
    }

    std::map<Slot, Entry> best_;
};

/// The monitor's timings and the user's, without scaled sizes.
OfferList real_offers(const OfferSource &source, const std::vector<Mode> &modes)
{
    OfferList list;
    Slots slots;
    std::optional<Offer> preferred;

    const auto add = [&](const Mode &mode, Slots::Origin origin) {
        Offer offer{.hz = mode.hz(), .mode = mode};
        if (source.tile && mode.size() == source.tile->size)
            offer.tiles = source.tile->grid;
        offer.size = offer.scanout().rotated(source.panel_rotation);
        if (!mode.usable() || !offer.size.fits_in({limits::side, limits::side}) ||
            (!source.max_size.empty() && !mode.size().fits_in(source.max_size))) {
            list.dropped_unusable = true;
            return;
        }
        slots.add(offer, origin);
        const bool first_tiled = preferred && offer.tiles.area() > preferred->tiles.area();
        if (!preferred || first_tiled || (origin == Slots::Origin::preferred && preferred->tiles.area() == 1))
            preferred = offer;
    };
    for (size_t i = 0; i < modes.size(); i++)
        add(modes[i], i == source.preferred ? Slots::Origin::preferred : Slots::Origin::other);
    for (const Mode &mode : source.modelines)
        add(mode, Slots::Origin::modeline);
    if (!preferred)
        return list;

    list.offers = slots.offers();
    const auto distance = [&](const Offer &offer) {
        return std::tuple{offer.size != preferred->size, offer.mode != preferred->mode,
                          std::abs(offer.hz - preferred->hz)};
    };
    list.preferred = std::ranges::min_element(list.offers, {}, distance) - list.offers.begin();
    return list;
}

const Offer *configured_offer(const OfferSource &source, const OfferList &list)
{
    const auto &spec = source.configured;
    return spec ? find_offer(list, spec->size, spec->rate, spec->interlaced) : nullptr;
}

bool has_only_modelines(const OfferSource &source)
{
    return source.modes_are_guesses && !source.modelines.empty();
}

/// The kernel's guesses can harm a 15 kHz monitor, so beside modelines only one that the config names stays.
OfferList vouched_offers(const OfferSource &source)
{
    OfferList all = real_offers(source, source.modes);
    if (!has_only_modelines(source))
        return all;
    OfferList own = real_offers(source, {});
    const Offer *named = configured_offer(source, all);
    return named && !find_by(own.offers, &Offer::size, named->size) ? real_offers(source, {named->mode})
                                                                    : own;
}

/// Puts sizes that a monitor lacks on its timings.
class Scaler {
public:
    Scaler(const OfferSource &source, OfferList real)
        : real_(std::move(real)), has_only_modelines_(has_only_modelines(source))
    {
        const auto &spec = source.configured;
        held_ = configured_offer(source, real_);
        // A configured size that is scaled itself still says which rate is wanted.
        if (!held_ && spec && spec->rate && !has(spec->size))
            held_ = find_offer(real_, carrier(spec->size).size, spec->rate, spec->interlaced);
    }
    Scaler(const Scaler &) = delete;
    Scaler &operator=(const Scaler &) = delete;

    bool has(Size size) const { return find_by(real_.offers, &Offer::size, size); }
    bool fits(Size size) const
    {
        return size.fits_in(carrier(size).size) || (held_ && size.fits_in(held_->size));
    }

    void add(Size size, std::vector<Offer> &offers) const
    {
        const Offer &base = held_ ? *held_ : carrier(size);
        for (Offer offer : real_.offers) {
            // A television's film rates would only lengthen the list.
            const bool serves =
                held_ ? offer.mode == base.mode : !offer.interlaced && offer.hz >= std::min(59, base.hz);
            if (offer.size != base.size || !serves)
                continue;
            offer.size = size;
            offer.scaled = true;
            offer.interlaced = false;
            offers.push_back(offer);
        }
    }

private:
    /// The preferred mode. The first modeline only stands in for one, so it gives way to a larger.
    const Offer &carrier(Size size) const
    {
        const Offer &preferred = real_.offers[real_.preferred];
        if (!has_only_modelines_ || size.fits_in(preferred.size))
            return preferred;
        const auto larger =
            std::ranges::find_if(real_.offers, [&](const Offer &offer) { return size.fits_in(offer.size); });
        return larger == real_.offers.end() ? preferred : *larger;
    }

    OfferList real_;
    bool has_only_modelines_;
    const Offer *held_ = nullptr; ///< the configured timing
};

} // namespace

OfferList make_offers(const OfferSource &source)
{
    OfferList list = vouched_offers(source);
    if (list.offers.empty())
        return list;
    const Offer preferred = list.offers[list.preferred];
    const Scaler scaler{source, list};

    std::set<Size> sizes{classic_sizes.begin(), classic_sizes.end()};
    sizes.insert(other_common_sizes.begin(), other_common_sizes.end());
    if (source.configured)
        sizes.insert(source.configured->size);
    std::erase_if(sizes, [&](Size size) { return !scaler.fits(size); });
    sizes.insert(source.sizes.begin(), source.sizes.end());
    for (const Size size : sizes) {
        if (!scaler.has(size))
            scaler.add(size, list.offers);
    }
    std::ranges::sort(list.offers, {}, slot_of);
    list.preferred = std::ranges::find(list.offers, preferred) - list.offers.begin();

    for (const Offer &offer : list.offers) {
        if (const Size size = offer.size.rotated(90); !find_by(list.crosswise, &Offer::size, size))
            scaler.add(size, list.crosswise);
    }
    return list;
}

bool is_classic_size(Size size)
{
    return contains(classic_sizes, size);
}

const Offer *find_offer(const OfferList &list, Size size, std::optional<double> rate, bool interlaced)
{
    const auto cost = [&](const Offer &offer) {
        const Offer &preferred = list.offers[list.preferred];
        if (!rate)
            return std::pair<double, int>{std::abs(offer.hz - preferred.hz), offer.mode.interlaced()};
        // A whole rate names a list entry, and one with a fraction names a timing.
        const double actual = *rate == std::floor(*rate) ? offer.hz : offer.mode.rate();
        return std::pair<double, int>{std::abs(actual - *rate), 0};
    };
    const Offer *best = nullptr;
    for (const Offer &offer : list.offers) {
        const bool right_scan = interlaced ? offer.mode.interlaced() : !offer.interlaced;
        if (offer.size == size && right_scan && (!best || cost(offer) < cost(*best)))
            best = &offer;
    }
    return best && (!rate || cost(*best).first < 0.5) ? best : nullptr;
}

const Offer *find_crosswise(const OfferList &list, Size size, std::optional<double> rate)
{
    const double wanted = rate.value_or(list.offers[list.preferred].hz);
    const auto best = std::ranges::min_element(list.crosswise, {}, [&](const Offer &offer) {
        return std::pair{offer.size != size, std::abs(offer.hz - wanted)};
    });
    return best != list.crosswise.end() && best->size == size ? &*best : nullptr;
}

} // namespace winekms
