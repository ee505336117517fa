// SPDX-License-Identifier: LGPL-2.1-or-later

#include "server/output/compositor.hpp"

#include "base/log.hpp"
#include "render/picture.hpp"

namespace winekms {
namespace {

/// Working out what covers what takes longer the more windows there are. After that, further rearrangements
/// are gathered for this many times as long, so that moving every window does not cost the square of their
/// number.
constexpr int gathering_factor = 20;
constexpr Clock::duration longest_gathering = std::chrono::milliseconds{4};

const std::string &first_connector(const Screen &screen)
{
    return screen.pipes.empty() ? screen.name : screen.pipes.front().connector;
}

} // namespace

Compositor::Compositor(wl_event_loop *loop, Backend &backend, Graphics &graphics)
    : loop_(loop),
      backend_(backend),
      graphics_(graphics),
      idle_(loop, [this] { update(); }),
      rearrangement_timer_(loop, [this] { schedule(); })
{
    scene_.on_change = [this] { scene_changed(); };
}

void Compositor::scene_changed()
{
    if (!scene_.is_rearranged() || !waiters_.empty() || Clock::now() >= next_rearrangement_)
        schedule();
    else if (!rearrangement_timer_.is_set())
        rearrangement_timer_.set(next_rearrangement_);
}

Region Compositor::take_damage()
{
    if (!scene_.is_rearranged())
        return scene_.take_damage();
    const Clock::time_point start = Clock::now();
    Region damage = scene_.take_damage();
    next_rearrangement_ = start + std::min(gathering_factor * (Clock::now() - start), longest_gathering);
    return damage;
}

void Compositor::set_layout(const Layout &layout)
{
    layout_ = layout;
    std::vector<Rect> screens(layout.screens.size());
    std::ranges::transform(layout.screens, screens.begin(), &Screen::rect);
    scene_.set_screens(std::move(screens));
    auto old = std::exchange(presenters_, {});
    const auto add = [&](const Screen &screen, const std::string &connector, const Viewport &viewport) {
        auto kept = old.extract(connector);
        const Presenter::Link link{loop_, [this] { schedule(); }, scene_, backend_, graphics_};
        auto &presenter = presenters_[connector] =
            kept ? std::move(kept.mapped()) : std::make_unique<Presenter>(link, connector, viewport);
        presenter->configure(screen, viewport, gamma(screen.name));
    };
    for (const Screen &screen : layout_.screens) {
        for (const Pipe &pipe : screen.pipes)
            add(screen, pipe.connector, backend_.viewport(screen, pipe));
        if (screen.pipes.empty())
            add(screen, screen.name, Viewport{screen});
    }
    for (const auto &[connector, presenter] : old)
        presenter->release_waiters();
    cursor_stale_ = true;
    idle_.schedule();
}

std::vector<std::pair<std::string, MonitorStatus>> Compositor::monitors() const
{
    std::vector<std::pair<std::string, MonitorStatus>> all;
    for (const Screen &screen : layout_.screens) {
        for (const Pipe &pipe : screen.pipes)
            all.emplace_back(pipe.connector, presenters_.at(pipe.connector)->status());
    }
    return all;
}

std::optional<Formats> Compositor::plane_formats() const
{
    std::optional<Formats> formats;
    for (const Screen &screen : layout_.screens) {
        const Head *head = backend_.head(first_connector(screen));
        if (!head || !graphics_.node() || (formats && !formats->empty()))
            continue;
        formats = head->plane_formats(*graphics_.node());
        if (screen.tearing || Viewport{screen}.rotation() % 180)
            std::erase_if(*formats, std::mem_fn(&Format::hinders_planes));
    }
    return formats;
}

void Compositor::after_frame(const Layer &layer, Callback callback)
{
    const Rect visible = layout_.screens.size() > 1 ? scene_.visible_rect(layer) : Rect{};
    const auto most = std::ranges::max_element(
        layout_.screens, {}, [&](const Screen &screen) { return (screen.rect & visible).size().area(); });
    presenters_.at(first_connector(*most))->after_frame(std::move(callback));
    idle_.schedule();
}

void Compositor::when_all_current(const Callback &callback)
{
    const auto left = std::make_shared<size_t>(presenters_.size());
    for (const auto &[connector, presenter] : presenters_) {
        presenter->when_current([left, callback] {
            if (--*left == 0)
                callback();
        });
    }
    idle_.schedule();
}

// Waits twice: a head is current as soon as it has been given a frame, and current a second time only once
// that frame is on the screen.
void Compositor::when_shown(Callback callback)
{
    when_all_current([this, callback = std::move(callback)] { when_all_current(callback); });
}

void Compositor::when_presented(pid_t process, Callback callback)
{
    if (std::ranges::count(waiters_, process, &Waiter::process) >= 256)
        throw Error("too many requests wait for one process's frames");
    waiters_.push_back({process, std::move(callback)});
    idle_.schedule();
}

void Compositor::release_waiters()
{
    for (auto waiter = waiters_.begin(); waiter != waiters_.end();) {
        if (!waiter->commits) {
            auto &commits = waiter->commits.emplace();
            for (const auto &layer : scene_.layers()) {
                if (layer->process == waiter->process && layer->applied_commits != layer->commits)
                    commits.emplace_back(layer, layer->commits);
            }
        }
        const auto is_applied = [](const auto &each) { return each.first->applied_commits >= each.second; };
        if (std::ranges::all_of(*waiter->commits, is_applied)) {
            guarded(waiter->callback);
            waiter = waiters_.erase(waiter);
        } else {
            ++waiter;
        }
    }
}

void Compositor::set_cursor_image(std::shared_ptr<const ImageBuffer> image, Point hotspot)
{
    cursor_ = {std::move(image), {}, hotspot};
    cursor_stale_ = true;
    idle_.schedule();
}

void Compositor::set_pointer(Point position)
{
    cursor_stale_ |= pointer_ != position;
    pointer_ = position;
    scene_.set_pointer(position);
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
    for (const Screen &screen : layout_.screens) {
        for (size_t i = 0; screen.name == output && i < screen.pipes.size(); i++)
            presenters_.at(screen.pipes[i].connector)->set_gamma(ramp);
    }
    idle_.schedule();
}

GammaRamp Compositor::gamma(const std::string &output) const
{
    const auto found = gamma_.find(output);
    return found == gamma_.end() ? linear_gamma() : found->second;
}

void Compositor::update()
{
    release_waiters();
    Region damage = take_damage();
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

/// `as_shown` takes the monitors' renderer even where pixman would be quicker.
void Compositor::capture(const std::shared_ptr<const Image> &target, const std::function<Job()> &make_job,
                         bool as_shown, const Callback &done)
{
    Job job = make_job();
    const bool needs_gpu = as_shown || std::ranges::any_of(job.entries, [](const Entry &entry) {
                               return entry.buffer->dmabuf() != nullptr;
                           });
    Renderer &renderer = needs_gpu ? graphics_.renderer(target->size()) : graphics_.pixman();
    renderer.render(std::move(job), {target}, [=, this](const Rendered &rendered) {
        rendered.ok ? done() : capture(target, make_job, as_shown, done);
    });
}

void Compositor::paint_desktop(const std::shared_ptr<const Image> &target, Point origin, const Region &area,
                               Use use, const Callback &done)
{
    const auto make_job = [=, this, size = target->size()] {
        const Rect rect = Rect::at(origin, size);
        Region lit;
        for (const Screen &screen : layout_.screens)
            lit |= screen.rect & rect;
        Job job{scene_.draw_list(lit), Viewport{rect, size, Scaling::center}, {}, area + -origin};
        if (use == Use::vnc_output || use == Use::screenshot)
            cursor().add_to(job.entries, lit);
        return job;
    };
    capture(target, make_job, use == Use::screenshot || use == Use::screenshot_without_cursor, done);
}

void Compositor::paint_picture(const std::shared_ptr<const Image> &target, uint32_t window, Point origin,
                               const Callback &done)
{
    const Rect rect = Rect::at(origin, target->size());
    Region rest = read_canvases(scene_, window, *target, origin);
    if (!window) {
        Region unlit = rect;
        for (const Screen &screen : layout_.screens)
            unlit -= screen.rect;
        target->clear(unlit + -origin);
        rest -= unlit;
    }
    if (rest.empty())
        return done();
    // A renderer may paint all of the bounding box, so it paints straight into the target only if no canvas
    // has been copied there.
    const Rect bounds = rest.extents();
    const auto rendered = rest == rect ? target : std::make_shared<Image>(Image::blank(bounds.size()));
    const auto make_job = [=, this] {
        return Job{window ? scene_.views_of(window) : scene_.draw_list(rest),
                   Viewport{bounds, bounds.size(), Scaling::center},
                   {},
                   rest + -bounds.origin()};
    };
    capture(rendered, make_job, false, [=] {
        if (rendered != target)
            target->copy(*rendered, bounds.origin() - origin, rest + -origin);
        done();
    });
}

void Compositor::paint_scanout(const std::shared_ptr<const Image> &target, const Screen &screen,
                               bool with_cursor, const Callback &done)
{
    const auto make_job = [this, screen, with_cursor] {
        const Viewport viewport{screen};
        const Rect awake = screen.asleep ? Rect{} : screen.rect;
        Job job{scene_.draw_list(awake), viewport, share_gamma(gamma(screen.name)),
                Rect::of(viewport.scanout())};
        if (with_cursor)
            cursor().add_to(job.entries, awake);
        return job;
    };
    const auto shown = [this, connector = first_connector(screen), size = target->size()]() -> const Image * {
        const Head *head = backend_.head(connector);
        return head && head->contents() && head->contents()->size() == size ? head->contents() : nullptr;
    };
    if (!with_cursor || screen.pipes.size() != 1 || !shown())
        return capture(target, make_job, true, done);
    presenters_.at(first_connector(screen))->when_current([=, this] {
        if (!shown())
            return capture(target, make_job, true, done);
        target->copy(*shown(), {}, Rect::of(target->size()));
        done();
    });
    idle_.schedule();
}

void Compositor::paint_window(const std::shared_ptr<const Image> &target, uint32_t window, bool with_cursor,
                              const Callback &done)
{
    const auto make_job = [=, this, size = target->size()] {
        const Rect rect = Rect::at(scene_.rect_of(window).origin(), size);
        Job job{scene_.draw_list_of(window), Viewport{rect, size, Scaling::center}, {}, Rect::of(size)};
        if (with_cursor)
            cursor().add_to(job.entries, rect);
        return job;
    };
    capture(target, make_job, true, done);
}

} // namespace winekms
