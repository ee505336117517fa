// SPDX-License-Identifier: LGPL-2.1-or-later

#include "selftest/journal.hpp"

#include "base/file.hpp"
#include "base/text.hpp"

#include <fstream>
#include <iomanip>
#include <sstream>

namespace winekms {

void Journal::write(const Step &step) const
{
    std::ostringstream line;
    line << std::quoted(step.name) << ' ' << static_cast<int>(step.verdict) << ' ' << std::quoted(step.detail)
         << '\n';
    replace_file(file_, try_read_file(file_).value_or("") + line.str());
}

std::vector<Step> Journal::read() const
{
    std::vector<Step> steps;
    std::ifstream file{file_};
    Step step;
    for (int verdict = 0; file >> std::quoted(step.name) >> verdict >> std::quoted(step.detail);) {
        if (!steps.empty() && steps.back().name == step.name)
            steps.pop_back();
        steps.push_back({step.name, static_cast<Verdict>(verdict), printable(step.detail)});
    }
    return steps;
}

void Journal::remove() const
{
    std::filesystem::remove(file_);
}

void Journal::beat() const
{
    last_write_time(file_, std::filesystem::file_time_type::clock::now());
}

std::chrono::seconds Journal::quiet_time() const
{
    return duration_cast<std::chrono::seconds>(std::filesystem::file_time_type::clock::now() -
                                               last_write_time(file_));
}

} // namespace winekms
