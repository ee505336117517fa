// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "backend/kms/card.hpp"
#include "base/lookup.hpp"
#include "fake_card.hpp"
#include "server/displays/display_manager.hpp"

#include <unistd.h>

namespace winekms::test {

/// The real cards and display manager, over fake kernels. Each card is a GPU, and programs draw on the first.
class Machine final : public Backend {
public:
    explicit Machine(const std::vector<FakeCard *> &fakes, Config config = {})
        : config_(std::move(config)), displays(*this, config_, [](ChangeCause) {})
    {
        for (FakeCard *fake : fakes) {
            const std::string name = "card" + std::to_string(cards_.size());
            cards_.push_back(Card::open(loop_.get(), fake->open(), {.node = name, .address = name},
                                        {.render_node = fake->features().can_draw ? "render-" + name : "",
                                         .kernel = fake->features().kernel},
                                        [] {}));
        }
        rescan();
    }

    void rescan()
    {
        topology_ = {};
        int number = 0;
        for (const auto &card : cards_) {
            card->probe();
            for (Connector &connector : topology_.gpus.emplace_back(card->gpu()).connectors)
                connector.name = "DP-" + std::to_string(++number);
        }
        displays.rescan();
    }

    void set_sizes(const std::vector<std::pair<std::string, Size>> &sizes)
    {
        Change change;
        for (const auto &[output, size] : sizes)
            change.requests.push_back({.output = output, .size = size});
        displays.change(change, 1);
    }

    /// An empty desktop on a monitor.
    Frame frame(const std::string &connector = "DP-1") const
    {
        return {.viewport = Viewport{*find_by(displays.layout().screens, &Screen::name, connector)},
                .gpu = &gpu};
    }

    /// Plans a frame and presents it, as the presenter does, but paints nothing. Nothing if it is refused.
    std::optional<PlanePlan> present(const Frame &frame, const std::string &connector = "DP-1")
    {
        const PlanePlan plan = head(connector)->plan(frame);
        if (plan.composes)
            head(connector)->next_target();
        return head(connector)->present(plan.composes ? Region{Rect{0, 0, 1, 1}} : Region{})
                   ? std::optional{plan}
                   : std::nullopt;
    }

    /// The same for one that must be taken, up to the vertical blank.
    PlanePlan show(FakeCard &card, const Frame &frame, const std::string &connector = "DP-1")
    {
        PlanePlan plan = present(frame, connector).value();
        card.vblank();
        while (head(connector)->busy())
            dispatch();
        return plan;
    }

    bool has_events() const { return Fd{dup(wl_event_loop_get_fd(loop_.get()))}.is_readable(); }
    /// Waits for one event or timer.
    void dispatch() { wl_event_loop_dispatch(loop_.get(), 30000); }

    std::string_view name() const override { return "kms"; }
    void start(BackendListener & /*listener*/) override {}
    const Topology &topology() const override { return topology_; }
    void set_topology(Topology /*topology*/) override {}
    void test(const Layout &layout) override { test_on_cards(cards(), layout); }
    void apply(const Layout &layout) override { apply_to_cards(cards(), layout); }
    Head *head(const std::string &connector) override
    {
        for (const auto &card : cards_) {
            if (const auto *found = find_by(card->heads(), &KmsHead::name, connector))
                return found->get();
        }
        return nullptr;
    }

    const RenderNode gpu{.path = "render-card0", .is_pci = true, .driver = "i915", .has_3d = true};

private:
    std::vector<Card *> cards() const
    {
        std::vector<Card *> all(cards_.size());
        std::ranges::transform(cards_, all.begin(), [](const auto &card) { return card.get(); });
        return all;
    }

    Owned<wl_event_loop, wl_event_loop_destroy> loop_{wl_event_loop_create()};
    std::vector<std::unique_ptr<Card>> cards_;
    Topology topology_;
    Config config_;

public:
    DisplayManager displays;
};

} // namespace winekms::test
