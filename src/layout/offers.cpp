#include "layout/offers.hpp"

#include "base/limits.hpp"
#include "base/lookup.hpp"

#include <array>
#include <cmath>
#include <map>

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

void add_classic_sizes(std::vector<Offer> &offers, const Offer &preferred)
{
    const std::vector<Offer> real = offers;
    for (const Size size : classic_sizes) {
        if (!size.fits_in(preferred.size) || find_by(real, &Offer::size, size))
            continue;
        // A television's film rates would only lengthen the list.
        for (Offer offer : real) {
            if (offer.size != preferred.size || offer.interlaced || offer.hz < std::min(59, preferred.hz))
                continue;
            offer.size = size;
            offer.scaled = true;
            offers.push_back(offer);
        }
    }
    std::ranges::sort(offers, {}, slot_of);
}

} // namespace

OfferList make_offers(const OfferSource &source)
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
    for (size_t i = 0; i < source.modes.size(); i++)
        add(source.modes[i], i == source.preferred ? Slots::Origin::preferred : Slots::Origin::other);
    for (const Mode &mode : source.modelines)
        add(mode, Slots::Origin::modeline);
    if (!preferred)
        return list;

    list.offers = slots.offers();
    add_classic_sizes(list.offers, *preferred);
    const auto distance = [&](const Offer &offer) {
        return std::tuple{offer.size != preferred->size, offer.mode != preferred->mode,
                          std::abs(offer.hz - preferred->hz)};
    };
    list.preferred = std::ranges::min_element(list.offers, {}, distance) - list.offers.begin();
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

} // namespace winekms
