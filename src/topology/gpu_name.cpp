// SPDX-License-Identifier: LGPL-2.1-or-later

#include "topology/gpu_name.hpp"

#include "base/owned.hpp"
#include "base/text.hpp"

#include <fmt/format.h>
#include <libudev.h>

namespace winekms {
namespace {

std::string database_model(const PciId &pci)
{
    const Owned<udev_hwdb, udev_hwdb_unref> database{udev_hwdb_new(nullptr)};
    if (!database)
        return {};
    // The query leaves out the PCI subsystem, whose entry names the board's maker or the whole computer.
    const std::string alias = fmt::format("pci:v{:08X}d{:08X}sv", pci.vendor, pci.device);
    udev_list_entry *model = udev_list_entry_get_by_name(
        udev_hwdb_get_properties_list_entry(database.get(), alias.c_str(), 0), "ID_MODEL_FROM_DATABASE");
    const char *value = model ? udev_list_entry_get_value(model) : nullptr;
    return value ? printable(value) : std::string{};
}

} // namespace

std::string gpu_name(const std::optional<PciId> &pci, const std::string &description,
                     const std::string &driver)
{
    if (std::string model = pci ? database_model(*pci) : std::string{}; !model.empty())
        return model;
    return description.empty() ? driver : description;
}

} // namespace winekms
