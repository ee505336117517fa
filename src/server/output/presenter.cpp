// SPDX-License-Identifier: LGPL-2.1-or-later

#include "server/output/presenter.hpp"

#include "base/log.hpp"
#include "base/lookup.hpp"
#include "render/fence.hpp"

namespace winekms {
namespace {

/// With a variable refresh rate, a moving cursor waits this long to be shown with a full-screen program's
/// next frame. A frame for the cursor alone would upset the program's rate.
constexpr auto cursor_patience = std::chrono::milliseconds{40};

void call_all(std::vector<Callback> &callbacks)
{
    for (const Callback &callback : std::exchange(callbacks, {}))
        guarded(callback);
}

} // namespace

Presenter::Presenter(Link link, std::string connector, const Viewport &viewport)
    : link_(std::move(link)),
      connector_(std::move(connector)),
      viewport_(viewport),
      timer_(link_.loop, link_.wake)
{
}

MonitorStatus Presenter::status() const
{
    MonitorStatus status = status_;
    if (status.path != "plane")
        status.path = link_.graphics.name(viewport_.scanout());
    if (const Head *head = link_.backend.head(connector_))
        status.head = head->status();
    return status;
}

void Presenter::configure(const Screen &screen, const Viewport &viewport, const GammaRamp &gamma)
{
    const Head *head = link_.backend.head(connector_);
    viewport_ = viewport;
    allows_tearing_ = screen.tearing;
    status_.asleep = screen.asleep;
    cursor_ = scanout_cursor_ = {};
    clock_.configure(screen.mode.timing, head && head->status().vrr);
    is_outdated_ = is_rendering_;
    set_gamma(gamma);
}

// A frame that is being rendered is still presented; otherwise a program that fades the gamma would show no
// frames.
void Presenter::set_gamma(const GammaRamp &gamma)
{
    gamma_ = share_gamma(gamma);
    start_over();
}

void Presenter::start_over()
{
    damage_ = last_painted_ = Rect::of(viewport_.scanout());
}

void Presenter::damage(const Region &desktop)
{
    if (!status_.asleep)
        damage_.add_damage(affected_pixels(viewport_, desktop));
}

void Presenter::set_cursor(const Sprite &cursor)
{
    const Sprite here = !status_.asleep && cursor.rect().overlaps(viewport_.desktop()) ? cursor : Sprite{};
    if (here == cursor_)
        return;
    if (here.image && here.image == cursor_.image)
        scanout_cursor_.origin = viewport_.to_scanout(here.rect()).origin();
    else
        scanout_cursor_ = here.image ? to_scanout(here, viewport_) : Sprite{};
    cursor_ = here;
    cursor_changed_ = true;
}

void Presenter::after_frame(Callback callback)
{
    frame_waiters_.push_back(std::move(callback));
}

void Presenter::when_current(Callback callback)
{
    current_waiters_.push_back(std::move(callback));
}

void Presenter::release_waiters()
{
    for (auto *waiters : {&frame_waiters_, &served_waiters_, &current_waiters_})
        call_all(*waiters);
}

Clock::time_point Presenter::due_time(Clock::time_point now, bool has_head)
{
    if (!current_waiters_.empty() || (has_head && status_.head.tearing && !damage_.empty()))
        return now;
    const bool only_cursor = damage_.empty() && frame_waiters_.empty();
    if (only_cursor && status_.head.vrr && now < last_full_screen_frame_ + cursor_patience)
        return last_full_screen_frame_ + cursor_patience;
    return clock_.schedule(now);
}

bool Presenter::is_wanted() const
{
    return !damage_.empty() || cursor_changed_ || !frame_waiters_.empty() || !current_waiters_.empty();
}

void Presenter::advance()
{
    Head *head = link_.backend.head(connector_);
    if (is_rendering_ || !(is_wanted() || (in_flight_ && !in_flight_->sources.empty())) ||
        (head && head->busy()))
        return;
    if (const auto landed = std::exchange(in_flight_, std::nullopt); landed && head) {
        if (const auto finished = signal_time(landed->fence))
            clock_.finished(*finished);
        status_.missed += clock_.shown(head->last_vblank());
    }
    const bool has_news = head && (!damage_.empty() || cursor_changed_);
    if (!has_news)
        call_all(current_waiters_);
    if (!has_news && frame_waiters_.empty())
        return;

    const Clock::time_point now = Clock::now();
    if (const Clock::time_point due = due_time(now, head); due > now) {
        if (std::exchange(alarm_, due) != due || !timer_.is_set())
            timer_.set(due);
        return;
    }
    timer_.cancel();
    clock_.begun(now);
    call_all(frame_waiters_);
    if (has_news)
        begin_frame(*head);
}

Frame Presenter::make_frame()
{
    // A head that is a desktop window or memory shows black while it is asleep.
    Frame frame{status_.asleep ? DrawList{} : link_.scene.draw_list(viewport_.desktop()), viewport_, cursor_,
                scanout_cursor_, gamma_};
    const Entry *full_screen = full_screen_entry(frame.entries, viewport_.desktop());
    frame.allows_tearing = allows_tearing_;
    frame.may_tear = allows_tearing_ && full_screen && full_screen->wants_tearing;
    frame.gpu = link_.graphics.node();
    frame.has_other_gpus = link_.graphics.has_several_gpus();
    frame.allocator = link_.graphics.renderer(viewport_.scanout()).allocator();
    if (full_screen && !damage_.empty())
        last_full_screen_frame_ = Clock::now();
    return frame;
}

void Presenter::record(const Frame &frame, const PlanePlan &plan)
{
    const Entry *full_screen = full_screen_entry(frame.entries, viewport_.desktop());
    const bool on_plane = contains(plan.on_planes, full_screen);
    const std::string_view path = on_plane ? "plane" : link_.graphics.name(viewport_.scanout());
    const std::string_view why = full_screen && !on_plane ? std::string_view{plan.why} : "";
    const size_t overlays = plan.composes ? plan.on_planes.size() : 0;
    if (path != status_.path || why != status_.why || overlays != status_.overlays)
        trace("{}: path {}, {} overlays{}{}", connector_, path, overlays, why.empty() ? "" : "; ", why);
    status_.path = path;
    status_.why = why;
    status_.overlays = overlays;
    status_.cursor_on_plane = plan.has_cursor;
    status_.gamma_in_table = plan.has_gamma;
}

void Presenter::begin_frame(Head &head)
{
    Frame frame = make_frame();
    const PlanePlan plan = head.plan(frame);
    if (gamma_ && plan.has_gamma != status_.gamma_in_table)
        start_over();
    record(frame, plan);
    served_waiters_ = std::exchange(current_waiters_, {});
    cursor_changed_ = false;

    const Sprite cursor = plan.has_cursor ? Sprite{} : cursor_;
    if (cursor != composed_cursor_)
        damage(Region{std::exchange(composed_cursor_, cursor).rect()} | cursor.rect());
    Job job{.viewport = viewport_, .gamma = plan.has_gamma ? nullptr : gamma_};
    Region on_planes;
    for (Entry &entry : frame.entries) {
        if (contains(plan.on_planes, &entry))
            on_planes |= affected_pixels(viewport_, entry.visible);
        else
            job.entries.push_back(std::move(entry));
    }
    cursor.add_to(job.entries, viewport_.desktop());
    if (!plan.composes)
        on_planes = Rect::of(viewport_.scanout());

    // An area that a plane covers needs no painting until the plane uncovers it.
    const Region changed = (std::exchange(damage_, {}) | on_planes_) - on_planes;
    on_planes_ = std::move(on_planes);
    if (changed.empty())
        return finish_frame({}, {});

    const Head::Target target = head.next_target();
    job.area = stale_pixels(changed, target.age);
    job.is_timed = head.last_vblank().has_value();
    is_rendering_ = true;
    link_.graphics.renderer(viewport_.scanout())
        .render(std::move(job), target.canvas, [self = std::weak_ptr{self_}, changed](Rendered rendered) {
            if (const auto presenter = self.lock())
                (*presenter)->finish_frame(changed, std::move(rendered));
        });
}

Region Presenter::stale_pixels(const Region &damage, int age)
{
    const Rect whole = Rect::of(viewport_.scanout());
    const Region before = std::exchange(last_painted_, damage);
    return age == 1 ? damage : age == 2 ? before | damage : whole;
}

void Presenter::finish_frame(const Region &damage, Rendered rendered)
{
    is_rendering_ = false;
    Head *head = link_.backend.head(connector_);
    if (std::exchange(is_outdated_, false) || !rendered.ok || !head || !head->present(damage)) {
        start_over();
        cursor_changed_ = true;
        current_waiters_.insert(current_waiters_.end(), served_waiters_.begin(), served_waiters_.end());
        served_waiters_.clear();
        return link_.wake();
    }
    status_.frames++;
    status_.read_back += rendered.read_back;
    status_.head = head->status();
    in_flight_ = std::move(rendered);
    clock_.submitted(Clock::now());
    call_all(served_waiters_);
    if (is_wanted())
        link_.wake();
}

} // namespace winekms
