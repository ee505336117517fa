#pragma once

#include "devices/record.hpp"
#include "layout/offers.hpp"

namespace winekms {

/// A monitor's offers as a record lists them. All but `max_modes` are marked raw; the preferred mode,
/// the `current` one and 640x480 never are.
std::vector<ListedMode> list_modes(const OfferList &list, const Offer *current,
                                   std::optional<size_t> max_modes);

} // namespace winekms
