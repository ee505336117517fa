#include "server/display_manager.hpp"

#include "base/error.hpp"
#include "base/log.hpp"
#include "base/lookup.hpp"

namespace winekms {

DisplayManager::DisplayManager(Backend &backend, const Config &config, Observer observer)
    : backend_(backend), config_(config), observer_(std::move(observer))
{
}

void DisplayManager::publish(ChangeCause cause)
{
    records_ = make_records(displays_, config_, mirrors_);
    observer_(cause);
}

void DisplayManager::rescan(ChangeCause cause)
{
    std::string refusal;
    const auto passes = [&](void (Backend::*step)(const Layout &)) {
        return [this, step, &refusal](const Layout &layout) {
            try {
                (backend_.*step)(layout);
                return true;
            } catch (const Error &error) {
                refusal = error.what();
                return false;
            }
        };
    };
    Displays next = with_topology(displays_, backend_.topology(), config_, passes(&Backend::test));
    if (!passes(&Backend::apply)(next.current.layout)) {
        // A driver without atomic commits cannot be asked, only tried.
        next = with_topology(displays_, backend_.topology(), config_, passes(&Backend::apply));
        guarded([&] { backend_.apply(next.current.layout); });
    }
    for (const std::string &warning : next.current.warnings) {
        if (contains(displays_.current.warnings, warning))
            continue;
        warn("{}", warning);
        if (!refusal.empty())
            say("{}", std::exchange(refusal, {}));
    }
    displays_ = std::move(next);
    publish(cause);
}

DisplayManager::Fallbacks DisplayManager::fallbacks_after(const Change &change, const Plan &plan,
                                                          ClientId client) const
{
    Fallbacks next{displays_.saved, loans_};
    if (change.lifetime != Change::Lifetime::saved) {
        const bool was_borrower =
            std::erase_if(next.loans, [&](const Loan &loan) { return loan.client == client; });
        if (change.lifetime == Change::Lifetime::client)
            next.loans.push_back({client, plan});
        else if (!was_borrower) // as on Windows
            next.loans.clear();
        return next;
    }
    const bool saves_borrowed_mode = change.from_wine && plan.layout == layout();
    if (loans_.empty() || saves_borrowed_mode)
        return {plan, {}};

    // A lasting change must not make a game's mode last with it.
    const Change part = change.from_wine ? only_differences(change, layout(), plan.layout) : change;
    next.saved = change_layout(displays_.outputs, next.saved, part);
    for (Loan &loan : next.loans)
        loan.plan = change_layout(displays_.outputs, loan.plan, part);
    if (next.saved.layout == plan.layout)
        next.loans.clear();
    return next;
}

void DisplayManager::change(const Change &change, ClientId client)
{
    Plan plan = change_layout(displays_.outputs, displays_.current, change);
    Fallbacks fallbacks = fallbacks_after(change, plan, client);
    try {
        if (plan.layout != layout())
            backend_.apply(plan.layout);
    } catch (const Error &error) {
        if (change.from_wine)
            warn("a program's change of mode fails: {}", error.what()); // which Win32 has no way to tell
        publish(ChangeCause::outside); // going back may have cost the heads their cursors and gamma
        throw;
    }
    displays_.current = std::move(plan);
    displays_.saved = std::move(fallbacks.saved);
    loans_ = std::move(fallbacks.loans);
    publish(change.from_wine ? ChangeCause::program : ChangeCause::outside);
}

void DisplayManager::client_left(ClientId client)
{
    const bool was_latest = !loans_.empty() && loans_.back().client == client;
    std::erase_if(loans_, [&](const Loan &loan) { return loan.client == client; });
    if (!was_latest)
        return;
    displays_.current = loans_.empty() ? displays_.saved : loans_.back().plan;
    rescan(ChangeCause::restoration);
}

void DisplayManager::save_current(const std::string &primary)
{
    const bool same_primary = primary == layout().screens.front().name;
    if (loans_.empty() && (!same_primary || displays_.saved.layout != layout()))
        change({.requests = {{.output = primary, .primary = true}}, .from_wine = same_primary}, 0);
}

void DisplayManager::set_mirrors(std::vector<MirrorState> mirrors)
{
    mirrors_ = std::move(mirrors);
    if (!records_.empty())
        publish(ChangeCause::outside);
}

} // namespace winekms
