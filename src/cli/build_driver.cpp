// SPDX-License-Identifier: LGPL-2.1-or-later

#include "base/error.hpp"
#include "cli/commands.hpp"
#include "launch/drivers.hpp"
#include "launch/wine.hpp"

namespace winekms {

void build_driver(const std::string &wine_source)
{
    const Wine wine = Wine::find();
    if (const auto problem = wine.why_unsupported())
        throw Error(*problem);
    setenv("WINE", wine.command.c_str(), 1);
    if (!wine_source.empty())
        setenv("WINE_SOURCE", wine_source.c_str(), 1);
    become({"bash", own_source() / "scripts/build-driver", place_for_driver(wine.parts->name())});
}

} // namespace winekms
