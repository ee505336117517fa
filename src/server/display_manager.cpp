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

void DisplayManager::change(const Change &change, ClientId client)
{
    Plan plan = change_layout(displays_.outputs, displays_.current, change);
    // A command must not make a game's mode last.
    const bool beside_borrower = borrower_ && !change.from_wine;
    Plan saved = beside_borrower ? change_layout(displays_.outputs, displays_.saved, change) : plan;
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
    if (change.lifetime == Change::Lifetime::saved)
        displays_.saved = std::move(saved);
    if (!beside_borrower)
        borrower_ = change.lifetime == Change::Lifetime::client ? std::optional{client} : std::nullopt;
    publish(change.from_wine ? ChangeCause::program : ChangeCause::outside);
}

void DisplayManager::client_left(ClientId client)
{
    if (borrower_ != client)
        return;
    borrower_.reset();
    displays_.current = displays_.saved;
    rescan(ChangeCause::restoration);
}

void DisplayManager::save_current(const std::string &primary)
{
    const bool same_primary = primary == layout().screens.front().name;
    if (!borrower_ && (!same_primary || displays_.saved.layout != layout()))
        change({.requests = {{.output = primary, .primary = true}}, .from_wine = same_primary}, 0);
}

void DisplayManager::set_mirrors(std::vector<MirrorState> mirrors)
{
    mirrors_ = std::move(mirrors);
    if (!records_.empty())
        publish(ChangeCause::outside);
}

} // namespace winekms
