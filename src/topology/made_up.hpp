// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "topology/topology.hpp"

namespace winekms {

/// A connected monitor from `1920x1080[@60]`, or those in an EDID file, whose faults it warns of. Either may
/// end with `,dpi=N`. Only what belongs to a monitor is filled in: plug it into a connector with
/// plug_monitor().
std::vector<Connector> made_up_monitors(const std::string &spec);
/// The position of `,dpi=` in a spec, or npos.
size_t dpi_mark(const std::string &spec);

Connector monitor_from_mode(const ModeSpec &mode);
Connector monitor_from_edid(Bytes edid);

/// One GPU, with these monitors on Virtual-1, Virtual-2 and so on.
Topology made_up_topology(const std::vector<std::string> &specs);

/// Puts `monitor` on the named connector, in place of what is there. A new Virtual-n is added to the
/// first GPU. Throws an InputError for any other unknown name.
void plug_monitor(Topology &topology, const std::string &connector, const Connector &monitor);

void unplug_monitor(Topology &topology, const std::string &connector);

} // namespace winekms
