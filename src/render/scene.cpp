// SPDX-License-Identifier: LGPL-2.1-or-later

#include "render/scene.hpp"

namespace winekms {
namespace {

/// The pixels that a layer would cover with its corner at `corner`, were nothing above it.
Region coverage(const Layer &layer, Point corner)
{
    if (!layer.buffer)
        return {};
    Region region = Rect::of(layer.enlargement.inverse()(layer.rect.size())) &
                    Rect::at(layer.content_offset, zoomed(layer.buffer->size(), layer.zoom));
    if (layer.shape)
        region &= *layer.shape;
    region -= layer.overdrawn;
    return std::move(region) + corner;
}

/// `margin` takes in the neighbours that smoothing mixes each pixel with.
Region enlarged(Region region, Zoom zoom, int margin = 0)
{
    if (zoom.is_none())
        return region;
    Region larger;
    for (const Rect &rect : region.rects())
        larger |= zoom(
            Rect::between(rect.x - margin, rect.y - margin, rect.right() + margin, rect.bottom() + margin));
    return larger;
}

} // namespace

void Scene::add(std::shared_ptr<Layer> layer)
{
    const bool is_blank = layer->rect.empty() && !layer->buffer;
    layers_.push_back(std::move(layer));
    changed(!is_blank);
}

void Scene::remove(const Layer &layer)
{
    std::erase_if(layers_, [&](const auto &other) { return other.get() == &layer; });
    changed();
}

void Scene::set_order(const std::vector<uint32_t> &windows)
{
    std::unordered_map<uint32_t, size_t> rank;
    for (const uint32_t window : windows)
        rank.emplace(window, rank.size() + 1);
    if (rank == rank_)
        return;
    rank_ = std::move(rank);
    restacked_ = true;
    changed();
}

void Scene::set_screens(std::vector<Rect> screens)
{
    screens_ = std::move(screens);
    changed();
}

void Scene::set_pointer(Point position)
{
    if (shelf_.follow(position))
        changed();
}

void Scene::set_shelf_zoom(Zoom zoom)
{
    if (shelf_.set_zoom(zoom))
        changed();
}

void Scene::changed(bool rearranged)
{
    stale_ |= rearranged;
    if (on_change)
        on_change();
}

void Scene::bring_forward(Layer &view)
{
    bool rearranged = !std::exchange(view.overdrawn, {}).empty();
    view.untold = {};
    const auto at = std::ranges::find(layers_, &view, &std::shared_ptr<Layer>::get);
    const auto lies_over = [&](const auto &other) {
        return other->is_view() && other->window == view.window && other->rect.overlaps(view.rect) &&
               !(other->area() & view.area()).empty();
    };
    if (at != layers_.end() && std::any_of(at + 1, layers_.end(), lies_over)) {
        std::rotate(at, at + 1, layers_.end());
        rearranged = true;
    }
    stale_ |= rearranged;
}

/// A maximised window's frame lies beyond its monitor's edges, and must not show on the next monitor.
Rect Scene::shown_part(const Layer &window) const
{
    constexpr int widest_frame = 32;
    const Rect &rect = window.rect;
    const Rect inner = Rect::between(rect.x + widest_frame, rect.y + widest_frame,
                                     rect.right() - widest_frame, rect.bottom() - widest_frame);
    const auto holds = [&](const Rect &screen) { return (screen & inner) == inner; };
    const auto home = window.is_maximized ? std::ranges::find_if(screens_, holds) : screens_.end();
    return home == screens_.end() ? rect : rect & *home;
}

std::vector<Scene::Item> Scene::flatten(std::optional<uint32_t> only_window) const
{
    Shelf::Layers windows;
    Shelf::Layers buttons;
    std::unordered_map<uint32_t, Shelf::Layers> views;
    for (auto each = layers_.rbegin(); each != layers_.rend(); ++each) {
        const Layer &layer = **each;
        const bool is_on_shelf = layer.is_on_shelf();
        if (!layer.rect.empty() && (!only_window || (only_window == layer.window && !is_on_shelf)))
            (layer.is_view() ? views[layer.window] : is_on_shelf ? buttons : windows).push_back(*each);
    }
    std::ranges::stable_sort(windows, {}, [&](const auto &layer) {
        const auto found = rank_.find(layer->window);
        return std::pair{layer->role != LayerRole::panel, found == rank_.end() ? 0 : found->second};
    });

    if (!buttons.empty())
        shelf_.insert(windows, buttons);

    std::vector<Item> items;
    Region covered;
    const auto add_item = [&](const std::shared_ptr<Layer> &layer, const std::shared_ptr<Layer> &window) {
        const Point corner = layer->is_view() ? layer->rect.origin() : Point{};
        Region inside = coverage(*layer, corner);
        if (layer == window->canvas && window->shape)
            inside &= *window->shape;
        const Zoom zoom = window->enlargement;
        Region visible = ((enlarged(std::move(inside), zoom) + window->rect.origin()) &
                          (only_window ? window->rect : shown_part(*window))) -
                         covered;
        if (visible.empty() || window->opacity == 0)
            return;
        const bool opaque = window->opacity == 255 && (layer->is_view() || !layer->buffer->has_alpha());
        if (opaque)
            covered |= visible;
        items.push_back({layer, window, window->rect.origin() + zoom(corner + layer->content_offset),
                         std::move(visible), window->opacity, opaque, zoom});
    };
    for (const auto &window : windows) {
        const size_t first = items.size();
        if (const auto inside = views.find(window->window);
            inside != views.end() && window->role == LayerRole::window) {
            for (const auto &view : inside->second)
                add_item(view, window);
        }
        if (window->shows_canvas())
            add_item(window->canvas, window);
        add_item(window, window);
        // Even in a translucent window, the window's own layers hide one another.
        Region own;
        for (size_t i = first; window->opacity < 255 && i < items.size(); i++) {
            items[i].visible -= own;
            own |= items[i].visible;
        }
    }
    return items;
}

void Scene::damage_differences(const std::vector<Item> &before, const std::vector<Item> &after)
{
    std::unordered_map<const Layer *, const Item *> gone;
    for (const Item &item : before)
        gone[item.layer.get()] = &item;
    for (const Item &now : after) {
        const auto entry = gone.extract(now.layer.get());
        const Item *then = entry ? entry.mapped() : nullptr;
        if (!then)
            damage_.add_damage(now.visible);
        else if (then->origin != now.origin || then->opacity != now.opacity || then->opaque != now.opaque ||
                 then->enlargement != now.enlargement || (restacked_ && !now.opaque))
            damage_.add_damage(then->visible | now.visible);
        else if (then->visible != now.visible)
            damage_.add_damage((then->visible | now.visible) - (then->visible & now.visible));
    }
    for (const auto &[layer, item] : gone)
        damage_.add_damage(item->visible);
}

void Scene::refresh()
{
    if (!std::exchange(stale_, false))
        return;
    shelf_.arrange(layers_, screens_.empty() ? Rect{} : screens_.front());
    std::vector<Item> items = flatten();
    damage_differences(items_, items);
    items_ = std::move(items);
    restacked_ = false;
}

void Scene::collect_damage()
{
    refresh();
    for (const Item &item : items_) {
        if (item.layer->damage.empty())
            continue;
        const int margin = item.enlargement.is_whole_multiple() ? 0 : 1;
        damage_.add_damage(
            (enlarged(std::exchange(item.layer->damage, {}), item.enlargement, margin) + item.origin) &
            item.visible);
    }
    glass_.wipe(damage_);
    collected_.add_damage(std::exchange(damage_, {}));
}

Region Scene::take_damage()
{
    collect_damage();
    return std::exchange(collected_, {});
}

const Glass &Scene::glass()
{
    collect_damage();
    return glass_;
}

void Scene::draw_on_glass(const Image &source, Point origin, const Region &area)
{
    collect_damage();
    glass_.draw(source, origin, area);
    collected_.add_damage(area);
    changed(false);
}

void Scene::wipe_glass(const Region &area)
{
    collected_.add_damage(area & glass_.region());
    glass_.wipe(area);
    changed(false);
}

DrawList Scene::draw_list(const Region &area)
{
    refresh();
    DrawList entries = entries_of(items_, area);
    glass_.add_to(entries, area);
    return entries;
}

DrawList Scene::draw_list_of(uint32_t window) const
{
    return entries_of(flatten(window), rect_of(window));
}

DrawList Scene::views_of(uint32_t window) const
{
    std::vector<Item> items;
    Region covered;
    for (auto view = layers_.rbegin(); view != layers_.rend(); ++view) {
        if (!(*view)->is_view() || (*view)->window != window)
            continue;
        const Point corner = (*view)->rect.origin();
        items.push_back({*view, nullptr, corner, coverage(**view, corner) - covered, 255, true});
        covered |= items.back().visible;
    }
    return entries_of(items, covered);
}

Rect Scene::rect_of(uint32_t window) const
{
    for (const auto &layer : layers_) {
        if (layer->window == window && layer->role == LayerRole::window && !layer->rect.empty())
            return layer->rect;
    }
    return {};
}

std::vector<Scene::Piece> Scene::pieces_in(const Region &area)
{
    refresh();
    std::vector<Piece> pieces;
    Region left = area;
    for (const Item &item : items_) {
        if (Region own = item.visible & left;
            item.opaque && item.window->canvas && item.enlargement.is_none() && !own.empty())
            pieces.push_back({item.window, std::move(own), item.layer->is_view()});
        left -= item.visible;
    }
    return pieces;
}

DrawList Scene::entries_of(const std::vector<Item> &items, const Region &area)
{
    DrawList entries;
    for (auto item = items.rbegin(); item != items.rend(); ++item) {
        const Layer &layer = *item->layer;
        if (Region visible = item->visible & area; !visible.empty())
            entries.push_back({
                .buffer = layer.buffer,
                .content = layer.content,
                .origin = item->origin,
                .zoom = layer.zoom.then(item->enlargement),
                .visible = std::move(visible),
                .opacity = item->opacity,
                .is_view = layer.is_view(),
                .wants_tearing = layer.wants_tearing,
            });
    }
    return entries;
}

Rect Scene::visible_rect(const Layer &layer)
{
    refresh();
    for (const Item &item : items_) {
        if (item.layer.get() == &layer)
            return item.visible.extents();
    }
    return {};
}

Scene::Hit Scene::hit_shelf(Point point)
{
    const Hit found = shelf_.contains(point) ? hit(point) : Hit{};
    return found.is_on_shelf() ? found : Hit{};
}

Scene::Hit Scene::hit(Point point)
{
    refresh();
    bool behind_hole = std::ranges::any_of(layers_, [&](const auto &layer) {
        return layer->rect.contains(point) && !shown_part(*layer).contains(point);
    });
    for (const Item &item : items_) {
        if (!item.visible.contains(point))
            continue;
        bool solid = true;
        if (item.layer->role == LayerRole::window && item.layer->buffer->has_alpha()) {
            const Point at =
                Rect::of(item.layer->buffer->size()).nearest(item.enlargement.source_of(point - item.origin));
            item.layer->buffer->read(false,
                                     [&](const Image &pixels) { solid = pixels.row(at.y)[at.x] >> 24; });
        }
        if (solid)
            return {item.layer->window,  item.window->role,     behind_hole,
                    item.layer->process, item.layer->is_view(), item.window->is_maximized};
        behind_hole = true;
    }
    return {};
}

} // namespace winekms
