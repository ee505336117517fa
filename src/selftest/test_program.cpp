// SPDX-License-Identifier: LGPL-2.1-or-later

#include "selftest/test_program.hpp"

#include "base/file.hpp"
#include "base/text.hpp"
#include "launch/installed.hpp"
#include "launch/starter.hpp"
#include "launch/waiting.hpp"
#include "launch/wine.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <unistd.h>

namespace winekms {
namespace {

/// The driver's own message says more than the call that failed because of it.
std::string first_complaint(const std::filesystem::path &log, size_t from)
{
    const std::string text = try_read_file(log, size_t{64} << 20).value_or("");
    for (const std::string_view line :
         split(std::string_view{text}.substr(std::min(from, text.size())), "\n")) {
        if (line.starts_with("winekms.drv: ") ||
            (line.starts_with("winekms: ") && !line.ends_with(still_waiting)))
            return std::string{line.substr(line.find(' ') + 1)};
    }
    return {};
}

} // namespace

TestProgram::TestProgram(const std::string &api, const std::filesystem::path &folder)
    : journal_(folder), log_(folder / (api + ".log"))
{
    const std::filesystem::path file = "selftest/selftest-" + api + ".exe";
    const Fd log{open(log_.c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666)};
    if (!log)
        throw_errno("cannot write " + log_.string());
    Fd input, output;
    std::tie(input, requests_) = make_pipe();
    std::tie(answers_, output) = make_pipe();
    // A crash must end the program, and not open Wine's debugger.
    process_ = spawn(behind_starter({Wine::chosen_command(), directory_with(file, "") / file}),
                     {{"WINEDEBUG", "+kms,+timestamp"},
                      {"WINEDLLOVERRIDES", environment("WINEDLLOVERRIDES") + ";winedbg.exe="}},
                     {input.get(), output.get(), log.get()});
}

TestProgram::~TestProgram()
{
    kill_child(process_);
}

std::string TestProgram::read_line(std::chrono::seconds patience) const
{
    const Clock::time_point deadline = Clock::now() + patience;
    std::string line;
    while (!line.ends_with('\n')) {
        journal_.beat();
        if (Clock::now() > deadline)
            throw Error(fmt::format("the program hangs: no answer in {} s; see {}", patience.count(),
                                    log_.filename().string()));
        if (pollfd readable{answers_.get(), POLLIN, 0}; poll(&readable, 1, 1000) <= 0)
            continue;
        std::array<char, 256> chunk{};
        const ssize_t length = read(answers_.get(), chunk.data(), chunk.size());
        if (length <= 0)
            return {};
        line.append(chunk.data(), length);
    }
    return std::string{trim(line)};
}

void TestProgram::ask(const std::string &request, std::chrono::seconds patience)
{
    const bool is_sent = dprintf(requests_.get(), "%s\n", request.c_str()) > 0;
    const std::string answer = is_sent ? read_line(patience) : "";
    const size_t logged_before = std::exchange(log_length_, file_size(log_));
    if (answer == "ok")
        return;
    if (const std::string complaint = first_complaint(log_, logged_before); !complaint.empty())
        throw Error(complaint);
    throw Error(fmt::format("{}; see {}", answer.empty() ? "the program has crashed" : answer,
                            log_.filename().string()));
}

} // namespace winekms
