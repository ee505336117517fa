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

const Plan &DisplayManager::restored_plan()
{
    const Plan *restored = &displays_.saved;
    for (const auto &[owner, plan] : temporary_modes_)
        restored = desktop_sizes_.contains(owner) ? &plan : restored;
    return *restored;
}

void DisplayManager::set_restored_settings()
{
    if (const Plan &plan = restored_plan(); &plan != &displays_.saved) {
        Displays displays = displays_;
        displays.saved = plan;
        const Records with_desktop = make_records(displays, config_, vnc_outputs_);
        for (size_t i = 0; i < records_.size(); i++)
            records_[i].restored = with_desktop.at(i).registry;
    }
    for (const auto &[request, mode] : batch_.entries()) {
        Record *record = find_by(records_, &Record::connector, request.output);
        if (!record)
            continue;
        record->restored.reset();
        if (request.lit == false)
            continue;
        DisplaySetting &setting = record->restored.emplace(display_setting(
            mode, request.position.value_or(Point{}), request.bpp.value_or(0), request.rotation.value_or(0)));
        setting.scaling = request.scaling.value_or(Scaling{});
        setting.has_chosen_scaling = request.scaling.has_value();
    }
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
    if (!std::ranges::equal(next.outputs, displays_.outputs, {}, &Output::key, &Output::key) &&
        next.saved.layout != displays_.saved.layout)
        batch_ = {}; // it was made for other monitors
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
    const auto is_named = [&](const Screen &screen) {
        return find_by(change.requests, &Request::output, screen.name) != nullptr;
    };
    if (temporary_modes_.empty() && (!change.is_by_program || layout() == displays_.saved.layout ||
                                     std::ranges::all_of(plan.layout.screens, is_named)))
        return {plan, {}};

    // The change is made to each fallback separately, so that no unsaved mode is saved with it.
    Change made = change;
    for (Request &request : made.requests) {
        const Screen *screen = find_by(plan.layout.screens, &Screen::name, request.output);
        if (screen && request.size && !request.rate)
            request.rate = screen->mode.hz; // each fallback would keep its own
        // A program may have tried the position first.
        if (screen && temporary_modes_.empty() && !request.leader)
            request.position = screen->rect.origin();
    }
    try {
        next.saved = change_layout(displays_.outputs, next.saved, made);
    } catch (const InputError &) { // as when it turns off the saved layout's only monitor
        if (!temporary_modes_.empty())
            throw;
        next.saved = plan;
    }
    for (auto &[owner, temporary] : next.temporary_modes)
        temporary = change_layout(displays_.outputs, temporary, made);
    if (next.saved.layout == plan.layout)
        next.temporary_modes.clear();
    return next;
}

std::pair<Plan, DisplayManager::Fallbacks> DisplayManager::restoration()
{
    const Plan &base = restored_plan();
    const Change batch = batch_.as_change(base.layout);
    const Plan plan = batch.requests.empty() ? base : change_layout(displays_.outputs, base, batch);
    Fallbacks next{desktop_sizes_.empty() ? plan : displays_.saved, {}};
    for (const auto &[owner, temporary] : temporary_modes_) {
        if (desktop_sizes_.contains(owner))
            next.temporary_modes.set(owner, &temporary == &base ? plan : temporary);
    }
    return {plan, next};
}

void DisplayManager::show(const Layout &wanted, bool warns_of_refusal)
try {
    if (wanted != layout())
        apply(wanted);
} catch (const Error &error) {
    if (warns_of_refusal)
        warn("a program's change of mode fails: {}", error.what());
    publish(ChangeCause::outside); // the rollback may have reset the heads' cursors and gamma
    throw;
}

void DisplayManager::change(const Change &asked, ClientId client)
try {
    Change change = asked;
    if (change.is_by_program && !desktop_sizes_.empty())
        change.lifetime = Change::Lifetime::client;
    trace_change(change);
    if (change.step == Change::Step::stage) {
        batch_.add(change.requests, displays_.outputs, restored_plan());
        return publish(ChangeCause::staged);
    }
    Plan plan;
    Fallbacks fallbacks;
    if (change.restores) {
        std::tie(plan, fallbacks) = restoration();
    } else {
        plan = change_layout(displays_.outputs, displays_.current, change);
        fallbacks = fallbacks_after(change, plan, client);
    }
    if (change.step == Change::Step::test)
        return backend_.test(plan.layout);

    show(plan.layout, change.is_by_program); // a program gets only a code, and cannot say why
    displays_.current = std::move(plan);
    displays_.saved = std::move(fallbacks.saved);
    temporary_modes_ = std::move(fallbacks.temporary_modes);
    if (change.restores || (change.lifetime == Change::Lifetime::saved && !change.is_by_program))
        batch_ = {};
    else if (change.lifetime == Change::Lifetime::saved)
        batch_.forget(change.requests);
    publish(change.is_by_program ? ChangeCause::unreported : ChangeCause::outside);
} catch (const std::exception &error) {
    trace("the change is refused: {}", error.what());
    // A batch that cannot be shown would otherwise keep every later restoration from working.
    if (asked.restores && asked.step == Change::Step::apply && !batch_.entries().empty()) {
        batch_ = {};
        publish(ChangeCause::staged);
    }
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
    const bool was_desktop = desktop_sizes_.erase(client);
    if (was_desktop)
        list_desktop_sizes();
    if (!temporary_modes_.release(client))
        return;
    trace("a temporary mode ends with its process");
    displays_.current = was_desktop ? temporary_modes_.current(displays_.saved) : restored_plan();
    if (was_desktop)
        return rescan();
    guarded([this] {
        auto [plan, fallbacks] = restoration();
        displays_.current = std::move(plan);
        displays_.saved = std::move(fallbacks.saved);
        temporary_modes_ = std::move(fallbacks.temporary_modes);
    });
    batch_ = {};
    rescan();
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
