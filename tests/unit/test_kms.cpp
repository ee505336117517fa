// What real hardware does and QEMU does not.

#include "backend/kms/card.hpp"
#include "fake_card.hpp"
#include "machines.hpp"
#include "scan/drm.hpp"
#include "server/display_manager.hpp"

#include "unit.hpp"

using namespace winekms;
using namespace winekms::test;

namespace {

/// The real cards and display manager, over fake kernels.
class Machine final : public Backend {
public:
    explicit Machine(const std::vector<FakeCard *> &fakes) : displays(*this, config_, [](ChangeCause) {})
    {
        for (FakeCard *fake : fakes) {
            const std::string name = "card" + std::to_string(cards_.size());
            cards_.push_back(
                Card::open(loop_.get(), fake->fd(), {.node = name, .address = name}, true, [] {}));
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

    void paint()
    {
        head("DP-1")->next_frame();
        head("DP-1")->present(Rect{0, 0, 1, 1});
    }

    /// Waits for one event or timer.
    void dispatch() { wl_event_loop_dispatch(loop_.get(), 30000); }

    void start(BackendListener & /*listener*/) override {}
    const Topology &topology() const override { return topology_; }
    void set_topology(Topology /*topology*/) override {}
    bool test(const Layout &layout) override { return test_on_cards(cards(), layout); }
    void apply(const Layout &layout) override { apply_to_cards(cards(), layout); }
    Head *head(const std::string & /*connector*/) override { return cards_[0]->heads().at(0).get(); }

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

std::vector<Mode> monitor()
{
    return {mode(1920, 1080), mode(800, 600)};
}

constexpr Size small{800, 600};
constexpr Size large{1920, 1080};

} // namespace

TEST(more_monitors_than_crtcs_and_nothing_leaks)
{
    for (const bool atomic : {true, false}) {
        FakeCard card{2, {monitor(), monitor(), monitor()}, atomic};
        {
            Machine machine{{&card}};
            CHECK_TEXT(card.shown(), "1920x1080 1920x1080 off");
            machine.paint();
            machine.displays.change({{{.output = "DP-2", .lit = false}, {.output = "DP-3", .size = small}}},
                                    1);
            CHECK_TEXT(card.shown(), "1920x1080 off 800x600");
        }
        CHECK(!card.leaks());
    }
}

TEST(bandwidth_is_shared_and_a_refusal_changes_nothing)
{
    for (const bool atomic : {true, false}) {
        FakeCard card{2, {monitor(), monitor()}, atomic};
        card.bandwidth = 200000;
        Machine machine{{&card}};
        CHECK_TEXT(card.shown(), "1920x1080 800x600");
        CHECK_ERROR("No space left", machine.set_sizes({{"DP-2", large}}));
        CHECK_TEXT(card.shown(), "1920x1080 800x600");
        machine.set_sizes({{"DP-1", small}, {"DP-2", large}});
        CHECK_TEXT(card.shown(), "800x600 1920x1080");
        machine.set_sizes({{"DP-1", large}, {"DP-2", small}});
        CHECK_TEXT(card.shown(), "1920x1080 800x600");
    }
}

TEST(when_the_second_gpu_fails_the_first_goes_back)
{
    for (const bool atomic : {true, false}) {
        FakeCard first{1, {monitor()}, true};
        FakeCard second{1, {monitor()}, atomic};
        Machine machine{{&first, &second}};
        const Layout before = machine.displays.layout();
        second.failures = {EIO};
        CHECK_ERROR("card1 refuses", machine.set_sizes({{"DP-1", small}, {"DP-2", small}}));
        CHECK_TEXT(first.shown() + " " + second.shown(), "1920x1080 1920x1080");
        CHECK(machine.displays.layout() == before);
    }
}

TEST(what_another_master_left_is_undone)
{
    for (const bool atomic : {true, false}) {
        FakeCard card{2, {monitor()}, atomic};
        card.state[FakeCard::overlay]["CRTC_ID"] = FakeCard::first_crtc + 1;
        card.state[FakeCard::overlay]["FB_ID"] = 7;
        card.state[atomic ? FakeCard::first_crtc : FakeCard::first_connector][atomic ? "CTM" : "DPMS"] = 3;
        card.state[FakeCard::first_connector]["Colorspace"] = atomic ? 9 : 0;
        card.failures = {EBUSY, EBUSY};
        const Machine machine{{&card}};
        CHECK_TEXT(card.shown(), "1920x1080");
        CHECK(!card.state[FakeCard::overlay]["FB_ID"] && !card.state[FakeCard::first_crtc]["CTM"]);
        CHECK(!card.state[FakeCard::first_connector]["DPMS"] &&
              !card.state[FakeCard::first_connector]["Colorspace"]);
    }
}

TEST(a_bad_link_gets_a_modeset_and_a_good_one_none)
{
    for (const bool atomic : {true, false}) {
        FakeCard card{1, {monitor()}, atomic};
        Machine machine{{&card}};
        machine.rescan();
        CHECK(card.modesets == 1);
        card.state[FakeCard::first_connector]["link-status"] = DRM_MODE_LINK_STATUS_BAD;
        machine.rescan();
        CHECK(card.modesets == 2 &&
              card.state[FakeCard::first_connector]["link-status"] == DRM_MODE_LINK_STATUS_GOOD);
    }
}

TEST(a_busy_flip_is_tried_again_and_a_lost_event_stalls_nothing_for_good)
{
    for (const bool atomic : {true, false}) {
        FakeCard card{1, {monitor()}, atomic};
        Machine machine{{&card}};
        card.failures = {EBUSY};
        machine.paint();
        CHECK(card.flips == 0 && machine.head("")->busy());
        machine.dispatch();
        CHECK(card.flips == 1 && machine.head("")->busy());
        for (const bool lost : {false, true}) {
            card.vblank(lost);
            machine.dispatch();
            CHECK(!machine.head("")->busy());
            machine.paint();
        }
        CHECK(card.flips == 3);
    }
}

TEST(tiles_light_together)
{
    FakeCard card{2, {{mode(1920, 2160)}, {mode(1920, 2160)}}, true};
    card.state[FakeCard::first_connector]["TILE"] = card.add_blob("1:1:2:1:0:0:1920:2160");
    card.state[FakeCard::first_connector + 1]["TILE"] = card.add_blob("1:1:2:1:1:0:1920:2160");
    const Machine machine{{&card}};
    CHECK_TEXT(card.shown(), "1920x2160 1920x2160");
    CHECK_TEXT(describe(machine.displays.layout()), "DP-1 3840x2160@60+0+0");
}

TEST(gamma_goes_to_the_crtcs_table_if_it_has_one_and_is_put_back)
{
    FakeCard card{1, {monitor()}, true};
    GammaRamp dim = linear_gamma();
    dim[0][255] = 0xff00;
    {
        Machine machine{{&card}};
        CHECK(!machine.head("")->set_gamma(dim));
        card.gamma_size = 1024;
        CHECK(machine.head("")->set_gamma(dim) && card.red_gamma.back() == 0xff00 &&
              card.red_gamma[341] == 0x5555);
    }
    CHECK(card.red_gamma.back() == 0xffff);
}
