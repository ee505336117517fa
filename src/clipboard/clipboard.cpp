// SPDX-License-Identifier: LGPL-2.1-or-later

#include "clipboard/clipboard.hpp"

#include "base/log.hpp"
#include "base/png.hpp"
#include "driver_policy/dib.hpp"

namespace winekms {
namespace {

constexpr size_t most_waiters = 64;

std::string converted_picture(ClipForm to, std::string_view bytes)
{
    if (to == ClipForm::png) {
        const Bitmap bitmap = pixels_in_dib(dib_in_bmp(bytes));
        return encode_png(bitmap.values.data(), bitmap.size);
    }
    Bitmap bitmap;
    decode_png(bytes, [&](Size size) {
        check_picture_limit(size.width, size.height);
        bitmap = {size, std::vector<uint32_t>(size.area())};
        return bitmap.values.data();
    });
    return bmp_of_dib(dib_of(bitmap));
}

} // namespace

Clipboard::Party::~Party()
{
    clipboard_.parties_.remove(this);
    guarded([this] { clipboard_.withdraw(*this); });
}

ClipForms Clipboard::forms() const
{
    ClipForms all = offered_;
    if (all.has(ClipForm::png) || all.has(ClipForm::bmp)) {
        all.add(ClipForm::png);
        all.add(ClipForm::bmp);
    }
    return all;
}

void Clipboard::replace(Party *owner, ClipForms offered, std::shared_ptr<Entries> entries, const Party *from)
{
    owner_ = owner;
    is_left_behind_ = false;
    offered_ = offered;
    entries_ = std::move(entries);
    trace("the clipboard has the forms {:04b}", offered.bits);
    for (Party *party : parties_) {
        if (party != from)
            guarded([&] { party->changed(forms()); });
    }
}

void Clipboard::offer(Party &owner, ClipForms forms)
{
    replace(&owner, {forms.bits & ((1U << clip_form_names.size()) - 1)}, std::make_shared<Entries>(), &owner);
}

void Clipboard::set(ClipForm form, std::shared_ptr<const ClipData> data, const Party *from)
{
    ClipForms forms;
    if (data)
        forms.add(form);
    replace(nullptr, forms, std::make_shared<Entries>(Entries{{form, {std::move(data)}}}), from);
}

void Clipboard::withdraw(const Party &owner)
{
    if (owner_ != &owner)
        return;
    const ClipForms before = forms();
    const auto entries = entries_;
    owner_ = nullptr;
    const ClipForms owed = std::exchange(offered_, {});
    for (const auto &[form, entry] : *entries) {
        if (entry.data)
            offered_.add(form);
    }
    if (forms() != before)
        replace(nullptr, offered_, entries, &owner);
    is_left_behind_ = true;
    for (auto &[form, entry] : *entries) {
        if (!entry.data && owed.has(form)) // a conversion goes on, or fails with its source
            finish(entry, {.failure = "the clipboard's owner has gone"});
    }
}

void Clipboard::finish(Entry &entry, const Result &result)
{
    if (result.data)
        entry.data = result.data;
    for (const Done &waiter : std::exchange(entry.waiters, {}))
        guarded([&] { waiter(result); });
}

void Clipboard::fetch(ClipForm form, Done done)
{
    if (!forms().has(form))
        return done({.failure = fmt::format("the clipboard has no {}",
                                            clip_form_names.at(static_cast<size_t>(form)))});
    Entry &entry = (*entries_)[form];
    if (entry.data)
        return done({entry.data});
    if (entry.waiters.size() == most_waiters)
        return done({.failure = "too many wait for the clipboard's owner"});
    entry.waiters.push_back(std::move(done));
    if (entry.waiters.size() > 1)
        return;
    const Done keep = [entries = entries_, form](const Result &result) { finish(entries->at(form), result); };
    if (offered_.has(form))
        owner_->fetch(form, keep);
    else
        convert(form, keep);
}

void Clipboard::convert(ClipForm to, const Done &done)
{
    fetch(to == ClipForm::png ? ClipForm::bmp : ClipForm::png, [this, to, done](const Result &source) {
        if (!source.data)
            return done(source);
        const auto result = std::make_shared<Result>();
        const auto work = [to, data = source.data, result] {
            try {
                result->data = ClipData::of(converted_picture(to, data->map().view()));
            } catch (const std::exception &error) {
                result->failure = error.what();
            }
        };
        (worker_ ? *worker_ : worker_.emplace(loop_)).run(work, [done, result] { done(*result); });
    });
}

void Clipboard::settle(const Callback &done)
{
    const auto left = std::make_shared<size_t>(parties_.size() + 1);
    const Callback count = [left, done] {
        if (--*left == 0)
            done();
    };
    for (Party *party : parties_)
        party->catch_up(count);
    count();
}

} // namespace winekms
