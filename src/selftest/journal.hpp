// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace winekms {

enum class Verdict { ok, note, failed, unfinished };

/// One line of the self-test's table.
struct Step {
    std::string name;
    Verdict verdict = Verdict::unfinished;
    std::string detail;
};

/// The steps so far, in a file, where they outlive a server that crashes or hangs.
class Journal {
public:
    explicit Journal(const std::filesystem::path &folder) : file_(folder / "steps") {}

    /// Replaces the last step, if that has the same name.
    void write(const Step &step) const;
    std::vector<Step> read() const;
    void remove() const;

    /// Whoever waits for a Windows program calls this, so that only a hung server makes the journal quiet.
    void beat() const;
    std::chrono::seconds quiet_time() const;

private:
    std::filesystem::path file_;
};

} // namespace winekms
