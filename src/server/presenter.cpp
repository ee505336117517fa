#include "server/presenter.hpp"

namespace winekms {

Presenter::Presenter(wl_event_loop *loop, Callback wake, Scene &scene, Backend &backend,
                     std::string connector, const Viewport &viewport)
    : scene_(scene),
      backend_(backend),
      connector_(std::move(connector)),
      renderer_(viewport),
      timer_(loop, std::move(wake))
{
}

void Presenter::configure(const Viewport &viewport, double rate, const GammaRamp &gamma)
{
    period_ = std::chrono::ceil<Clock::duration>(std::chrono::duration<double>{1 / rate});
    Head *head = backend_.head(connector_);
    const bool in_hardware = head && head->set_gamma(gamma);
    software_gamma_ = in_hardware || gamma == linear_gamma() ? std::nullopt : std::optional{gamma};
    renderer_ = Renderer{viewport, software_gamma_};
    damage_ = Rect::of(viewport.scanout());
}

void Presenter::damage(const Region &desktop)
{
    damage_.add_damage(renderer_.invalidate(desktop));
}

void Presenter::set_cursor(const Sprite &cursor)
{
    const Sprite here = cursor.rect().overlaps(viewport().desktop()) ? cursor : Sprite{};
    bool in_hardware = false;
    if (Head *head = backend_.head(connector_)) {
        Sprite on_plane = viewport().is_plain() ? here : Sprite{};
        on_plane.origin = on_plane.origin - viewport().desktop().origin() + viewport().picture().origin();
        in_hardware = head->show_cursor(on_plane) && on_plane.image;
    }
    const Sprite before = std::exchange(software_cursor_, in_hardware ? Sprite{} : here);
    if (before.image != software_cursor_.image || before.origin != software_cursor_.origin)
        damage(Region{before.rect()} | software_cursor_.rect());
}

void Presenter::after_frame(Callback callback)
{
    callbacks_.push_back(std::move(callback));
}

void Presenter::run_callbacks()
{
    for (const Callback &callback : std::exchange(callbacks_, {}))
        callback();
}

void Presenter::advance()
{
    Head *head = backend_.head(connector_);
    const bool wanted = !callbacks_.empty() || (head && !damage_.empty());
    if (!wanted || timer_.is_set() || (head && head->busy()))
        return;
    const Clock::time_point now = Clock::now();
    if (now < next_frame_)
        return timer_.set(next_frame_);

    // Virtual GPUs complete flips at once, so the rate is kept here. After a pause the beat restarts half
    // a period early: that leaves a real GPU half a frame to spare before each vertical blank.
    next_frame_ = std::max(next_frame_ + period_, now + period_ / 2);
    run_callbacks();
    if (head)
        paint(*head);
}

bool Presenter::try_scan_out(Head &head)
{
    const Viewport &view = viewport();
    if (!view.is_plain() || view.picture() != Rect::of(view.scanout()) || software_gamma_ ||
        software_cursor_.image)
        return false;
    const auto buffer = scene_.sole_buffer(view.desktop());
    return buffer && buffer->dmabuf() && head.scan_out(buffer);
}

void Presenter::paint(Head &head)
{
    if (damage_.empty())
        return;
    const Rect whole = Rect::of(viewport().scanout());
    const bool was_scanning_out = std::exchange(scanning_out_, try_scan_out(head));
    if (scanning_out_) {
        damage_ = {};
        history_.clear();
        return;
    }

    const Head::Frame frame = head.next_frame();
    history_.push_front(was_scanning_out || frame.age == 0 ? whole : damage_);
    history_.resize(3, whole);
    damage_ = {};
    Region stale = frame.age > std::ssize(history_) ? whole : history_.front();
    for (int age = 1; age < std::min<int>(frame.age, history_.size()); age++)
        stale |= history_[age];
    renderer_.render(scene_, software_cursor_, *frame.image, stale);
    head.present(history_.front());
}

const Image *Presenter::contents()
{
    Head *head = backend_.head(connector_);
    if (!head || !head->contents())
        return nullptr;
    paint(*head);
    return head->contents();
}

} // namespace winekms
