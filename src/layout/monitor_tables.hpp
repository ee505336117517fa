// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "layout/output.hpp"

namespace winekms {

/// Which of the config's [monitor] tables fit which of a machine's outputs.
class MonitorTables {
public:
    MonitorTables(const Config &config, const Topology &topology);

    /// For each key, the most specific table that sets it wins. The order is: serial, connector, another
    /// spelling of the connector, model.
    MonitorConfig config_for(const Output &output) const;

    /// A note on the tables that match none of `outputs`, with the names that would match; nothing if there
    /// is no such table.
    std::optional<std::string> note_on_unused(const std::vector<Output> &outputs) const;

private:
    enum class Fit { unit, connector, spelling, model, none };

    struct Table {
        const MonitorConfig &config;
        std::optional<std::string> connector;

        Fit fit(const Output &output) const;
    };

    std::vector<Table> tables_;
    std::vector<Size> desktop_sizes_;
};

} // namespace winekms
