#pragma once

#include "base/worker.hpp"
#include "clipboard/clip_data.hpp"
#include "protocol/clip_form.hpp"

#include <list>
#include <map>
#include <optional>

namespace winekms {

/// The one clipboard that Wine, the X desktop, VNC viewers and scripts share. An owner only says which forms
/// it has. Each is fetched when someone first wants it, and kept; nothing here waits for that.
class Clipboard {
public:
    /// An owner that is silent for this long has stalled.
    static constexpr std::chrono::seconds patience{5};

    struct Result {
        std::shared_ptr<const ClipData> data; ///< null where it failed
        std::string failure;
    };
    using Done = std::function<void(const Result &)>;

    /// Something with a clipboard of its own.
    class Party {
    public:
        explicit Party(Clipboard &clipboard) : clipboard_(clipboard) { clipboard.parties_.push_back(this); }
        Party(const Party &) = delete;
        Party &operator=(const Party &) = delete;
        /// What has been fetched from it stays.
        virtual ~Party();

        /// Someone else has changed the contents.
        virtual void changed(ClipForms forms) = 0;
        /// For a form that it has offered. It must call back, unless it is destroyed first.
        virtual void fetch(ClipForm /*form*/, const Done &done) { done({}); }
        /// Calls back once it has told of its changes so far, and taken the others'.
        virtual void catch_up(const Callback &done) { done(); }

    protected:
        Clipboard &clipboard_;
    };

    explicit Clipboard(wl_event_loop *loop) : loop_(loop) {}

    wl_event_loop *loop() const { return loop_; }
    /// With both forms of a picture, where there is either.
    ClipForms forms() const;
    const Party *owner() const { return owner_; }
    /// Whether the last owner has gone, and left something behind.
    bool is_left_behind() const { return is_left_behind_; }

    void offer(Party &owner, ClipForms forms);
    /// The owner has no more to give. What has been fetched from it stays.
    void withdraw(const Party &owner);
    /// Null `data` empties it. `from` is not told.
    void set(ClipForm form, std::shared_ptr<const ClipData> data, const Party *from = nullptr);
    void fetch(ClipForm form, Done done);
    /// Calls back when every party has caught up.
    void settle(const Callback &done);

private:
    struct Entry {
        std::shared_ptr<const ClipData> data;
        std::vector<Done> waiters;
    };
    /// A fetch that is on its way holds these, and so outlasts a change.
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
