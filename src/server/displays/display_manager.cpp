// SPDX-License-Identifier: LGPL-2.1-or-later

#include "server/displays/display_manager.hpp"

#include "base/error.hpp"
#include "base/limits.hpp"
#include "base/log.hpp"
#include "base/lookup.hpp"
#include "layout/tracing.hpp"

namespace winekms {

DisplayManager::DisplayManager(Backend &backend, Config config, Observer observer)
    : backend_(backend), config_(std::move(config)), observer_(std::move(observer))
{
}

void DisplayManager::set_restored_settings()
{
    Records with_desktop;
    for (const auto &[owner, plan] : temporary_modes_) {
        if (!desktop_sizes_.contains(owner))
            continue;
        Displays displays = displays_;
        displays.saved = plan;
        with_desktop = make_records(displays, config_, vnc_outputs_);
    }
    for (size_t i = 0; i < records_.size(); i++)
        records_[i].restored = (with_desktop.empty() ? records_ : with_desktop).at(i).registry;
}

void DisplayManager::publish(ChangeCause cause)
{
    trace_differences(std::exchange(traced_, layout()), layout());
    records_ = make_records(displays_, config_, vnc_outputs_);
    set_restored_settings();
    for (const Output &output : displays_.outputs) {
        if (Record *record = find_by(records_, &Record::connector, output.name);
            record && dpis_.contains(output.key))
            record->dpi = dpis_.at(output.key);
    }
    observer_(cause);
}

Layout DisplayManager::with_sleep(Layout layout) const
{
    for (Screen &screen : layout.screens)
        screen.asleep = sleep_.holds(screen.name);
    return layout;
}

void DisplayManager::apply(const Layout &layout)
{
    if (sleep_ != Sleep{})
        backend_.test(layout); // the layout must also work with every monitor awake
    backend_.apply(with_sleep(layout));
}

/// Under a closed lid the built-in panel counts as unplugged, as long as another monitor can be lit.
Displays DisplayManager::replan(const Acceptor &accepts) const
{
    if (lid_closed_) {
        Topology others = backend_.topology();
        for (Gpu &gpu : others.gpus) {
            for (Connector &connector : gpu.connectors) {
                if (connector.is_built_in())
                    connector.connected = connector.undetectable = false;
            }
        }
        Displays displays = with_topology(displays_, std::move(others), config_, accepts);
        if (!displays.current.layout.screens.front().pipes.empty())
            return displays;
    }
    return with_topology(displays_, backend_.topology(), config_, accepts);
}

void DisplayManager::rescan()
{
    std::string refusal;
    const auto passes = [&](const std::function<void()> &step) {
        try {
            step();
            return true;
        } catch (const Error &error) {
            refusal = error.what();
            return false;
        }
    };
    const Acceptor passes_test = [&](const Layout &layout) { return passes([&] { backend_.test(layout); }); };
    const Acceptor applies = [&](const Layout &layout) { return passes([&] { apply(layout); }); };
    Displays next = replan(passes_test);
    if (!applies(next.current.layout)) {
        // A driver without atomic commits has no test, so each candidate layout is really applied.
        next = replan(applies);
        guarded([&] { apply(next.current.layout); });
    }
    for (const std::string &warning : next.current.warnings) {
        if (contains(displays_.current.warnings, warning))
            continue;
        warn("{}{}", warning, refusal.empty() ? "" : " (" + std::exchange(refusal, {}) + ")");
    }
    displays_ = std::move(next);
    for (auto &[owner, plan] : temporary_modes_)
        plan = plan_layout(displays_.outputs, plan, passes_test);
    publish(ChangeCause::outside);
}

DisplayManager::Fallbacks DisplayManager::fallbacks_after(const Change &change, const Plan &plan,
                                                          ClientId client) const
{
    Fallbacks next{displays_.saved, temporary_modes_};
    if (change.lifetime != Change::Lifetime::saved) {
        if (change.lifetime == Change::Lifetime::client)
            next.temporary_modes.set(client, plan);
        else if (next.temporary_modes.has(client))
            next.temporary_modes.release(client);
        else // on Windows too, another program's change ends temporary modes
            next.temporary_modes.clear();
        return next;
    }
    const bool saves_temporary_mode = change.restates_layout && plan.layout == layout();
    if (temporary_modes_.empty() || saves_temporary_mode)
        return {plan, {}};

    // The change is made to each fallback separately, so that a game's temporary mode is not saved with it.
    const Change part = change.restates_layout ? only_differences(change, layout(), plan.layout) : change;
    next.saved = change_layout(displays_.outputs, next.saved, part);
    for (auto &[owner, temporary] : next.temporary_modes)
        temporary = change_layout(displays_.outputs, temporary, part);
    if (next.saved.layout == plan.layout)
        next.temporary_modes.clear();
    return next;
}

void DisplayManager::change(Change change, ClientId client)
try {
    if (change.is_temporary_in_virtual_desktop && !desktop_sizes_.empty())
        change.lifetime = Change::Lifetime::client;
    trace_change(change);
    Plan plan = change_layout(displays_.outputs, displays_.current, change);
    Fallbacks fallbacks = fallbacks_after(change, plan, client);
    try {
        if (plan.layout != layout())
            apply(plan.layout);
    } catch (const Error &error) {
        if (change.warns_of_refusal)
            warn("a program's change of mode fails: {}", error.what());
        publish(ChangeCause::outside); // the rollback may have reset the heads' cursors and gamma
        throw;
    }
    displays_.current = std::move(plan);
    displays_.saved = std::move(fallbacks.saved);
    temporary_modes_ = std::move(fallbacks.temporary_modes);
    publish(!change.wine_notifies ? ChangeCause::outside
            : client              ? ChangeCause::unreported
                                  : ChangeCause::program);
} catch (const std::exception &error) {
    trace("the change is refused: {}", error.what());
    throw;
}

void DisplayManager::list_desktop_sizes()
{
    config_.desktop_sizes.clear();
    for (const auto &[client, size] : desktop_sizes_) {
        if (!size.empty())
            config_.desktop_sizes.push_back(size);
    }
}

void DisplayManager::set_desktop_size(Size size, ClientId client)
{
    const auto unrotated = [&] { return size.rotated(layout().screens.front().rotation); };
    const Output *primary = find_by(displays_.outputs, &Output::name, layout().screens.front().name);
    const bool is_listed = find_display_mode(primary->list, unrotated(), {});
    desktop_sizes_.emplace(client, is_listed ? Size{} : unrotated());
    list_desktop_sizes();
    if (!is_listed)
        rescan();
    change({.requests = {{.output = layout().screens.front().name, .size = unrotated()}},
            .lifetime = Change::Lifetime::client},
           client);
}

void DisplayManager::client_left(ClientId client)
{
    if (desktop_sizes_.erase(client))
        list_desktop_sizes();
    if (!temporary_modes_.release(client))
        return;
    trace("a temporary mode ends with its process");
    displays_.current = temporary_modes_.current(displays_.saved);
    rescan();
}

void DisplayManager::save_current(const std::string &primary)
{
    const bool same_primary = primary == layout().screens.front().name;
    if (temporary_modes_.empty() && (!same_primary || displays_.saved.layout != layout()))
        change({.requests = {{.output = primary, .primary = true}}, .wine_notifies = same_primary}, 0);
}

void DisplayManager::set_dpi(const std::string &name, std::optional<int> dpi)
{
    const Output *output = find_by(displays_.outputs, &Output::name, name);
    if (!output || !output->connected)
        throw InputError(name + " has no monitor");
    if (dpi && (dpi < limits::least_dpi || dpi > limits::most_dpi))
        throw InputError("that DPI is out of range");
    if (dpi)
        dpis_[output->key] = *dpi;
    else
        dpis_.erase(output->key);
    publish(ChangeCause::outside);
}

void DisplayManager::set_sleep(Sleep sleep)
{
    if (sleep == sleep_)
        return;
    sleep_ = std::move(sleep);
    rescan();
}

void DisplayManager::set_lid(bool closed)
{
    if (closed == std::exchange(lid_closed_, closed))
        return;
    trace("the lid is {}", closed ? "closed" : "open");
    rescan();
}

void DisplayManager::set_vnc_outputs(std::vector<VncOutputState> vnc_outputs)
{
    vnc_outputs_ = std::move(vnc_outputs);
    if (!records_.empty())
        publish(ChangeCause::outside);
}

} // namespace winekms
