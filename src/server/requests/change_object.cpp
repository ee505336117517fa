// SPDX-License-Identifier: LGPL-2.1-or-later

#include "server/requests/change_object.hpp"

#include "base/error.hpp"
#include "base/limits.hpp"
#include "server/wire/reply.hpp"

namespace winekms {

const struct winekms_change_interface ChangeObject::requests {
    .destroy = destroy_resource, .add = handler<&ChangeObject::add>, .apply = handler<&ChangeObject::apply>,
};

void ChangeObject::add(const char *output, uint32_t fields, int32_t width, int32_t height, int32_t millihertz,
                       int32_t bpp, int32_t x, int32_t y, int32_t rotation, int32_t signal_width,
                       int32_t signal_height, uint32_t scaling, const char *leader)
{
    if (requests_.size() >= limits::displays)
        throw Error("a change names more displays than the limit");
    const auto given = [&](uint32_t field, auto value) {
        return fields & field ? std::optional{value} : std::nullopt;
    };
    requests_.push_back({
        .output = output,
        .lit = given(WINEKMS_CHANGE_FIELD_ON | WINEKMS_CHANGE_FIELD_OFF,
                     (fields & WINEKMS_CHANGE_FIELD_ON) != 0),
        .size = given(WINEKMS_CHANGE_FIELD_SIZE, Size{width, height}),
        .rate = given(WINEKMS_CHANGE_FIELD_RATE, millihertz / 1000.0),
        .interlaced = (fields & WINEKMS_CHANGE_FIELD_INTERLACED) != 0,
        .signal = given(WINEKMS_CHANGE_FIELD_SIGNAL, Size{signal_width, signal_height}),
        .scaling = given(WINEKMS_CHANGE_FIELD_SCALING, std::min(Scaling{scaling}, Scaling::center)),
        .bpp = given(WINEKMS_CHANGE_FIELD_BPP, bpp),
        .position = given(WINEKMS_CHANGE_FIELD_POSITION, Point{x, y}),
        .leader = leader ? std::optional<std::string>{leader} : std::nullopt,
        .rotation = given(WINEKMS_CHANGE_FIELD_ROTATION, rotation),
        .primary = (fields & WINEKMS_CHANGE_FIELD_PRIMARY) != 0,
    });
}

void ChangeObject::apply(uint32_t reply, uint32_t lifetime, uint32_t step, uint32_t restores,
                         uint32_t is_by_program)
{
    const Change change{requests_, Change::Lifetime{lifetime}, Change::Step{step}, restores != 0,
                        is_by_program != 0};
    const auto make = [&] {
        if (change.lifetime > Change::Lifetime::client || change.step > Change::Step::stage)
            throw InputError("unknown lifetime or step");
        displays_.change(change, client_);
    };
    const Reply answer{resource_, reply};
    // A script that changes the layout expects programs to know when the command returns.
    if (change.is_by_program)
        answer.answer(make);
    else if (answer.attempt(make))
        desktop_.when_layout_noticed([answer] { answer.done(); });
}

} // namespace winekms
