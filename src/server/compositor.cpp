#include "server/compositor.hpp"

namespace winekms {
namespace {

const std::string &first_connector(const Screen &screen)
{
    return screen.pipes.empty() ? screen.name : screen.pipes.front().connector;
}

} // namespace

Compositor::Compositor(wl_event_loop *loop, Backend &backend)
    : loop_(loop), backend_(backend), idle_(loop, [this] { update(); })
{
    scene_.on_change = [this] { idle_.schedule(); };
}

void Compositor::set_layout(const Layout &layout)
{
    layout_ = layout;
    auto old = std::exchange(presenters_, {});
    const auto add = [&](const Screen &screen, const std::string &connector, const Viewport &viewport) {
        auto kept = old.extract(connector);
        auto &presenter = presenters_[connector] =
            kept
                ? std::move(kept.mapped())
                : std::make_unique<Presenter>(loop_, scene_.on_change, scene_, backend_, connector, viewport);
        presenter->configure(viewport, screen.offer.mode.rate(), gamma(screen.name));
    };
    for (const Screen &screen : layout_.screens) {
        for (const Pipe &pipe : screen.pipes)
            add(screen, pipe.connector, backend_.viewport(screen, pipe));
        if (screen.pipes.empty())
            add(screen, screen.name, Viewport{screen});
    }
    for (const auto &[connector, presenter] : old)
        presenter->run_callbacks();
    cursor_stale_ = true;
    idle_.schedule();
}

void Compositor::after_frame(const Layer &layer, Callback callback)
{
    const Rect visible = scene_.visible_rect(layer);
    const auto most = std::ranges::max_element(
        layout_.screens, {}, [&](const Screen &screen) { return (screen.rect & visible).size().area(); });
    presenters_.at(first_connector(*most))->after_frame(std::move(callback));
    idle_.schedule();
}

void Compositor::set_cursor_image(std::shared_ptr<const Image> image, Point hotspot)
{
    cursor_ = {std::move(image), {}, hotspot};
    cursor_stale_ = true;
    idle_.schedule();
}

void Compositor::set_pointer(Point position)
{
    cursor_stale_ |= pointer_ != position;
    pointer_ = position;
    idle_.schedule();
}

Sprite Compositor::cursor() const
{
    return pointer_ ? Sprite{cursor_.image, *pointer_ - cursor_.hotspot, cursor_.hotspot} : Sprite{};
}

void Compositor::set_gamma(const std::string &output, const GammaRamp &ramp)
{
    if (ramp == gamma(output))
        return;
    gamma_[output] = ramp;
    set_layout(Layout{layout_});
}

GammaRamp Compositor::gamma(const std::string &output) const
{
    const auto found = gamma_.find(output);
    return found == gamma_.end() ? linear_gamma() : found->second;
}

void Compositor::update()
{
    Region damage = scene_.take_damage();
    const bool cursor_changed = std::exchange(cursor_stale_, false);
    for (const auto &[connector, presenter] : presenters_) {
        presenter->damage(damage);
        if (cursor_changed)
            presenter->set_cursor(cursor());
        presenter->advance();
    }
    if (cursor_changed)
        damage |= Region{std::exchange(shown_cursor_, cursor()).rect()} | cursor().rect();
    if (on_damage && !damage.empty())
        on_damage(damage);
}

void Compositor::paint_desktop(const Image &target, Point origin, const Region &area, bool with_cursor)
{
    Region lit;
    for (const Screen &screen : layout_.screens)
        lit |= screen.rect;
    target.clear((area - lit) + -origin);
    scene_.paint(target, origin, area & lit, with_cursor ? cursor() : Sprite{});
}

void Compositor::paint_scanout(const Image &target, const Screen &screen)
{
    update();
    const Rect whole = Rect::of(target.size());
    if (const Image *shown =
            screen.pipes.size() == 1 ? presenters_.at(first_connector(screen))->contents() : nullptr)
        target.copy(*shown, {}, whole);
    else
        Renderer{Viewport{screen}, gamma(screen.name)}.render(scene_, cursor(), target, whole);
}

} // namespace winekms
