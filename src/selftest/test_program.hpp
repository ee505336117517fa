// SPDX-License-Identifier: LGPL-2.1-or-later

#pragma once

#include "base/clock.hpp"
#include "base/fd.hpp"
#include "launch/process.hpp"
#include "selftest/journal.hpp"

namespace winekms {

/// One of the Windows programs of selftest/main.c, running under Wine until this object is destroyed.
class TestProgram {
public:
    /// What it and Wine print goes to API.log in `folder`.
    TestProgram(const std::string &api, const std::filesystem::path &folder);
    TestProgram(const TestProgram &) = delete;
    TestProgram &operator=(const TestProgram &) = delete;
    ~TestProgram();

    /// Throws an Error with the cause, unless it answers "ok" in time.
    void ask(const std::string &request, std::chrono::seconds patience);

private:
    /// Empty where its output has ended. Throws an Error where nothing comes.
    std::string read_line(std::chrono::seconds patience) const;

    Journal journal_;
    std::filesystem::path log_;
    size_t log_length_ = 0; ///< at the last answer
    Fd requests_;
    Fd answers_;
    pid_t process_ = 0;
};

} // namespace winekms
