// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/worker.hpp"
#include "clipboard/clip_data.hpp"
#include "protocol/clip_form.hpp"

#include <list>
#include <map>
#include <optional>

namespace winekms {

/// The one clipboard that Wine, the X desktop, VNC viewers and scripts share. An owner only says which forms
/// it has. Each form is fetched when someone first wants it, and then cached; no call blocks on a fetch.
class Clipboard {
public:
    /// An owner that is silent for this long has stalled.
    static constexpr std::chrono::seconds patience{5};

    struct Result {
        std::shared_ptr<const ClipData> data; ///< null if the fetch failed
        std::string failure;
    };
    using Done = std::function<void(const Result &)>;

    /// Something with a clipboard of its own.
    class Party {
    public:
        explicit Party(Clipboard &clipboard) : clipboard_(clipboard) { clipboard.parties_.push_back(this); }
        Party(const Party &) = delete;
        Party &operator=(const Party &) = delete;
        /// Data already fetched from the party stays on the clipboard.
        virtual ~Party();

        /// Someone else has changed the contents.
        virtual void changed(ClipForms forms) = 0;
        /// Called for a form that the party has offered. The party must call `done`, unless it is destroyed
        /// first.
        virtual void fetch(ClipForm /*form*/, const Done &done) { done({}); }
        /// Calls back once the party has reported its own changes so far, and received the other parties'
        /// changes.
        virtual void catch_up(const Callback &done) { done(); }

    protected:
        Clipboard &clipboard_;
    };

    explicit Clipboard(wl_event_loop *loop) : loop_(loop) {}

    wl_event_loop *loop() const { return loop_; }
    /// Includes both picture forms if the owner has either.
    ClipForms forms() const;
    const Party *owner() const { return owner_; }
    /// Whether the last owner has gone, and left something behind.
    bool is_left_behind() const { return is_left_behind_; }

    void offer(Party &owner, ClipForms forms);
    /// The owner can supply no more data. What has been fetched from it stays.
    void withdraw(const Party &owner);
    /// Null `data` empties the clipboard. `from` is not notified.
    void set(ClipForm form, std::shared_ptr<const ClipData> data, const Party *from = nullptr);
    void fetch(ClipForm form, Done done);
    /// Calls back when every party has caught up.
    void settle(const Callback &done);

private:
    struct Entry {
        std::shared_ptr<const ClipData> data;
        std::vector<Done> waiters;
    };
    /// A fetch in progress holds these entries, and so survives a change of the contents.
    using Entries = std::map<ClipForm, Entry>;

    void replace(Party *owner, ClipForms offered, std::shared_ptr<Entries> entries, const Party *from);
    void convert(ClipForm to, const Done &done);
    static void finish(Entry &entry, const Result &result);

    wl_event_loop *loop_;
    std::list<Party *> parties_;
    Party *owner_ = nullptr;
    bool is_left_behind_ = false;
    ClipForms offered_;
    std::shared_ptr<Entries> entries_ = std::make_shared<Entries>();
    std::optional<Worker> worker_;
};

} // namespace winekms
