// SPDX-License-Identifier: LGPL-2.1-or-later

#include "cli/layout_picture.hpp"

#include "base/text.hpp"
#include "devices/records.hpp"

#include <cmath>
#include <fmt/ranges.h>
#include <map>
#include <winekms/win32.h>

namespace winekms {
namespace {

constexpr int most_rows = 30;
/// A terminal's cell is about twice as high as it is wide.
constexpr double cell_aspect = 2;

struct Box {
    Rect rect;
    std::vector<std::string> label;
};

/// What a box covers of one axis, in pixels, and the cells that it needs there.
struct Span {
    int from, to, least_cells;
};

/// Maps a pixel at which a box begins or ends to its column or row.
using Axis = std::map<int, int>;

std::vector<std::string> full_label(const Record &record)
{
    const DisplaySetting &now = *record.current;
    const bool is_primary = record.state_flags & WINEKMS_DISPLAY_DEVICE_PRIMARY_DEVICE;
    std::vector<std::string> lines{display_name(record) + (is_primary ? " (primary)" : ""), record.connector};
    if (record.monitor && !record.monitor->name.starts_with("Generic "))
        lines.push_back(record.monitor->name);
    lines.push_back(
        fmt::format("{}x{}{}@{}", now.rect.width, now.rect.height, now.interlaced ? "i" : "", now.hz));
    lines.push_back(fmt::format("at {},{}", now.rect.x, now.rect.y));
    if (now.rotation)
        lines.push_back(fmt::format("rotated {}", now.rotation));
    return lines;
}

std::vector<std::string> number_label(const Record &record)
{
    return {display_name(record).substr(std::string_view{"DISPLAY"}.size())};
}

/// Monitors that mirror each other share a box.
std::vector<Box> boxes_of(const Records &lit, std::vector<std::string> (*label_of)(const Record &))
{
    std::vector<Box> boxes;
    for (const Record &record : lit) {
        const Rect rect = record.current->rect;
        auto box =
            std::ranges::find(boxes, rect.origin(), [](const Box &each) { return each.rect.origin(); });
        if (box == boxes.end())
            box = boxes.insert(box, {rect});
        else
            box->label.emplace_back("=");
        box->rect = box->rect | rect;
        std::ranges::copy(label_of(record), std::back_inserter(box->label));
    }
    return boxes;
}

/// Edges keep their order, so that boxes touch or are offset wherever the monitors do so.
Axis lay_out_axis(const std::vector<Span> &spans, double cells_a_pixel)
{
    Axis axis;
    for (const Span &span : spans)
        axis[span.from] = axis[span.to] = 0;
    for (auto before = axis.begin(), edge = std::next(before); edge != axis.end(); before = edge++) {
        const auto step = static_cast<int>(std::lround((edge->first - before->first) * cells_a_pixel));
        edge->second = before->second + std::max(step, 1);
        for (const Span &span : spans) {
            if (span.to == edge->first)
                edge->second = std::max(edge->second, axis.at(span.from) + span.least_cells);
        }
    }
    return axis;
}

struct Grid {
    Axis x, y;

    int columns() const { return x.rbegin()->second; }
    int rows() const { return y.rbegin()->second; }
};

/// The largest grid that fits in `columns`, or else the smallest that holds the labels.
Grid fit(const std::vector<Box> &boxes, int columns)
{
    std::vector<Span> across;
    std::vector<Span> down;
    Rect all;
    for (const Box &box : boxes) {
        const auto widest = std::ranges::max(box.label, {}, &std::string::size).size();
        across.push_back({box.rect.x, box.rect.right(), static_cast<int>(widest) + 4});
        down.push_back({box.rect.y, box.rect.bottom(), static_cast<int>(box.label.size()) + 2});
        all = all | box.rect;
    }
    for (int room = std::min<int>(columns, most_rows * cell_aspect * all.width / all.height);; room--) {
        const double scale = 1.0 * room / all.width;
        Grid grid{lay_out_axis(across, scale), lay_out_axis(down, scale / cell_aspect)};
        if (grid.columns() <= columns || room <= 0)
            return grid;
    }
}

std::string draw(const std::vector<Box> &boxes, const Grid &grid)
{
    std::vector<std::u32string> rows(grid.rows(), std::u32string(grid.columns(), ' '));
    for (const Box &box : boxes) {
        const Rect cells = Rect::between(grid.x.at(box.rect.x), grid.y.at(box.rect.y),
                                         grid.x.at(box.rect.right()), grid.y.at(box.rect.bottom()));
        const int first_line = (cells.height - static_cast<int>(box.label.size())) / 2;
        for (int row = 0; row < cells.height; row++) {
            const int line = row - first_line;
            const std::string text =
                row == 0 || row == cells.height - 1
                    ? fmt::format("+{:-<{}}+", "", cells.width - 2)
                    : fmt::format("|{:^{}}|",
                                  line >= 0 && line < std::ssize(box.label) ? box.label[line] : "",
                                  cells.width - 2);
            rows[cells.y + row].replace(cells.x, cells.width, to_utf32(text));
        }
    }
    std::string picture;
    for (const std::u32string &row : rows)
        picture += to_utf8(row.substr(0, row.find_last_not_of(' ') + 1)) + "\n";
    return picture;
}

std::string draw_lit(const Records &lit, int columns)
{
    std::vector<Box> boxes = boxes_of(lit, full_label);
    if (const Grid grid = fit(boxes, columns); grid.columns() <= columns)
        return draw(boxes, grid);
    boxes = boxes_of(lit, number_label);
    std::string text = draw(boxes, fit(boxes, columns));
    for (const Record &record : lit)
        text += fmt::format("{}\n", fmt::join(full_label(record), "  "));
    return text;
}

} // namespace

std::string layout_picture(const Records &records, int columns)
{
    Records lit;
    std::string dark;
    for (const Record &record : records) {
        if (record.kind == RecordKind::display && record.current)
            lit.push_back(record);
        else if (record.kind == RecordKind::display && !record.connector.empty())
            dark += fmt::format("{} ({}) {}\n", display_name(record), record.connector,
                                record.monitor ? "is off" : "has no monitor");
    }
    return (lit.empty() ? "no monitor is lit\n" : draw_lit(lit, columns)) + dark;
}

} // namespace winekms
